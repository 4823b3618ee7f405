import { cleanIdentifier } from "../../../model/identifiers.js";
import type { Kind } from "../../../model/object.js";
import { misspeltKind, readCaption, type Caption } from "../../rows/caption.js";
import type { Vocabulary } from "../../rows/vocabulary.js";
import {
  defineObject,
  holdsIdentifier,
  isIdentifier,
  paragraphField,
  reportUnknownKind,
  type Field,
  type ObjectMarkup,
} from "../objects.js";
import {
  childOf,
  childrenExcept,
  childrenOf,
  isElement,
  tokensOf,
  type XmlElement,
  type XmlNode,
} from "../tree.js";
import { wordsIn } from "../plain-text.js";
import { tagWords, titleWords, type LatexmlWriter } from "./survey.js";

const contentOf = (item: XmlElement): XmlNode[] => childrenExcept(item, "tags", "tag", "title");

/** LaTeXML puts a `para` around each run of blocks. */
const blocksIn = (source: XmlElement): XmlNode[] =>
  contentOf(source).flatMap((node) =>
    isElement(node) && node.name === "para" ? node.children : node,
  );

const MARKUP: ObjectMarkup = {
  stepsIn: (list) =>
    list.name === "enumerate"
      ? childrenOf(list, "item").map((source) => ({ source, content: blocksIn(source) }))
      : undefined,
};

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

/** The HTML that places a theorem-like environment as an object; undefined if it is none. */
export function theoremObject(source: XmlElement, writer: LatexmlWriter): string | undefined {
  const { vocabulary } = writer.context;
  const environment = /ltx_theorem_(\S+)/.exec(source.attributes.class ?? "")?.[1] ?? "";
  const heading =
    tagWords(source, "typerefnum") ||
    tagWords(source) ||
    wordsIn(childOf(childOf(source, "title"), "tag"));
  const printed = readCaption(heading, vocabulary);
  const named =
    printed && !printed.name
      ? printed
      : vocabulary.kindNamed(environment.replace(/(?<=[a-z])(?=class$|test$)/i, "-"));
  const note = titleWords(source, "title")
    .replace(/\s?[.:]$/, "")
    .replace(/^\(([^]*)\)$/, "$1");
  const noted = note.split(" ").find((word) => isIdentifier(word.replace(/[,:;]$/, "")));
  const label = tokensOf(source, "labels")
    .map((each) => each.replace(/^LABEL:(?:\w+:(?=\/(?!\/)|https?:))?/, ""))
    .find(isIdentifier);
  const identifier = label ?? noted?.replace(/[,:;]$/, "");

  if (!named) {
    if (identifier && misspeltKind(heading, vocabulary)) reportUnknownKind(source, heading, writer);
    return undefined;
  }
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
  for (const paragraph of fields.flatMap(({ value }) => value).filter(isElement))
    setUpright(paragraph);
  return defineObject(source, caption, fields, writer, MARKUP);
}

/** The theorem style sets the whole text in italics, and the author meant no stress by that. */
function setUpright(paragraph: XmlElement): void {
  if (paragraph.name !== "p" || paragraph.children.some((node) => !isElement(node) && node.trim()))
    return;
  for (const run of childrenOf(paragraph, "text")) {
    run.attributes = { ...run.attributes, font: run.attributes.font?.replace("italic", "") };
  }
}
