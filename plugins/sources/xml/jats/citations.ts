import { escapeHtml } from "../../../model/html.js";
import { nameList } from "../../../model/lists.js";
import { asInline, joined, tight } from "../blocks.js";
import { formatWork, type Group, type Work } from "../citation.js";
import { bibliographyItem } from "../entries.js";
import {
  childOf,
  childrenExcept,
  childrenOf,
  hasOwnText,
  isElement,
  ownTextOf,
  type XmlElement,
  type XmlNode,
} from "../tree.js";
import { wordsAt, wordsIn } from "../plain-text.js";
import { monthNumber, MONTHS } from "./dates.js";
import { addressOf, labelOf } from "./links.js";
import { fields } from "./names.js";
import type { JatsRule, JatsWriter } from "./survey.js";

export const reference: JatsRule = (source, writer) => {
  const own = wordsAt(source, "label");
  const number = writer.index.numbers.get(source);
  const shown = own || (number ? `[${number}]` : "");
  const label = own ? labelOf(source, writer) : shown || wordsAt(childOf(source, "std"), "std-ref");
  const nodes = childrenExcept(source, "label").flatMap((node): XmlNode[] =>
    isElement(node) ? [node, " "] : [node],
  );
  const html = tight(writer.flow(nodes));
  return bibliographyItem(source, { label, shown, html }, writer);
};

/** NLM's `citation` may be of either kind, and a `mixed-citation` may lack its punctuation too. */
export const citation: JatsRule = (source, writer) => {
  const isPunctuated = hasOwnText(source) || childOf(source, "x") !== undefined;
  const hasFields =
    childOf(source, "source", "article-title", "person-group", "name", "year") !== undefined;
  if (isPunctuated || !hasFields)
    return fields(source, source.name === "mixed-citation" ? " " : ". ", writer);
  return formatWork(workIn(source, writer), writer.context.options.citationStyle);
};

const PEOPLE = nameList(
  "name string-name collab collab-name name-alternatives collab-alternatives anonymous etal",
);

function groupOf(members: XmlElement[], type: string | undefined, writer: JatsWriter): Group {
  const people = members
    .filter(({ name }) => name !== "etal" && name !== "x")
    .map((each) => (each.name.endsWith("-alternatives") ? (childrenOf(each)[0] ?? each) : each))
    .map((each) => {
      const part = (name: string): string => writer.line(childOf(each, name));
      if (!childOf(each, "surname") || /[\p{L}\d]/u.test(ownTextOf(each)))
        return { family: asInline(writer.node(each)) };
      return { family: part("surname"), given: part("given-names"), suffix: part("suffix") };
    });
  const role =
    type && !/^(?:all-?)?authors?$/.test(type) ? escapeHtml(type.replace(/s$/, "")) : undefined;
  return { role, people, andOthers: members.some(({ name }) => name === "etal") };
}

function workIn(source: XmlElement, writer: JatsWriter): Work {
  const style = writer.context.options.citationStyle;
  const left = new Set(
    childrenOf(source).flatMap((each) => {
      const isWholeDate =
        /^(?:string-)?date$/.test(each.name) && childOf(each, "year") && !childOf(source, "year");
      return isWholeDate ? childrenOf(each) : each;
    }),
  );
  const takeAll = (...names: string[]): XmlElement[] =>
    [...left].filter((each) => names.includes(each.name) && left.delete(each));
  const take = (...names: string[]): string => {
    const found = [...left].find(({ name }) => names.includes(name));
    return found && left.delete(found) ? writer.line(found) : "";
  };

  const loose = takeAll(...PEOPLE);
  const groups: Group[] = takeAll("person-group").map((group) =>
    /[\p{L}\d]{4}/u.test(ownTextOf(group))
      ? { people: [{ family: writer.line(group) }] }
      : groupOf(childrenOf(group), group.attributes["person-group-type"], writer),
  );
  if (loose.every(({ name }) => name === "etal") && groups[0])
    groups[0].andOthers ||= loose.length > 0;
  else if (loose.length > 0) groups.unshift(groupOf(loose, undefined, writer));

  const type = source.attributes["publication-type"] ?? source.attributes["citation-type"] ?? "";
  const inBook =
    /book|report|thesis/.test(type) ||
    (!/journal|periodical/.test(type) &&
      childOf(source, "chapter-title", "publisher-name") !== undefined);
  const month = take("month");
  const monthName =
    MONTHS[(monthNumber(month) ?? 0) - 1]?.slice(0, style === "nlm" ? 3 : undefined) ?? month;
  const range = joined([take("fpage"), take("lpage")], style === "nlm" ? "-" : "–");
  return {
    groups,
    inBook,
    title: take("article-title", "chapter-title", "part-title", "data-title"),
    source: take("source"),
    year: take("year"),
    withinYear: joined([take("season"), monthName, take("day").replace(/^0/, "")], " "),
    edition: take("edition"),
    volume: take("volume"),
    issue: joined([take("issue"), take("supplement")], " "),
    pages: take("page-range") || range || take("elocation-id"),
    place: take("publisher-loc"),
    publisher: take("publisher-name"),
    rest: [...left].map((each) => extraField(each, writer)),
  };
}

function extraField(source: XmlElement, writer: JatsWriter): string {
  const html = asInline(writer.node(source)).trim();
  if (source.name === "version" && /^\d/.test(html)) return `Version ${html}`;
  if (
    /^(?:date-in-citation|access-date)$/.test(source.name) &&
    !/^\[|cited|access|retriev|updat/i.test(html)
  ) {
    const isAccess = /access|cited/.test(source.attributes["content-type"] ?? "access");
    return isAccess ? `Accessed ${html}` : html;
  }
  if (source.name === "isbn" || source.name === "issn")
    return `${source.name.toUpperCase()} ${html}`;
  return source.name === "trans-title" || source.name === "trans-source" ? `[${html}]` : html;
}

export const publicationId: JatsRule = (source, writer) => {
  const { attributes, parent } = source;
  const type = attributes["pub-id-type"] ?? attributes[`${source.name}-type`] ?? "";
  const address = addressOf(attributes["xlink:href"] ?? wordsIn(source), type);
  const words = writer.line(source);
  const link = (html: string): string =>
    address && /^https?:/.test(address) ? writer.link(address, html, source) : html;
  if (hasOwnText(parent!) || /^https?:/.test(words)) return link(words);
  if (type === "doi" && address && writer.context.options.citationStyle === "apa")
    return link(escapeHtml(address));
  const name = /^(?:pmid|pmcid|isbn|orcid)$/.test(type)
    ? type.toUpperCase()
    : /^(?:doi|arxiv)$/.test(type)
      ? type
      : "";
  return words && joined([name && `${name}:`, link(words)], " ");
};
