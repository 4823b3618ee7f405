import { unescapeHtml, wordsOf } from "../../model/html.js";
import { looksLikeIdentifier } from "../../model/identifiers.js";
import { isStatement, kindName, type Kind } from "../../model/kinds.js";
import { joinTexts, plainText } from "../../model/text.js";
import type { NamedKind } from "../kind-names.js";
import { readCaption } from "../rows/caption.js";
import { lineOfPassage } from "../rows/layouts/lines.js";
import type { Heading, Row } from "../rows/object.js";
import type { Conversion } from "./conversion.js";
import {
  componentLabel,
  componentRow,
  isMetadata,
  metadataRows,
  reportKeyInText,
  withFieldsAfter,
  withoutMarks,
  withRunOnFields,
} from "./object-fields.js";
import { kindOfBlock, kindOfType, likelyType } from "./object-kinds.js";
import { canBeObject, markedObject } from "./object-marks.js";
import { plainValue } from "./object-values.js";
import { passageAt, writePassage } from "./passages.js";
import { hasOption, sourceOf, type Node } from "./tree.js";

/** An object as its markup gives it. */
interface Draft {
  heading: Heading;
  rows: Row[];
}

/** Reads an object inside another, and gives the row by which the outer one lists it. */
export type ReadInner = (node: Node, kind: NamedKind) => Promise<Row>;

// Asciidoctor's own, and Metanorma's for layout and for choosing what to render.
const NO_FIELD =
  /^(?:\d+|.*-option|style|role|options|opts|reftext|caption|title|cloaked-context|model|render|tag|filename|subsequence|unnumbered|multilingual-rendering|keep-.*|columns|width|attribute_entries)$/;
const INHERIT = /(?<![\w\\])inherit:\[((?:[^[\]]|\[[^[\]]*\])*)\]/g;

export async function draftOfBlock(
  node: Node,
  kind: NamedKind,
  conversion: Conversion,
  readInner: ReadInner,
): Promise<Draft> {
  const at = conversion.source.above(node, node.attributes[1] || (node.attributes.role ?? ""));
  const anchor = conversion.anchorOf(node);
  const title = wordsOf(await conversion.inline(node, node.rawTitle ?? ""));
  const caption = readCaption(title, conversion.vocabulary);
  const name = caption?.number ? caption.name : title || undefined;
  const heading: Heading = { ...kind, at, name, anchors: anchor ? [anchor] : [] };
  if (hasOption(node, "abstract") && kind.kind === "test") heading.abstract = true;

  const typed = markedObject(node, conversion)?.kind ?? kind.kind;
  const rows = await attributeRows(node, conversion);
  const isContainer = node.contentModel === "compound" && !node.context.endsWith("list");
  if (!isContainer) Object.assign(withoutMarks(node), { title: null });
  /** The row that a label in bold type began, which goes on to the next. */
  let open: Row | undefined;
  for (const block of isContainer
    ? node.blocks.flatMap(withFieldsAfter).map((each) => withRunOnFields(each, conversion))
    : [node]) {
    conversion.root.playbackAttributes(block.attributes);
    const inner = canBeObject(block) ? kindOfBlock(block, conversion.vocabulary) : undefined;
    const label = inner ? fieldOfInner(block, inner, typed, conversion) : componentLabel(block);
    if (isMetadata(block) && !inner) {
      const anchor = conversion.anchorOf(block);
      if (anchor) heading.anchors!.push(anchor);
      const title = await conversion.text(at, () => conversion.inline(block, block.rawTitle ?? ""));
      rows.push({ label: "name", at, value: title });
      for (const row of await metadataRows(block, conversion)) rows.push(row);
      const base = rows.findLast((row) => row.label === "identifier-base");
      if (base) conversion.identifierBase = plainText(base.value);
    } else if (label !== undefined) rows.push(await componentRow(block, label, conversion));
    else if (inner) rows.push(await readInner(block, inner));
    else {
      const labelled = await labelledRow(block, typed, conversion);
      if (labelled) rows.push((open = labelled));
      else if (!open || open !== rows.at(-1)) await addText(block, rows, conversion);
      else if (block.context !== "thematic_break") {
        const more = await conversion.blockText(block);
        open.value = open.value.html ? joinTexts([open.value, more])! : more;
      }
    }
  }
  // In Metanorma "id" is the anchor, but a path can only be meant as the identifier.
  if (!rows.some(({ label }) => /^(?:identifier|label)$/i.test(label))) {
    const id = rows.find(
      ({ label, value }) => /^id$/i.test(label) && looksLikeIdentifier(plainText(value)),
    );
    if (id) id.label = "identifier";
  }
  return { heading, rows: rows.filter((row) => !takeIntoHeading(row, heading, conversion)) };
}

/** An inner block that is named after a field or a part, or that only says what a test tests. */
function fieldOfInner(
  block: Node,
  inner: NamedKind,
  outer: Kind,
  { vocabulary }: Conversion,
): string | undefined {
  const { label, identifier } = block.attributes;
  if (label) return vocabulary.fieldOf(label, outer) ? label : undefined;
  if (identifier || block.blocks.some(isMetadata) || isStatement(outer)) return undefined;
  const isReference = /^(?:<<[^>]+>>|[^\s/]*\/\S+)$/.test(sourceOf(block.blocks[0] ?? block));
  return (outer === "test" && isStatement(inner.kind)) || (isReference && block.blocks.length < 2)
    ? kindName(inner)
    : undefined;
}

/** A paragraph that starts with a letter in bold type, or in a test with the label of a field. */
async function labelledRow(
  block: Node,
  kind: Kind,
  conversion: Conversion,
): Promise<Row | undefined> {
  if (block.context !== "paragraph" || !/^(?:\[\[.*\]\]\s*)?\*/.test(sourceOf(block)))
    return undefined;
  const { label, values } = lineOfPassage(passageAt(block, conversion), conversion.vocabulary);
  const meaning = conversion.vocabulary.fieldOf(label, kind) ?? "";
  if (
    !(kind === "test"
      ? /^(?:purpose|method)$/.test(meaning)
      : meaning === "parts" && /^\D/.test(label))
  )
    return undefined;
  const { text, at, anchors } = await writePassage(
    { passage: values[0]!, givesAnchor: true },
    conversion,
  );
  return { label, at, value: text, anchor: anchors[0] };
}

async function attributeRows(node: Node, conversion: Conversion): Promise<Row[]> {
  const rows: Row[] = [];
  for (const [label, written] of Object.entries(node.attributes)) {
    if (NO_FIELD.test(label) || label === "id" || typeof written !== "string") continue;
    const at = conversion.source.above(node, `${label}=`);
    const valueAt = conversion.source.above(node, written);
    // Attribute references in it are already filled in, and escaped.
    const source = unescapeHtml(written);
    const value = /^(?:identifier|label|type|identifier-base)$/.test(label)
      ? plainValue(source, valueAt)
      : await conversion.text(valueAt, () =>
          conversion.inline(node, source, undefined, () => valueAt),
        );
    if (label === "identifier-base") conversion.identifierBase = source;
    rows.push({ label, at, value });
  }
  return rows;
}

/** A listing, list or table straight after a part belongs to it, and a note there is guidance. */
async function addText(block: Node, rows: Row[], conversion: Conversion): Promise<void> {
  const at = conversion.positionOf(block);
  const last = rows.at(-1);
  if (block.context === "paragraph") {
    reportKeyInText(block, conversion);
    for (const [, written] of sourceOf(block).matchAll(INHERIT)) {
      const at = conversion.positionOf(block, written);
      const value = await conversion.text(at, () => conversion.inline(block, written));
      rows.push({ label: "inherit", at, value });
    }
    block.lines = sourceOf(block).replace(INHERIT, "").trim().split("\n");
  }
  const value = await conversion.text(at, () => conversion.blocks([block]));
  const afterPart = last?.label.toLowerCase() === "part" && !last.parts?.length;
  if (afterPart && block.context === "admonition") rows.push({ label: "guidance", at, value });
  else if (afterPart && block.context !== "paragraph") last.value = joinTexts([last.value, value])!;
  else rows.push({ label: "", at, value });
}

/** True for a row that says what the object is, and is no field of it. */
function takeIntoHeading(row: Row, heading: Heading, conversion: Conversion): boolean {
  const label = row.label.toLowerCase();
  if (label === "abstract") heading.abstract = plainText(row.value) !== "false";
  else if (label === "number") heading.number = plainText(row.value);
  else if (label === "id") {
    const anchor = conversion.claim(plainText(row.value), row.at);
    if (anchor) heading.anchors!.push(anchor);
  } else if (label === "type") return takeType(row, heading, conversion);
  else return /^(?:model|render|identifier-base|unnumbered)$/.test(label);
  return true;
}

function takeType(row: Row, heading: Heading, { report, vocabulary }: Conversion): boolean {
  const type = plainText(row.value);
  const named = kindOfType(type, heading, vocabulary);
  if (named)
    Object.assign(heading, { kind: named.kind, abstract: named.abstract ?? heading.abstract });
  const likely = !named && likelyType(type);
  if (likely) {
    const message = `"${type}" is no type of object, so this is read as a ${kindName(heading).toLowerCase()}.`;
    report({ rule: "unknown-kind", message, at: row.value.at, hint: `Did you mean "${likely}"?` });
  }
  if (!named && heading.kind !== "test") {
    row.label = "classification";
    row.value = plainValue(`Type: ${type}`, row.value.at);
  }
  return named !== undefined;
}
