import { decodeHTML } from "entities/decode";
import { wordsOf } from "../../model/html.js";
import { kindName } from "../../model/object.js";
import { joinTexts, plainText } from "../../model/text.js";
import type { NamedKind } from "../kind-names.js";
import { readCaption } from "../rows/caption.js";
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
} from "./object-fields.js";
import { kindOfBlock, kindOfType, likelyType } from "./object-kinds.js";
import { plainValue } from "./object-values.js";
import { hasOption, sourceOf, type Node } from "./tree.js";

/** An object as its markup gives it. */
export interface Draft {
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

  const rows = await attributeRows(node, conversion);
  const isContainer = node.contentModel === "compound" && !node.context.endsWith("list");
  if (!isContainer) Object.assign(withoutMarks(node), { title: null });
  for (const block of isContainer ? node.blocks.flatMap(withFieldsAfter) : [node]) {
    conversion.root.playbackAttributes(block.attributes);
    const [inner, label] = [kindOfBlock(block, conversion.vocabulary), componentLabel(block)];
    if (isMetadata(block) && !inner) {
      const anchor = conversion.anchorOf(block);
      if (anchor) heading.anchors!.push(anchor);
      const title = await conversion.text(at, () => conversion.inline(block, block.rawTitle ?? ""));
      rows.push({ label: "name", at, value: title });
      for (const row of await metadataRows(block, conversion)) rows.push(row);
      const base = rows.findLast((row) => row.label === "identifier-base");
      if (base) conversion.identifierBase = plainText(base.value);
    } else if (inner && canBeObject(block)) rows.push(await readInner(block, inner));
    else if (label !== undefined) rows.push(await componentRow(block, label, conversion));
    else await addText(block, rows, conversion);
  }
  return { heading, rows: rows.filter((row) => !takeIntoHeading(row, heading, conversion)) };
}

/** In a listing or a table, the markup of fields has no effect. */
export function canBeObject({ context }: Node): boolean {
  return /^(?:example|open|sidebar|quote|paragraph|[duo]list)$/.test(context);
}

async function attributeRows(node: Node, conversion: Conversion): Promise<Row[]> {
  const rows: Row[] = [];
  for (const [label, written] of Object.entries(node.attributes)) {
    if (NO_FIELD.test(label) || label === "id" || typeof written !== "string") continue;
    const at = conversion.source.above(node, `${label}=`);
    const valueAt = conversion.source.above(node, written);
    // Attribute references in it are already filled in, and escaped.
    const source = decodeHTML(written);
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
