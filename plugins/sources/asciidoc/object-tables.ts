import type { Position } from "../../model/finding.js";
import { isStatement } from "../../model/object.js";
import { misspeltKind, readCaption, statementKindIn, type Caption } from "../rows/caption.js";
import type { Conversion } from "./conversion.js";
import { captionIn, identifierOf, labelIn, rowsOf } from "./object-cells.js";
import { kindOfBlock } from "./object-kinds.js";
import { sourceOf, type Cell, type Table } from "./tree.js";

const FIELDS_OF_TEST = new Set(["identifier", "name", "purpose", "method", "testType"]);

const isIdentifierRow = (row: Cell[], conversion: Conversion): boolean =>
  row.length > 1 &&
  conversion.vocabulary.fieldOf(labelIn(sourceOf(row[0]!), conversion), "test") === "identifier";

/** The rows of each object in a table. The first row is its heading, unless `caption` is given. */
export interface TableObject {
  rows: Cell[][];
  caption?: Caption;
}

/** The objects that a table defines: none for an ordinary table, even one about requirements. */
export function objectsInTable(table: Table, conversion: Conversion): TableObject[] {
  const rows = rowsOf(table);
  const [first, second] = rows;
  if (!first || rows.some((row) => row.length > 3)) return [];
  const named = rows.filter((row) => isIdentifierRow(row, conversion));
  const identifier = named.length === 1 ? identifierOf(named[0]![1], conversion) : undefined;

  // "Test id" and "Test purpose" start like a caption.
  const opening = conversion.vocabulary.fieldOf(
    labelIn(sourceOf(first[0]!), conversion),
    "conformance-class",
  );
  const caption = opening && FIELDS_OF_TEST.has(opening) ? undefined : captionIn(first, conversion);
  if (caption) {
    const isIdentified =
      caption.identifier ??
      identifier ??
      identifierOf(first[1], conversion) ??
      (second?.length === 1 ? identifierOf(second[0], conversion) : undefined);
    const isNumbered = caption.number !== undefined || sourceOf(first[0]!).includes("{counter");
    const hasFields = rows.slice(1).some((row) => isField(row, caption, conversion));
    const isAlone = rows.length === 1 || hasFields;
    if (
      isIdentified ||
      (isNumbered && isAlone) ||
      (first.length === 1 && !caption.name && hasFields)
    ) {
      return split(rows, caption, conversion);
    }
  }
  const titled =
    kindOfBlock(table, conversion.vocabulary) ??
    readCaption(labelIn(table.rawTitle ?? "", conversion), conversion.vocabulary);
  if (
    titled &&
    (identifier || kindOfBlock(table, conversion.vocabulary) || (titled as Caption).identifier)
  ) {
    return [{ rows, caption: titled }];
  }
  // A test may be named by a word of any form, such as "A.1".
  const isWord = named.length === 1 && /^\S+$/.test(sourceOf(named[0]![1]!).trim());
  if (!identifier && !isWord) return [];
  const labels = rows.map((row) => labelIn(sourceOf(row[0]!), conversion));
  if (labels.some((label) => (identifier ? /^test /i : /^test (?:purpose|method)/i).test(label))) {
    const heading = readCaption(conversion.clause.title, conversion.vocabulary);
    const name = heading ? heading.name : conversion.clause.title || undefined;
    return [{ rows, caption: { kind: "test", abstract: heading?.abstract, name } }];
  }
  if (!identifier) return [];
  const isStated = labels.some((label) => /^(?:statement|A):?$/i.test(label));
  const isOurs = /(?:^|\/)(?:req|rec|per)\//.test(identifier);
  return isStated && isOurs ? [{ rows, caption: statementKindIn(identifier) }] : [];
}

function isField(row: Cell[], { kind }: Caption, conversion: Conversion): boolean {
  const label = labelIn(sourceOf(row[0]!), conversion);
  return (
    row.length > 1 &&
    conversion.vocabulary.fieldOf(label, kind) !== undefined &&
    !/^\d/.test(label) &&
    readCaption(label, conversion.vocabulary)?.kind !== kind
  );
}

/** Statements may follow one another in a table. If none has any text, it is only a list of them. */
function split(rows: Cell[][], caption: Caption, conversion: Conversion): TableObject[] {
  const objects: TableObject[] = [];
  for (const row of rows) {
    const next =
      objects.length > 0 && identifierOf(row[1], conversion)
        ? captionIn(row, conversion)
        : undefined;
    const isNumbered = next?.number !== undefined || sourceOf(row[0]!).includes("{counter");
    const isAnother =
      next &&
      (isStatement(caption.kind)
        ? isStatement(next.kind)
        : next.kind === caption.kind && isNumbered);
    if (objects.length === 0 || isAnother) objects.push({ rows: [row] });
    else objects.at(-1)!.rows.push(row);
  }
  const hasText = ({ rows }: TableObject): boolean =>
    rows.length > 1 || sourceOf(rows[0]!.at(-1)!).trim().includes("\n");
  return objects.length === 1 || objects.some(hasText) ? objects : [];
}

/** A first cell that is nearly a kind, beside an identifier: "Requirment 4 | /req/a". */
export function misspeltTable(
  table: Table,
  conversion: Conversion,
): { written: string; likely: string; at: Position } | undefined {
  const [first, second] = rowsOf(table);
  if (!first || !identifierOf(first[1] ?? second?.[0], conversion)) return undefined;
  const written = labelIn(sourceOf(first[0]!), conversion);
  const likely = misspeltKind(written, conversion.vocabulary)?.replaceAll("-", " ");
  return likely ? { written, likely, at: conversion.positionOf(first[0]!) } : undefined;
}
