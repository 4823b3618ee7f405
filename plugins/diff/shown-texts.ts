import type { Clause } from "../model/document.js";
import { is, unescapeHtml, type HtmlElement, type HtmlNode } from "../model/html.js";
import { labelledParts } from "../model/object.js";
import type { AnyEntry } from "../model/register.js";
import type { RichText } from "../model/text.js";
import { BLOCK, SAYS, SIGNS } from "./comparable-text-reader.js";
import { keyOf, withoutMarks, type ComparableText, type Renaming } from "./comparable-text.js";
import { COMPARED, diffNameOf } from "./object-fields.js";
import type { Worded } from "./pair-up.js";

/** One rich text of a field, as `ComparableTextReader.annotated` gives it. */
export interface ShownText {
  /** That of a part, after those of the parts around it: "B.2". */
  label?: string;
  html: string;
}

export interface FieldText {
  /** The name that a diff gives the field. */
  field: string;
  label?: string;
  text: RichText;
}

/** The rich texts of an entry or a clause, in the order of its snapshot. */
export function fieldTextsOf(owner: AnyEntry | Clause): FieldText[] {
  const texts: FieldText[] = [];
  const add = (field: string, text: RichText | undefined, label?: string): void => {
    if (text?.html) texts.push({ field, label, text });
  };
  if (!("sort" in owner)) {
    add("title", owner.title);
    add("text", owner.body);
  } else if (owner.sort !== "object") {
    for (const { name, text } of owner.definition.fields) add(name, text);
  } else {
    const { object } = owner;
    for (const field of COMPARED) {
      const name = diffNameOf(field, owner.kind);
      if (field.shape === "text") add(name, object[field.name]);
      if (field.shape === "texts") for (const text of object[field.name]) add(name, text);
      if (field.shape === "parts")
        for (const [{ text }, labels] of labelledParts(object[field.name]))
          add(name, text, labels.join("."));
      if (field.shape === "pairs")
        for (const pair of object[field.name]) add(name, pair.value, pair.name);
    }
  }
  return texts;
}

const SPACED = `${BLOCK}, td, th, br`;

function saidBy(nodes: readonly HtmlNode[]): ComparableText {
  let said = "";
  for (const node of nodes) {
    if (typeof node === "string") said += withoutMarks(unescapeHtml(node));
    else if (node.attributes[SAYS] !== undefined) said += node.attributes[SAYS];
    else {
      const gap = is(node, SPACED) ? " " : "";
      const { name, children } = node as HtmlElement;
      said += gap + (SIGNS[name] ?? "") + saidBy(children) + gap;
    }
  }
  return said;
}

/** The keys by which nodes of a shown text are compared. Only the old side has a `rename`. */
export function wordedBy(nodes: readonly HtmlNode[], rename?: Renaming): Worded {
  const said = saidBy(nodes);
  return { key: keyOf(said), renamed: rename && keyOf(said, rename) };
}
