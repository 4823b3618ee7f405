import type { Position } from "../../model/finding.js";
import type { Part } from "../../model/object.js";
import { joinTexts, type RichText } from "../../model/text.js";
import type { Row } from "../rows/object.js";
import type { Meaning } from "../rows/vocabulary.js";
import type { Conversion } from "./conversion.js";
import {
  claimAnchor,
  identifierIn,
  plainSource,
  plainValue,
  splitAnchor,
} from "./object-values.js";
import {
  entriesOf,
  hasOption,
  paragraphAt,
  rolesOf,
  sourceOf,
  type Item,
  type Node,
} from "./tree.js";

const PLAIN_FIELD = /^(?:identifier|label|identifier-base|id|type|model|obligation)$/i;
const SURE_KEY =
  /^(?:identifier|part|inherit|indirect-dependency|test-[a-z-]+|(?:conformance|abstract)-test)$/;
// These may also be words that a list in the text explains.
const LIKELY_KEY =
  /^(?:label|subject|obligation|statement|description|conditions|guidance|implements|target|classification|step|reference|requirement|recommendation|permission|[a-z]+-class)$/;
const NESTED_FIELD = /^(?:step|part|description)$/i;
const SHORT_FIELDS = new Set<Meaning | undefined>([
  "subject",
  "targetType",
  "classification",
  "dependencies",
  "indirectDependencies",
  "implements",
  "belongsTo",
  "targets",
  "members",
  "methodType",
  "testType",
]);
const IDENTIFIER_THEN_TEXT = /^((?:\/|https?:\/\/)[\w./:-]+)(?:$|\n(\p{Lu}.*))/su;
const OLDER_COMPONENTS = ["specification", "measurement-target", "verification", "import"];
const NAMED_COMPONENTS = ["part", "step", "conditions", "guidance", "test-purpose", "test-method"];

const labelsOf = (list: Node): string[] =>
  entriesOf(list).flatMap(([terms]) => terms.map((term) => splitAnchor(sourceOf(term)).rest));

/** A list without `%metadata` counts too, if it has a key that nothing else is, or only keys. */
export function isMetadata(node: Node): boolean {
  if (node.context !== "dlist") return false;
  const labels = labelsOf(node);
  return (
    hasOption(node, "metadata") ||
    labels.some((label) => SURE_KEY.test(label)) ||
    labels.every((label) => LIKELY_KEY.test(label))
  );
}

/** A block, and the fields after it: AsciiDoc hangs those on the last item if the block is a list. */
export function withFieldsAfter(block: Node): Node[] {
  for (let list = block; /^[uo]list$/.test(list.context);) {
    const { blocks } = list.blocks.at(-1)!;
    const last = blocks.at(-1);
    if (!last) break;
    if (last.context === "dlist" && labelsOf(last).some((label) => SURE_KEY.test(label))) {
      return [block, blocks.pop()!];
    }
    list = last;
  }
  return [block];
}

/** With no space after its first key, AsciiDoc takes a list of fields for a paragraph. */
export function withRunOnFields(block: Node, conversion: Conversion): Node {
  const [line, key = ""] = /^([a-z-]+)::(?=[^\s:]).*/.exec(sourceOf(block)) ?? [];
  if (
    block.context !== "paragraph" ||
    !line ||
    !(SURE_KEY.test(key) || hasOption(block, "metadata"))
  )
    return block;
  const item = (text: string): Item => ({ ...paragraphAt(block, ""), context: "list_item", text });
  const entry = [[item(key)], item(sourceOf(block).slice(key.length + 2))];
  reportRunOn(key, line, item(line), conversion);
  const list = { context: "dlist", id: block.id, attributes: { "metadata-option": "" } };
  return { ...paragraphAt(block, ""), ...list, blocks: [entry] as unknown as Node[] };
}

/** With no blank line before it, a key is more of the paragraph. */
export function reportKeyInText(paragraph: Node, conversion: Conversion): void {
  for (const [written, key = ""] of sourceOf(paragraph).matchAll(/^([a-z-]+)::(?: |$)/gm)) {
    if (!SURE_KEY.test(key)) continue;
    conversion.report({
      rule: "unsupported-markup",
      message: `"${key}::" follows a paragraph directly, so it is read as text.`,
      at: conversion.positionOf(paragraph, written.trimEnd()),
      hint: "Put a blank line before it.",
    });
  }
}

/** The label of a block that is one field of an object: `[.component,class=part]`. */
export function componentLabel(node: Node): string | undefined {
  const names = [...rolesOf(node), node.attributes[1] ?? ""];
  if (names.includes("component")) return node.attributes.class ?? "";
  return names.find((name) => OLDER_COMPONENTS.includes(name) || NAMED_COMPONENTS.includes(name));
}

export async function metadataRows(list: Node, conversion: Conversion): Promise<Row[]> {
  const rows: Row[] = [];
  for (const [terms, item] of entriesOf(list)) {
    // A key that stands before the last has no value, but a sentence that ends in "::" is text.
    for (const term of item ? terms.slice(0, -1) : terms) {
      if (!sourceOf(term).includes(" ") || conversion.vocabulary.fieldOf(sourceOf(term), "test"))
        continue;
      const at = conversion.positionOf(term);
      const value = await conversion.text(
        at,
        async () => `<p>${await conversion.inline(term)}</p>`,
      );
      rows.push({ label: "", at, value });
    }
    if (!item) continue;
    const term = terms.at(-1)!;
    const fields = [{ key: sourceOf(term), at: conversion.positionOf(term), source: "" }];
    for (const line of sourceOf(item).split("\n")) {
      const [, key = "", rest = ""] = /^([a-z-]+)::(?!:)(.+)/.exec(line) ?? [];
      if (key.length < 3 || !conversion.vocabulary.fieldOf(key, "test"))
        fields.at(-1)!.source += `\n${line}`;
      else fields.push({ key, at: reportRunOn(key, line, item, conversion), source: rest });
    }
    for (const field of fields) {
      const blocks = field === fields.at(-1) ? item.blocks : [];
      for (const row of await fieldRows(field, item, blocks, conversion)) rows.push(row);
    }
  }
  return rows;
}

function reportRunOn(key: string, line: string, item: Item, conversion: Conversion): Position {
  const at = conversion.positionOf(item, line);
  if (line.startsWith(`${key}:: `)) return at;
  const message = `"${key}::" has no space after it, so AsciiDoc takes it for text.`;
  conversion.report({ rule: "unsupported-markup", message, at, hint: "It is read as a field." });
  return at;
}

/** AsciiDoc hangs the object's text on the last field if it is a list, or follows with no blank line. */
async function fieldRows(
  field: { key: string; at: Position; source: string },
  item: Item,
  blocks: readonly Node[],
  conversion: Conversion,
): Promise<Row[]> {
  const { at } = field;
  const key = splitAnchor(field.key);
  const label = plainSource(key.rest, conversion);
  const source = field.source.trim();
  const valueAt = conversion.positionOf(item, source);
  const paragraph = (written: string, subs?: string[]): Promise<RichText> =>
    conversion.text(valueAt, async () => {
      const html = await conversion.inline(item, written, subs);
      return html && `<p>${html}</p>`;
    });
  const asText = async (written: string): Promise<Row> =>
    nestedRow({ label: "", at, value: await paragraph(written) }, blocks, conversion);

  if (PLAIN_FIELD.test(label)) {
    const [first = "", ...more] = source.split("\n");
    const value = plainValue(identifierIn(first, conversion), valueAt);
    return [{ label, at, value }, await asText(more.join("\n"))];
  }
  const own = NESTED_FIELD.test(label) ? splitAnchor(source) : { rest: source };
  const anchor = claimAnchor(key.anchor ?? own.anchor, at, conversion);
  const isShort =
    source !== "" && SHORT_FIELDS.has(conversion.vocabulary.fieldOf(label, "conformance-class"));
  const [, identifier, more = ""] = (isShort && IDENTIFIER_THEN_TEXT.exec(source)) || [];
  const value = await paragraph(identifier ?? own.rest, identifier ? ["macros"] : undefined);
  const row = { label, at, anchor, value };
  return isShort ? [row, await asText(more)] : [await nestedRow(row, blocks, conversion)];
}

export async function componentRow(
  node: Node,
  label: string,
  conversion: Conversion,
): Promise<Row> {
  const at = conversion.source.above(node, label);
  const anchor = conversion.anchorOf(node);
  const isContainer =
    node.contentModel === "compound" && /^(?:open|example|sidebar)$/.test(node.context);
  const value = await conversion.text(conversion.positionOf(node), async () => {
    if (!isContainer) return conversion.blocks([withoutMarks(node)]);
    const title = await conversion.inline(node, node.rawTitle ?? "");
    return title && `<p class="block-title">${title}</p>`;
  });
  return nestedRow({ label, at, anchor, value }, isContainer ? node.blocks : [], conversion);
}

/** A paragraph or list that is itself marked as an object or a component, as the plain block that it is. */
export function withoutMarks(node: Node): Node {
  node.id = null;
  node.style = node.context === "olist" ? node.style : null;
  node.attributes = {
    ...node.attributes,
    1: undefined,
    role: undefined,
    identifier: undefined,
    label: undefined,
  };
  return node;
}

/** Adds the blocks under a field to its value. Steps and parts among them nest. */
async function nestedRow(row: Row, blocks: readonly Node[], conversion: Conversion): Promise<Row> {
  const parts: Part[] = [];
  for (const block of blocks) {
    conversion.root.playbackAttributes(block.attributes);
    const label = componentLabel(block);
    let inner: Row[];
    if (label && NESTED_FIELD.test(label)) {
      inner = [await componentRow(block, label, conversion)];
    } else if (
      block.context === "dlist" &&
      labelsOf(block).every((key) => NESTED_FIELD.test(key))
    ) {
      inner = await metadataRows(block, conversion);
    } else {
      const value = await conversion.blockText(block);
      inner = [{ label: "", at: value.at, value }];
    }
    for (const { label, anchor, value, parts: own = [] } of inner) {
      const last = parts.at(-1);
      if (/^(?:step|part)$/i.test(label)) parts.push({ anchor, text: value, parts: own });
      else if (last)
        Object.assign(last, { text: joinTexts([last.text, value]), parts: last.parts.concat(own) });
      else {
        row.value = row.value.html ? joinTexts([row.value, value])! : value;
        for (const part of own) parts.push(part);
      }
    }
  }
  return { ...row, parts };
}
