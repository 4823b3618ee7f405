import { element, escapeHtml } from "../../../model/html.js";
import { looksLikeIdentifier } from "../../../model/identifiers.js";
import { fileAddress } from "../media.js";
import { childrenOf, descendantsOf, type XmlElement } from "../tree.js";
import { asLabel, shortened, wordsAt, wordsIn } from "../plain-text.js";
import {
  glossaryKey,
  isInLists,
  tagWords,
  titleWords,
  type LatexmlRule,
  type LatexmlWriter,
} from "./survey.js";

export const shortTitle = (source: XmlElement): string =>
  titleWords(source, "toctitle", "toccaption", "title", "caption");

/** What one word of a `show` pattern names: a title of the target, or one of its tags. */
function shownFor(word: string, target: XmlElement): string {
  const key = word.toLowerCase();
  if (key === "title") return titleWords(target, "title", "caption");
  if (key === "toctitle") return shortTitle(target);
  if (key === "fulltitle") return wordsAt(target, "title", "caption");
  const typed = tagWords(target, "typerefnum") || tagWords(target);
  if (key === "type") return typed.replace(tagWords(target, "refnum"), "").trim();
  const tagged = tagWords(target, word) || tagWords(target, key);
  return tagged || (/^(?:autoref|[a-z]+refnum)$/.test(key) ? typed : "");
}

/** Fills in a `show` pattern: its words name the target's tags or title, and the rest is literal. */
export function shownAs(pattern: string, target: XmlElement): string {
  let found = false;
  const filled = pattern
    .replaceAll("~", "\u00a0")
    .replace(/\{([^}]*)\}|[A-Za-z]+/g, (word, literal?: string) => {
      if (literal !== undefined) return literal;
      const value = shownFor(word, target);
      found ||= value !== "";
      return value;
    });
  if (found) return shortened(filled);
  // What has no number is named by its title, or else by the numbered thing around it.
  return (
    asLabel(tagWords(target, "refnum") || shortTitle(target)) ||
    (target.parent ? shownAs(pattern, target.parent) : "↑")
  );
}

export const reference: LatexmlRule = (source, writer) => {
  const { labelref, idref, href, show = "refnum" } = source.attributes;
  const own = writer.line(source);
  if (href) {
    const isPlace = href.startsWith("#") || looksLikeIdentifier(href);
    return writer.link(
      isPlace ? href : fileAddress(href, source, writer),
      own || escapeHtml(href),
      source,
    );
  }
  const target = labelref
    ? writer.index.labelled.get(labelref)
    : writer.anchors.target(idref ?? "");
  if (target && own) return writer.linkTo(target, own, source);
  if (target) return writer.namingLink(target, shownAs(show, target), source);
  const name = labelref?.replace(/^LABEL:/, "") ?? idref;
  return name ? writer.link(looksLikeIdentifier(name) ? name : `#${name}`, own, source) : own;
};

/** One of the things by which a citation can name an entry. */
export function citationPart(entry: XmlElement, part: string, { index }: LatexmlWriter): string {
  const tagged = tagWords(entry, part);
  if (tagged) return tagged;
  if (part === "year") return /\d{4}\w?/.exec(wordsAt(entry, "bib-date"))?.[0] ?? "";
  if (part === "title") return asLabel(wordsAt(entry, "bib-title"));
  if (part.endsWith("authors")) {
    const names = childrenOf(entry, "bib-name").map((name) =>
      wordsIn(descendantsOf(name, "surname")[0]),
    );
    if (names.length > 2 && part === "authors") return `${names[0]} et al.`;
    return names.join(", ").replace(/, ([^,]*)$/, " and $1") || tagWords(entry, "authors");
  }
  return tagWords(entry, "refnum") || String(index.citationNumbers.get(entry));
}

export const citation: LatexmlRule = (source, writer) => {
  const { bibrefs = "", show = "refnum", separator = "," } = source.attributes;
  if (/^(?:nothing|none)$/i.test(show)) return "";
  const phrases = childrenOf(source, "bibrefphrase").map((each) => writer.inner(each));
  const links = (bibrefs.match(/[^,\s]+/g) ?? []).map((key) => {
    const entry = writer.index.cited.get(key.toLowerCase());
    if (!entry)
      return writer.index.citesElsewhere
        ? escapeHtml(key)
        : writer.link(`#${key}`, escapeHtml(key), source);
    const part = (name: string): string => escapeHtml(shortened(citationPart(entry, name, writer)));
    // An entry that was typed as plain text has no author or year to show.
    const pattern =
      /author|year/i.test(show) && !part("authors") && !part("year") ? "refnum" : show;
    const words = pattern.replace(
      /(fullauthor|author)s?|year|number|refnum|title|super|phrase(\d)|[^]/gi,
      (word, authors?: string, phrase?: string) => {
        if (phrase) return phrases[Number(phrase) - 1] ?? "";
        if (word.length === 1) return word === "~" ? "\u00a0" : escapeHtml(word);
        if (/super/i.test(word)) return element("sup", {}, part("number"));
        return part((authors ? `${authors}s` : word).toLowerCase());
      },
    );
    return writer.linkTo(entry, words, source);
  });
  return links.join(`${escapeHtml(separator)} `);
};

export function glossaryPhrase(definition: XmlElement, ...roles: string[]): XmlElement | undefined {
  const phrases = childrenOf(definition, "glossaryphrase");
  return roles
    .map((role) => phrases.find(({ attributes }) => attributes.role === role))
    .find(Boolean);
}

export const glossaryReference: LatexmlRule = (source, writer) => {
  const { key = "", show = "name" } = source.attributes;
  const definition = writer.index.definitions.get(glossaryKey(source));
  const own = writer.line(source);
  if (!definition) return own || writer.link(`#${key}`, escapeHtml(key), source);
  const phrase = glossaryPhrase(
    definition,
    show,
    show.replace(/-.*/, ""),
    "name",
    "label",
    "short",
  );
  const words = own || escapeHtml(shortened(wordsIn(phrase)) || key);
  const isPrinted = isInLists(definition, "glossary", writer.index.glossaries);
  writer.anchors.name(definition, `glossary-${key.replace(/\s/g, "-")}`);
  return isPrinted ? writer.linkTo(definition, words, source) : words;
};
