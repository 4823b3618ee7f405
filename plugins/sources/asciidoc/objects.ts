import type { Position } from "../../model/finding.js";
import { element } from "../../model/html.js";
import { cleanIdentifier, isAbsolute, prefixOf, toUri } from "../../model/identifiers.js";
import { allParts, isStatement, kindName, textsOf, type SpecObject } from "../../model/object.js";
import { inertText, joinTexts } from "../../model/text.js";
import type { NamedKind } from "../kind-names.js";
import { readCaption } from "../rows/caption.js";
import { objectFromRows, type Row } from "../rows/object.js";
import type { Conversion } from "./conversion.js";
import { canBeObject, draftOfBlock, type Draft } from "./object-blocks.js";
import { labelIn } from "./object-cells.js";
import { isMetadata, withoutMarks } from "./object-fields.js";
import { kindOfBlock, misspeltKindOf } from "./object-kinds.js";
import { draftOfTable } from "./object-table-rows.js";
import { misspeltTable, objectsInTable } from "./object-tables.js";
import { plainValue } from "./object-values.js";
import { placeholderOf, takeStatements } from "./stated-members.js";
import { entriesOf, sourceOf, styleOf, type Node, type Table } from "./tree.js";

/** If a block defines objects, reads them and gives their placeholders. */
export async function objectHtml(node: Node, conversion: Conversion): Promise<string | undefined> {
  if (!conversion.destination.objects) return undefined;
  if (node.context === "table") {
    const found = objectsInTable(node as Table, conversion);
    let html = "";
    for (const each of found) {
      let stated: SpecObject[] = [];
      const made = await define(async () => {
        const draft = await draftOfTable(node as Table, each, conversion);
        stated = takeStatements(draft, conversion);
        return draft;
      }, conversion);
      if (stated.length > 0) conversion.statedMembers.set(made.object, stated);
      html += made.html;
    }
    if (found.length > 0) return html;
    const slip = misspeltTable(node as Table, conversion);
    if (slip) reportUnknown(slip.written, `Did you mean "${slip.likely}"?`, slip.at, conversion);
    return slip && conversion.withholdsText ? "" : undefined;
  }
  const kind = kindOfBlock(node, conversion.vocabulary);
  if (kind && canBeObject(node)) return (await defineBlock(node, kind, conversion)).html;
  if (!reportIfObjectLike(node, conversion)) return titledObjectHtml(node, conversion);
  const html = conversion.withholdsText ? "" : await conversion.blocks([asPlainBlock(node)]);
  return element("div", { class: "unknown-block" }, html);
}

/** Before Metanorma, a box with the title "Requirement 4" was one. */
async function titledObjectHtml(node: Node, conversion: Conversion): Promise<string | undefined> {
  if (!node.rawTitle || !/^(?:example|sidebar)$/.test(node.context)) return undefined;
  const caption = readCaption(labelIn(node.rawTitle, conversion), conversion.vocabulary);
  const isNumbered = caption?.number !== undefined || node.rawTitle.includes("{counter");
  if (!caption || !isNumbered || caption.name || conversion.innerObjects) return undefined;
  if (caption.identifier) return (await defineBlock(node, caption, conversion)).html;
  conversion.report({
    rule: "unsupported-markup",
    message: `This ${kindName(caption).toLowerCase()} has no identifier, so it gets no page.`,
    at: conversion.source.above(node, node.rawTitle),
    hint: 'Add one to its title, as in ".Requirement 4: /req/core/units".',
  });
  return conversion.withholdsText ? "" : undefined;
}

function defineBlock(node: Node, kind: NamedKind, conversion: Conversion, outer?: NamedKind) {
  const readInner = async (block: Node, inner: NamedKind): Promise<Row> => {
    const { object } = await defineBlock(block, inner, conversion, kind);
    const { identifier, at } = object;
    if (identifier || !isStatement(kind.kind)) {
      return { label: kindName(object), at, value: plainValue(identifier, at) };
    }
    const value = joinTexts(textsOf({ ...object, parts: [] })) ?? inertText("", at);
    return { label: "part", at, value, anchor: object.anchors[0], parts: object.parts };
  };
  return define(() => draftOfBlock(node, kind, conversion, readInner), conversion, outer);
}

/** An empty block inside an object only refers to another, and one without identifier is a part. */
function isDefinition(object: SpecObject, outer: NamedKind | undefined): boolean {
  if (!outer) return true;
  if (!object.identifier) return !isStatement(outer.kind);
  const { members, targets, dependencies, parts, steps } = object;
  return [textsOf(object), members, targets, dependencies, allParts([...parts, ...steps])].some(
    (list) => list.length > 0,
  );
}

async function define(
  read: () => Promise<Draft>,
  conversion: Conversion,
  outer?: NamedKind,
): Promise<{ object: SpecObject; html: string }> {
  const objects = conversion.destination.objects!;
  const { innerObjects: around, identifierBase } = conversion;
  const index = objects.length;
  const inner: string[] = (conversion.innerObjects = []);
  const { heading, rows } = await read();
  const object = objectFromRows(heading, rows, conversion);
  object.identifier = underBase(object.identifier, conversion.identifierBase);
  Object.assign(conversion, { innerObjects: around, identifierBase });

  let html = inner.join("");
  if (isDefinition(object, outer)) {
    objects.splice(index, 0, object);
    html = placeholderOf(object) + html;
  }
  around?.push(html);
  return { object, html: around ? "" : html };
}

/** A base may go on into the path, as in `…/req`: an identifier that has that part does not repeat it. */
function underBase(identifier: string, written: string | undefined): string {
  if (!identifier || !written || !isAbsolute(written)) return identifier;
  const base = cleanIdentifier(written);
  return toUri(identifier, prefixOf(identifier) === undefined ? base : (prefixOf(base) ?? base));
}

function reportUnknown(written: string, hint: string, at: Position, { report }: Conversion): void {
  const message = written
    ? `"${written}" is no kind of object, so this block defines none.`
    : "This block has an identifier but names no kind, so it defines no object.";
  report({ rule: "unknown-kind", message, at, hint });
}

const KINDS_HINT =
  "Expected one of: requirement, recommendation, permission, requirements_class, " +
  "conformance_class, abstract_test, conformance_test.";

/** Reports a block or a section that was meant as an object and is not one. */
export function reportIfObjectLike(node: Node, conversion: Conversion): boolean {
  const style = node.attributes[1] || (node.attributes.role ?? "");
  const at = (written: string): Position => conversion.source.above(node, written);
  if (kindOfBlock(node, conversion.vocabulary)) {
    const message = `"${style}" has no effect on a ${node.context}, so this defines no object.`;
    const hint = 'Put the fields and text between two lines of "====".';
    conversion.report({ rule: "unknown-kind", message, at: at(style), hint });
    return true;
  }
  if (!canBeObject(node)) return false;
  const slip = misspeltKindOf(node, conversion.vocabulary);
  if (!slip && !hasIdentifier(node)) return false;
  const written = slip?.written ?? (styleOf(node) === node.context ? "" : style);
  reportUnknown(
    written,
    slip ? `Did you mean "${slip.likely}"?` : KINDS_HINT,
    at(written),
    conversion,
  );
  return true;
}

function hasIdentifier(node: Node): boolean {
  if (node.context.endsWith("list")) return node.context === "dlist" && namesObject(node);
  const { identifier, label } = node.attributes;
  return prefixOf(identifier ?? label ?? "") !== undefined || node.blocks.some(namesObject);
}

function namesObject(list: Node): boolean {
  if (!isMetadata(list) || !("metadata-option" in list.attributes)) return false;
  return entriesOf(list).some(([terms]) => /^(?:identifier|label)$/.test(sourceOf(terms.at(-1)!)));
}

/** Removes what made a block look like an object, so that it is reported once. */
function asPlainBlock(node: Node): Node {
  const { id } = node;
  for (const each of [node, ...node.blocks]) {
    if (each.context === "dlist") delete each.attributes["metadata-option"];
  }
  if (node.context === "example") node.context = "open";
  return Object.assign(withoutMarks(node), { id });
}
