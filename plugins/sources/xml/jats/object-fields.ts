import type { Kind } from "../../../model/kinds.js";
import type { Vocabulary } from "../../rows/vocabulary.js";
import { isIdentifier, paragraphField } from "../objects.js";
import {
  childOf,
  childrenExcept,
  childrenOf,
  hasOwnText,
  isElement,
  type XmlElement,
  type XmlNode,
} from "../tree.js";
import { wordsAt, wordsIn } from "../plain-text.js";
import type { Field } from "../writer.js";
import { gridsIn, rowsOf } from "./grids.js";

export const TABLES = new Set(["table-wrap", "table", "array"]);

/** The rows that have cells; none for what is not a table. */
export function tableRows(source: XmlElement): XmlElement[] {
  const grids = TABLES.has(source.name) ? [source, ...gridsIn(source)] : [];
  return grids.flatMap(rowsOf).filter((row) => childrenOf(row).length > 0);
}

/** The fields of a table with these rows, or of a statement or box. */
export function fieldsOf(
  source: XmlElement,
  rows: XmlElement[],
  kind: Kind,
  vocabulary: Vocabulary,
): Field[] {
  const caption = childOf(source, "caption");
  const remarks = childOf(caption, "title") ? childrenOf(caption, "p") : [];
  if (!TABLES.has(source.name)) {
    const nodes = [...remarks, ...childrenExcept(source, "label", "title", "caption", "object-id")];
    return nodes.flatMap((node) => {
      if (isElement(node)) return blockFields(node, kind, vocabulary);
      return node.trim() ? [{ label: "", source, value: [node] }] : [];
    });
  }
  const beside = childrenExcept(
    source,
    "label",
    "caption",
    "table",
    "alternatives",
    "object-id",
  ).filter(isElement);
  const notes = [...remarks, ...(source.name === "table-wrap" ? beside : [])];
  return [
    ...rowFields(rows)
      .flatMap((field) => classifiedFields(field, kind, vocabulary))
      .flatMap((field) =>
        vocabulary.fieldOf(field.label, kind) === "steps" ? stepsOf(field) : field,
      ),
    ...notes.map((each) => ({ label: "Guidance", source: each, value: [each] })),
  ];
}

function rowFields(rows: XmlElement[]): Field[] {
  let [label, spanned] = ["", 0];
  return rows.map((source) => {
    const cells = childrenOf(source);
    if (spanned-- <= 0) {
      const head = cells.length > 1 ? cells.shift() : undefined;
      // A row with an empty label continues the one above.
      label = head ? wordsIn(head) || label : "";
      spanned = Number(head?.attributes.morerows ?? Number(head?.attributes.rowspan ?? 1) - 1) || 0;
    }
    return { label, source, value: cells.flatMap((cell) => [" ", ...contentOf(cell)]) };
  });
}

/** Metanorma sets several identifiers in one cell with nothing between them. */
function contentOf({ children }: XmlElement): XmlNode[] {
  const isList = children.every(
    (node) => isElement(node) && node.name === "monospace" && isIdentifier(wordsIn(node)),
  );
  return isList ? children.flatMap((node) => [node, " "]) : children;
}

/** Metanorma puts all steps in one cell, with a break between their paragraphs. */
function stepsOf(field: Field): Field[] {
  const steps: Field[] = [{ ...field, value: [] }];
  for (const node of field.value) {
    if (isElement(node) && node.name === "break") steps.push({ ...field, source: node, value: [] });
    else steps.at(-1)!.value.push(node);
  }
  return field.value.some((node) => isElement(node) && node.name === "p") ? steps : [field];
}

/** Metanorma may put several fields in one row: "target /req/a; test-type Basic". */
function classifiedFields(field: Field, kind: Kind, vocabulary: Vocabulary): Field[] {
  if (vocabulary.fieldOf(field.label, kind) !== "classification" || field.value.some(isElement))
    return [field];
  return field.value
    .join("")
    .split(";")
    .map((pair) => {
      const [, tag = "", value = ""] = /^\s*([a-z-]{2,})\s+([^\s:=][^]*)$/.exec(pair) ?? [];
      return CLASSIFIED.has(tag)
        ? { ...field, label: tag, value: [value] }
        : { ...field, value: [pair] };
    });
}

const CLASSIFIED = new Set(
  "target target-type indirect-dependency implements test-type test-method-type".split(" "),
);

const BLOCK_LABELS = new Map([
  ["non-normative-note", "Guidance"],
  ["non-normative-example", "Example"],
]);

function blockFields(source: XmlElement, kind: Kind, vocabulary: Vocabulary): Field[] {
  const [only, second] = source.name === "p" && !hasOwnText(source) ? childrenOf(source) : [];
  const inner = only && !second ? only : source;
  const isBare = !childOf(inner, "label", "title", "caption", "table-wrap-foot", "def-list");
  const pairs = !isBare
    ? []
    : inner.name === "def-list"
      ? definitionFields(inner)
      : rowFields(tableRows(inner));
  if (
    pairs.filter(({ label }) => vocabulary.fieldOf(label, kind)).length * 2 > pairs.length &&
    pairs.some(isNamed)
  )
    return pairs;
  if (source.name === "p") return [paragraphField(source, kind, vocabulary)];
  const label = BLOCK_LABELS.get(source.name) ?? "";
  return [{ label, source, value: label ? childrenExcept(source, "label") : [source] }];
}

/** The rows of any table may be numbered, so numbers alone do not make fields. */
const isNamed = ({ label }: Field): boolean => /\p{L}/u.test(label);

function definitionFields(list: XmlElement): Field[] {
  return childrenOf(list, "def-item").map((source) => ({
    label: wordsAt(source, "term"),
    source,
    value: childrenOf(source, "def").flatMap((definition) => definition.children),
  }));
}
