import { BODY_FIELDS, partsUnder } from "../../model/fields.js";
import { unlessEmpty } from "../../model/lists.js";
import type { Part, Relation } from "../../model/object.js";
import type { Entry } from "../../model/register.js";
import type { RichText } from "../../model/text.js";
import type { ExportContext } from "../export-context.js";
import { labelOfPart } from "../part-labels.js";
import { addUnknownFields, shortFields, withOneText } from "../yaml/fields.js";
import { printYaml, type Fields } from "../yaml/print.js";
import { mentionLine } from "./field.js";

export function container(opening: string, content: (string | undefined)[]): string {
  const body = content.filter(Boolean).join("\n\n");
  // Raw HTML runs on to the next blank line, and a table or a definition takes the next line too.
  const gap = /[>|]$|(?:^|\n): {3}/.test(body) ? "\n\n" : "\n";
  return `::: ${opening}${body && `\n${body}`}${body ? gap : "\n"}:::`;
}

/** The block of one object. `markdown` writes a text that stands in it. */
export function objectBlock(
  exporting: ExportContext,
  entry: Entry,
  markdown: (text: RichText) => string,
): string {
  const { object, kind, identifier } = entry;
  const isAbstractTest = kind === "test" && object.abstract;
  const lines = (relation: Relation): string[] | undefined =>
    unlessEmpty(exporting.mentions(entry, relation).map(mentionLine));
  const fields: Fields = {
    name: object.name,
    number: object.number,
    anchor: object.anchors.length === 1 ? object.anchors[0] : unlessEmpty(object.anchors),
    abstract: isAbstractTest ? undefined : object.abstract,
    belongs_to: lines("belongsTo"),
    ...shortFields(exporting, entry),
    members: lines("members"),
  };
  addUnknownFields(fields, entry);
  let yaml = printYaml(fields, true);
  if (/^(?![a-z_][\w-]*:)./.test(yaml)) yaml = printYaml({ identifier }, true) + yaml;

  const parts = (name: string, list: Part[], lettered: boolean): string[] =>
    list.map((part, index) =>
      container(partOpening(exporting, name, labelOfPart(part, index, lettered), part.anchor), [
        markdown(part.text),
        ...parts(name, part.parts, !lettered),
      ]),
    );
  const shown = withOneText(object, "text");
  const content: string[] = [];
  for (const field of BODY_FIELDS) {
    const { shape, name, tag } = field;
    if (shape === "texts")
      for (const text of shown[name]) content.push(container(tag, [markdown(text)]));
    if (shape !== "text") continue;
    const [text, list] = [shown[name], partsUnder(field)];
    if (!text && !(list && shown[list.name].length > 0)) continue;
    const items = list ? parts(list.tag, shown[list.name], list.name === "parts") : [];
    const own = [text ? markdown(text) : "", ...items];
    if (name !== "text") content.push(container(tag, own));
    else for (const each of own) if (each) content.push(each);
  }

  const opening = `${isAbstractTest ? "abstract-test" : kind} ${identifier}`.trim();
  const head = `${opening}\n${yaml}`;
  return container(content.length > 0 ? head : head.trimEnd(), content);
}

function partOpening(
  exporting: ExportContext,
  name: string,
  label?: string,
  anchor?: string,
): string {
  const words = [name];
  if (label && /^[\p{L}\d.]{1,4}$/u.test(label)) words.push(label);
  else if (label && /^[^\s()]{1,12}$/.test(label)) words.push(`(${label})`);
  else if (label) exporting.lose("long labels of parts, which are counted anew");
  if (anchor) words.push(`{#${anchor}}`);
  return words.join(" ");
}
