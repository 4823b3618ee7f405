import type { Finding } from "../../../model/finding.js";
import { escapeHtml } from "../../../model/html.js";
import { unlessEmpty } from "../../../model/lists.js";
import type { Metadata, SpecContent } from "../../../model/spec.js";
import type { ReadContext } from "../../reader.js";
import { Anchors } from "../anchors.js";
import { outline, type Structure } from "../outline.js";
import type { Phrase } from "../phrases.js";
import { stepsIn, theoremIn, titleOf } from "./objects.js";
import {
  ancestorOf,
  childOf,
  childrenExcept,
  childrenOf,
  descendantsOf,
  isElement,
  type XmlElement,
} from "../tree.js";
import { descriptionFrom, shortened, wordsAt, wordsIn } from "../plain-text.js";
import { Writer, type TagSet } from "../writer.js";
import { LATEXML_RULES } from "./elements.js";
import { glossary, index } from "./generated.js";
import { SECTIONS, survey, tagWords, type LatexmlWriter, type Survey } from "./survey.js";

const TAG_SET: TagSet<Survey> = {
  objectIn: (source, vocabulary) =>
    source.name === "theorem" ? theoremIn(source, vocabulary) : undefined,
  titleOf,
  stepsIn,
  ruleFor: (source) => LATEXML_RULES.get(source.name),
  // LaTeXML numbers every paragraph, so one new paragraph would change all that follow.
  keepsId: (source, { used }) => used.has(source),
};

export function readLatexml(root: XmlElement, context: ReadContext): SpecContent {
  const anchors = new Anchors(root);
  const writer = new Writer(context, root, anchors, survey(root, anchors), TAG_SET);
  const { content } = writer;
  content.meta = metadataOf(root, context);
  content.document.clauses = outline(writer, structureOf(writer));
  for (const each of descendantsOf(root, "ERROR", "note")) {
    if (ancestorOf(each, "tags", "toctitle", "toccaption", "MathBranch")) continue;
    if (each.name === "ERROR") context.report(errorFinding(each));
    // The name of an object is plain text, so a footnote in it has no mark.
    else if (!anchors.placed.has(each)) writer.text(each.at, () => writer.node(each));
  }
  writer.finish();
  return content;
}

function errorFinding(source: XmlElement): Finding {
  return {
    rule: "unsupported-markup",
    message: `LaTeXML could not process "${shortened(wordsIn(source))}".`,
    at: source.at,
    hint: "Define it, or load its package, and run LaTeXML again.",
  };
}

const termsIn = (source: XmlElement): string[] =>
  wordsIn(source)
    .replace(/\.$/, "")
    .split(/\s?[,;·]\s?/)
    .filter(Boolean);

function metadataOf(root: XmlElement, context: ReadContext): Metadata {
  const front = (name: string): XmlElement[] =>
    [root, ...childrenOf(root, "titlepage")].flatMap((each) => childrenOf(each, name));
  const [abstract] = front("abstract");
  return {
    title: wordsIn(front("title")[0]) || undefined,
    subtitle: wordsIn(front("subtitle")[0]) || undefined,
    description: descriptionFrom(descendantsOf(abstract, "p")[0] ?? abstract, context),
    language: root.attributes["xml:lang"],
    contributors: unlessEmpty(
      front("creator")
        .flatMap((creator) =>
          childrenOf(creator, "personname").map((name) => ({
            name: wordsIn(name),
            role: creator.attributes.role,
          })),
        )
        .filter(({ name }) => name),
    ),
    dates: unlessEmpty(
      front("date")
        .map((date) => ({ type: date.attributes.role ?? "date", value: wordsIn(date) }))
        .filter(({ value }) => value),
    ),
    keywords: unlessEmpty(front("keywords").flatMap(termsIn)),
    subjects: unlessEmpty(
      front("classification").flatMap((each) =>
        termsIn(each).map((term) => ({
          term,
          vocabulary: each.attributes.scheme ?? each.attributes.name,
        })),
      ),
    ),
  };
}

const DEFAULT_TITLES = new Map<string, Phrase>([
  ["abstract", "abstract"],
  ["acknowledgements", "acknowledgements"],
  ["bibliography", "references"],
  ["glossary", "glossary"],
  ["index", "index"],
]);

const IN_METADATA = ["title", "subtitle", "date", "keywords", "classification"];

function structureOf(writer: LatexmlWriter): Structure {
  const { root } = writer;
  const firstSection = childOf(root, ...SECTIONS);
  return {
    contentOfGroup(source) {
      if (source.name !== "document" && source.name !== "titlepage") return undefined;
      // The metadata is plain text, so the notes in it are written here.
      return source.children.flatMap((node) => {
        if (!isElement(node)) return node;
        if (IN_METADATA.includes(node.name)) return descendantsOf(node, "note");
        const isOnlyName =
          node.name === "creator" && descendantsOf(node, "contact", "note").length === 0;
        return isOnlyName ? [] : node;
      });
    },

    divisionOf(source) {
      const phrase = DEFAULT_TITLES.get(source.name);
      if (!phrase && !SECTIONS.includes(source.name)) return undefined;
      const title = childOf(source, "title");
      const untitled = (): string =>
        phrase ? escapeHtml(source.attributes.name ?? writer.phrase(phrase, source)) : "";
      return {
        title: () => writer.line(title, "tag") || untitled(),
        label: wordsAt(title, "tag") || tagWords(source) || tagWords(source, "refnum"),
        opening: () => generatedIn(source, writer),
        content: childrenExcept(source, "title", "tag"),
      };
    },

    roleOf(source) {
      if (source.name === "appendix") return "annex";
      if (source.name === "bibliography") return "bibliography";
      const isBefore =
        firstSection && source.at.line <= firstSection.at.line && !SECTIONS.includes(source.name);
      return source.name === "abstract" || (isBefore && !DEFAULT_TITLES.has(source.name))
        ? "preface"
        : "clause";
    },
  };
}

function generatedIn(source: XmlElement, writer: LatexmlWriter): string {
  if (source.name === "glossary") return glossary(source, writer);
  if (source.name === "index") return index(source, writer);
  if (source.name === "bibliography" && source.attributes.files && !childOf(source, "biblist")) {
    const message = `The references are in "${source.attributes.files}", which is not read.`;
    writer.warn(
      source,
      message,
      "Citations show their keys. Let LaTeXML read the .bbl file instead.",
    );
  }
  return "";
}
