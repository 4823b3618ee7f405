import { nameList } from "../../../model/lists.js";
import type { Anchors } from "../anchors.js";
import {
  childOf,
  childrenExcept,
  childrenOf,
  descendantsOf,
  tokensOf,
  type XmlElement,
} from "../tree.js";
import { wordsIn } from "../plain-text.js";
import type { Rule, Writer } from "../writer.js";

/** What LaTeXML's own post-processing would gather from the whole document. */
export interface Survey {
  /** By `\label`, with LaTeXML's prefix. */
  labelled: Map<string, XmlElement>;
  /** The entries of the bibliography by key, and the number of each. */
  cited: Map<string, XmlElement>;
  citationNumbers: Map<XmlElement, number>;
  /** By `glossaryKey`. */
  definitions: Map<string, XmlElement>;
  /** What a reference leads to, or a glossary entry that the text uses. */
  used: Set<XmlElement>;
  /** The names of the glossaries that the document prints. */
  glossaries: string[];
  /** True if the entries are in a BibTeX file, which LaTeXML reads only later. */
  citesElsewhere: boolean;
}

export type LatexmlWriter = Writer<Survey>;
export type LatexmlRule = Rule<Survey>;

export const SECTIONS = nameList(
  "part chapter section subsection subsubsection paragraph subparagraph appendix slide sidebar",
);

export function listsOf(source: XmlElement, attribute: string, usual: string): string[] {
  const lists = source.attributes[attribute]?.match(/[^\s,]+/g) ?? [];
  return lists.length > 0 ? lists : [usual];
}

export function isInLists(source: XmlElement, usual: string, lists: readonly string[]): boolean {
  return listsOf(source, "inlist", usual).some((list) => lists.includes(list));
}

export function glossaryKey(source: XmlElement): string {
  return `${listsOf(source, "inlist", "glossary")[0]} ${source.attributes.key}`;
}

export function survey(root: XmlElement, anchors: Anchors): Survey {
  const all = [root, ...descendantsOf(root)];
  const named = (...names: string[]): XmlElement[] =>
    all.filter(({ name }) => names.includes(name));
  const labelled = new Map(
    all
      .toReversed()
      .flatMap((each) => tokensOf(each, "labels").map((label) => [label, each] as const)),
  );
  const entries = named("bibitem", "bibentry");
  const definitions = new Map(named("glossarydefinition").map((each) => [glossaryKey(each), each]));
  const used = [
    ...labelled.values(),
    ...all.map(({ attributes }) => attributes.idref && anchors.target(attributes.idref)),
    ...named("glossaryref").map((each) => definitions.get(glossaryKey(each))),
  ];
  return {
    labelled,
    cited: new Map(entries.map((each) => [each.attributes.key?.toLowerCase() ?? "", each])),
    citationNumbers: new Map(entries.map((each, index) => [each, index + 1])),
    definitions,
    used: new Set(used.filter((each) => typeof each === "object")),
    glossaries: named("glossary").flatMap((each) => listsOf(each, "lists", "glossary")),
    citesElsewhere: named("bibliography").some(
      (each) => each.attributes.files && !childOf(each, "biblist"),
    ),
  };
}

/** The tag that has this role; without one, the tag that is printed. */
export function tagOf(source: XmlElement, role?: string): XmlElement | undefined {
  const tags = [
    ...childrenOf(childOf(source, "tags"), "tag"),
    ...childrenOf(source, "tag", "bibtag"),
  ];
  return tags.find(({ attributes }) => attributes.role === role);
}

/** The words of a tag. Older LaTeXML gives numbers as attributes. */
export function tagWords(source: XmlElement, role?: string): string {
  const { refnum, frefnum } = source.attributes;
  return (
    wordsIn(tagOf(source, role)) ||
    (role === "refnum" ? refnum : role ? undefined : (frefnum ?? refnum)) ||
    ""
  );
}

/** The words of a title or caption, without its number. */
export function titleWords(source: XmlElement, ...names: string[]): string {
  const title = names.map((name) => childOf(source, name)).find(Boolean);
  return title ? wordsIn({ ...title, children: childrenExcept(title, "tag") }) : "";
}
