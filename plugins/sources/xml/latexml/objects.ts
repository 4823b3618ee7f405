import { cleanIdentifier } from "../../../model/identifiers.js";
import type { Kind } from "../../../model/kinds.js";
import { misspeltKind, readCaption, type Caption } from "../../rows/caption.js";
import type { Vocabulary } from "../../rows/vocabulary.js";
import {
  defineObject,
  holdsIdentifier,
  isIdentifier,
  paragraphField,
  reportUnknownKind,
} from "../objects.js";
import {
  childOf,
  childrenExcept,
  childrenOf,
  hasOwnText,
  isElement,
  tokensOf,
  type XmlElement,
  type XmlNode,
} from "../tree.js";
import { wordsAt } from "../plain-text.js";
import type { Field, MarkedObject, TagSet } from "../writer.js";
import { tagWords, titleWords, type LatexmlWriter } from "./survey.js";

const contentOf = (item: XmlElement): XmlNode[] => childrenExcept(item, "tags", "tag", "title");

/** LaTeXML puts a `para` around each run of blocks. */
const blocksIn = (source: XmlElement): XmlNode[] =>
  contentOf(source).flatMap((node) =>
    isElement(node) && node.name === "para" ? node.children : node,
  );

export const titleOf = (source: XmlElement): string =>
  source.name === "theorem"
    ? `${headingOf(source)} ${noteOf(source)}`.trim()
    : titleWords(source, "caption");

export const stepsIn: TagSet<never>["stepsIn"] = (list) =>
  list.name === "enumerate"
    ? childrenOf(list, "item").map((source) => ({ source, content: blocksIn(source) }))
    : undefined;

function fieldsOf(source: XmlElement, kind: Kind, vocabulary: Vocabulary): Field[] {
  return blocksIn(source).flatMap((node): Field[] => {
    if (!isElement(node)) return node.trim() ? [{ label: "", source, value: [node] }] : [];
    if (node.name === "p") return [paragraphField(node, kind, vocabulary)];
    const items = /^(?:description|itemize)$/.test(node.name) ? childrenOf(node, "item") : [];
    const pairs = items.map((item) => ({
      label: tagWords(item),
      source: item,
      value: blocksIn(item),
    }));
    const known = pairs.filter(({ label }) => vocabulary.fieldOf(label, kind)).length;
    return known * 2 > pairs.length ? pairs : [{ label: "", source: node, value: [node] }];
  });
}

const headingOf = (theorem: XmlElement): string =>
  tagWords(theorem, "typerefnum") || tagWords(theorem) || wordsAt(childOf(theorem, "title"), "tag");

const noteOf = (theorem: XmlElement): string =>
  titleWords(theorem, "title")
    .replace(/\s?[.:]$/, "")
    .replace(/^\(([^]*)\)$/, "$1");

/** What a theorem-like environment defines. This writes nothing. */
export function theoremIn(
  source: XmlElement,
  vocabulary: Vocabulary,
  onMisspelt?: (heading: string) => void,
): MarkedObject | undefined {
  const environment = /ltx_theorem_(\S+)/.exec(source.attributes.class ?? "")?.[1] ?? "";
  const heading = headingOf(source);
  const printed = readCaption(heading, vocabulary);
  const named =
    printed && !printed.name
      ? printed
      : vocabulary.kindNamed(environment.replace(/(?<=[a-z])(?=class$|test$)/i, "-"));
  const note = noteOf(source);
  const noted = note.split(" ").find((word) => isIdentifier(word.replace(/[,:;]$/, "")));
  const label = tokensOf(source, "labels")
    .map((each) => each.replace(/^LABEL:(?:\w+:(?=\/(?!\/)|https?:))?/, ""))
    .find(isIdentifier);
  const identifier = label ?? noted?.replace(/[,:;]$/, "");

  if (!named && identifier && misspeltKind(heading, vocabulary)) onMisspelt?.(heading);
  if (!named) return undefined;
  const fields = fieldsOf(source, named.kind, vocabulary);
  if (!identifier && !holdsIdentifier(fields, named.kind, vocabulary)) return undefined;
  const name = noted?.startsWith(identifier!)
    ? note.replace(noted, "").replace(/^[\s,:;—–-]+|[\s,:;—–-]+$/g, "")
    : note;
  const caption: Caption = {
    ...named,
    number: tagWords(source, "refnum") || undefined,
    name: name || undefined,
    identifier: identifier && cleanIdentifier(identifier),
  };
  return { caption, fields };
}

/** The HTML that places a theorem-like environment as an object; undefined if it is none. */
export function theoremObject(source: XmlElement, writer: LatexmlWriter): string | undefined {
  const object = theoremIn(source, writer.context.vocabulary, (heading) =>
    reportUnknownKind(source, heading, writer),
  );
  if (!object) return undefined;
  for (const paragraph of object.fields.flatMap(({ value }) => value).filter(isElement))
    setUpright(paragraph);
  return defineObject(source, object, writer);
}

/** The theorem style sets the whole text in italics, and the author meant no stress by that. */
function setUpright(paragraph: XmlElement): void {
  if (paragraph.name !== "p" || hasOwnText(paragraph)) return;
  for (const run of childrenOf(paragraph, "text")) {
    run.attributes = { ...run.attributes, font: run.attributes.font?.replace("italic", "") };
  }
}
