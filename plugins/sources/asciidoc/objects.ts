import type { Finding, Position } from "../../model/finding.js";
import { element, escapeHtml } from "../../model/html.js";
import { prefixOf } from "../../model/identifiers.js";
import { isStatement, kindName } from "../../model/kinds.js";
import { allParts, textsOf, type SpecObject } from "../../model/object.js";
import { respelling } from "../../model/suggest.js";
import { inertText, joinTexts } from "../../model/text.js";
import type { NamedKind } from "../kind-names.js";
import { misspeltKind } from "../rows/caption.js";
import type { Siblings } from "../rows/layouts/finder.js";
import { identifierAt } from "../rows/layouts/lines.js";
import { shown } from "../rows/layouts/passage.js";
import { objectFromRows, type Row } from "../rows/object.js";
import type { Conversion } from "./conversion.js";
import { draftOfBlock } from "./object-blocks.js";
import { isMetadata, withoutMarks } from "./object-fields.js";
import { kindOfBlock, misspeltKindOf } from "./object-kinds.js";
import { layoutsHtml } from "./object-layouts.js";
import { canBeObject, markedObject } from "./object-marks.js";
import { plainValue } from "./object-values.js";
import { passageAt } from "./passages.js";
import { entriesOf, rowsOf, sourceOf, styleOf, type Node, type Table } from "./tree.js";

/** If objects start at a block, reads them. Gives their placeholders, and how many blocks they take. */
export async function objectsAt(
  siblings: Siblings<Node>,
  index: number,
  conversion: Conversion,
): Promise<{ html: string; count: number } | undefined> {
  if (!conversion.layouts) return undefined;
  const node = siblings.sources[index]!;
  const marked = markedObject(node, conversion);
  if (marked) {
    const named = kindOfBlock(node, conversion.vocabulary);
    const { object, html } = await defineBlock(node, named ?? { kind: marked.kind }, conversion);
    if (!named) conversion.layouts.noteImplied(object);
    return { html, count: 1 };
  }
  const isTable = node.context === "table";
  if (!isTable && reportIfObjectLike(node, conversion)) {
    const html = conversion.withholdsText ? "" : await conversion.blocks([asPlainBlock(node)]);
    return { html: element("div", { class: "unknown-block" }, html), count: 1 };
  }
  // Within an object, boxes and paragraphs are its text.
  if ((conversion.innerObjects || node.isText) && !isTable) return undefined;
  const found = conversion.layouts.find(siblings, index);
  if (found) return { html: await layoutsHtml(found, node, conversion), count: found.count };
  const isSlip = isTable && reportMisspeltTable(node as Table, conversion);
  return isSlip && conversion.withholdsText ? { html: "", count: 1 } : undefined;
}

/** A first cell that is nearly a kind, beside an identifier: "Requirment 4 | /req/a". */
function reportMisspeltTable(table: Table, conversion: Conversion): boolean {
  const [first, second] = rowsOf(table);
  const beside = first?.[1] ?? second?.[0];
  if (!beside || !identifierAt(passageAt(beside, conversion))) return false;
  const written = shown(passageAt(first![0]!, conversion).words);
  const likely = misspeltKind(written, conversion.vocabulary)?.replaceAll("-", " ");
  if (!likely) return false;
  const at = conversion.files.locate(conversion.positionOf(first![0]!), written.split(/\s/)[0]!);
  conversion.report(unknownKind(written, likely, at));
  return true;
}

async function defineBlock(node: Node, kind: NamedKind, conversion: Conversion, outer?: NamedKind) {
  const readInner = async (block: Node, inner: NamedKind): Promise<Row> => {
    const { object } = await defineBlock(block, inner, conversion, kind);
    const { identifier, name, at } = object;
    if (identifier || !isStatement(kind.kind)) {
      return { label: kindName(object), at, value: plainValue(identifier, at) };
    }
    const texts = textsOf({ ...object, parts: [] });
    if (name)
      texts.unshift(inertText(element("p", { class: "block-title" }, escapeHtml(name)), at));
    const value = joinTexts(texts) ?? inertText("", at);
    return { label: "part", at, value, anchor: object.anchors[0], parts: object.parts };
  };
  const close = conversion.openObjects();
  const { heading, rows } = await draftOfBlock(node, kind, conversion, readInner);
  const object = objectFromRows(heading, rows, conversion);
  object.identifier = conversion.underBase(object.identifier);
  return { object, html: close(isDefinition(object, outer) ? [object] : []) };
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

function unknownKind(written: string, likely: string | undefined, at: Position): Finding {
  const message = written
    ? `"${written}" is no kind of object, so this block defines none.`
    : "This block has an identifier but names no kind, so it defines no object.";
  const hint = likely ? `Did you mean "${likely}"?` : KINDS_HINT;
  const fix = likely ? respelling(at, written, likely) : undefined;
  return { rule: "unknown-kind", message, at, hint, fix };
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
  conversion.report(unknownKind(written, slip?.likely, at(written)));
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
    each.isText = true;
    if (each.context === "dlist") delete each.attributes["metadata-option"];
  }
  if (node.context === "example") node.context = "open";
  return Object.assign(withoutMarks(node), { id });
}
