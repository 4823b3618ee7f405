import { allClauses, type Footnote } from "./document.js";
import { element, holds, is, rewrite, select, type Html, type HtmlElement } from "./html.js";
import { decodePath } from "./identifiers.js";
import { append } from "./lists.js";
import { isNumberedLabel } from "./numbering.js";
import { allParts, RELATIONS, type SpecObject } from "./object.js";
import type { Anchor, Standard } from "./register.js";
import { textsOfSpec } from "./spec-texts.js";
import type { Spec } from "./spec.js";
import { ASSET_SCHEME, inertText, UNKNOWN_BLOCK, type RichText } from "./text.js";

const NOTES = "[data-note-for]";
/** What a reader made from other text. `RichText` tells what the two attributes mean. */
export const DERIVED = `[data-made-from], ${NOTES}`;

/** All that is left of withheld HTML: the places of the objects and derived clauses in it. */
export function keepPlaceholders(html: Html): string {
  return select(html, "[data-object], [data-generated]")
    .map(({ attributes: { "data-object": object, "data-generated": generated } }) =>
      element("div", { "data-object": object, "data-generated": generated }, ""),
    )
    .join("");
}

/** A block that was not understood may be an object or a hidden field, misspelt. */
export function withoutUnknownBlocks(html: string): string {
  return rewrite(html, `.${UNKNOWN_BLOCK}`, (block) => keepPlaceholders([block]));
}

/**
 * Takes out of `spec`, a new copy of what is shown of `whole`, all that was made from the rest.
 * Where it `withholds` no text, that is only the footnotes of other publishers' changes.
 */
export function settleDerived(spec: Spec, whole: Standard, withholds: boolean): void {
  const { document } = spec;
  const own = linkedTexts({ ...spec, document: { ...document, footnotes: [] } });
  const related = spec.objects.flatMap(relatedAnchors);
  const wholes = linkedTexts(whole.spec);
  const notes = [...document.footnotes, ...(withholds ? strandedNotes(wholes, spec, own) : [])];
  // A footnote with no mark belongs to a title or the like, or else to withheld text.
  const marked = new Set(linksIn(wholes));
  const unmarked = withholds
    ? []
    : notes.map(({ anchor }) => anchor).filter((id) => !marked.has(id));
  const cited = citedAnchors(own, notes, [...related, ...unmarked]);
  document.footnotes = notes.filter(({ anchor }) => cited.has(anchor));

  const texts = [...own, ...document.footnotes.map(({ text }) => text)];
  const all = [...texts, ...document.bibliography.map(({ text }) => text)];
  for (const text of all) text.html = withCited(text.html, (id) => !withholds || cited.has(id));
  const unwritten = new Set(withholds ? whole.spec.document.unwritten : []);
  for (const object of spec.objects)
    object.anchors = object.anchors.filter((id) => !unwritten.has(id));
  const shown = anchorsIn(spec, texts);
  for (const text of all) text.html = withSources(text.html, (id) => !withholds || shown.has(id));
  if (!withholds) return;
  all.forEach(forgetLostLinks);
  keepTargets(spec, whole, [...related, ...linksIn(texts)], anchorsIn(spec, texts));
}

/** Most texts have no link, file, anchor or mark, and need no further look. */
function linkedTexts(spec: Spec): RichText[] {
  return textsOfSpec(spec).filter(
    ({ html, links, assets }) =>
      links.length + assets.length > 0 || holds(html, `[id], [href], ${DERIVED}`),
  );
}

/** A link into another part of the standard names two: the citation, and the place. */
function anchorsOf(href = ""): string[] {
  const names = href.startsWith("#") ? [href.slice(1), ...href.slice(1).split("#")] : [];
  return [...names, ...names.map(decodePath)];
}

function linksIn(texts: { html: Html }[], outside?: string): string[] {
  const links = texts.flatMap(({ html }) => select(html, "a[href]", outside));
  return links.flatMap(({ attributes }) => anchorsOf(attributes.href));
}

function relatedAnchors(object: SpecObject): string[] {
  const stated = RELATIONS.filter((name) => object[name].length > 0);
  return stated.flatMap((name) => object[name].flatMap(({ target }) => anchorsOf(target)));
}

const notesIn = ({ html }: RichText): HtmlElement[] => select(html, NOTES);
const anchorOfNote = ({ attributes }: HtmlElement): string => attributes["data-note-for"]!;

/** The notes that stand in withheld text, as footnotes: shown text may cite them too. */
function strandedNotes(wholes: RichText[], { document }: Spec, own: RichText[]): Footnote[] {
  const shown = [...own, ...document.footnotes.map(({ text }) => text)];
  const kept = new Set(shown.flatMap(notesIn).map(anchorOfNote));
  return wholes.flatMap((text) =>
    notesIn(text).flatMap((note) => {
      const [anchor, label = ""] = [anchorOfNote(note), note.attributes["data-label"]];
      if (kept.has(anchor) || !is(note, ".placed-footnote")) return [];
      const mark = label && select([note], "sup")[0];
      const html = rewrite(note.children, "sup", (node) => (node === mark ? "" : undefined));
      return { anchor, label, text: { ...text, html: withoutUnknownBlocks(html) } };
    }),
  );
}

/** The anchors that `texts` link to, where a note counts as text only once it is linked to. */
function citedAnchors(texts: RichText[], footnotes: Footnote[], given: string[]): Set<string> {
  const notes = new Map<string, { html: Html }[]>();
  for (const { anchor, text } of footnotes) append(notes, anchor, text);
  for (const note of [...texts, ...footnotes.map(({ text }) => text)].flatMap(notesIn))
    append(notes, anchorOfNote(note), { html: note.children });
  const cited = new Set([...given, ...linksIn(texts, DERIVED)]);
  for (const id of cited) for (const next of linksIn(notes.get(id) ?? [], DERIVED)) cited.add(next);
  return cited;
}

function anchorsIn(spec: Spec, texts: RichText[]): Set<string | undefined> {
  const { objects, definitions = [], document } = spec;
  const parts = objects.flatMap(({ parts, steps }) => allParts([...parts, ...steps]));
  return new Set([
    ...[...objects, ...definitions].flatMap(({ anchors }) => anchors),
    ...[...parts, ...allClauses(document.clauses), ...document.footnotes].map((it) => it.anchor),
    ...texts.flatMap(({ html }) => select(html, "[id]").map(({ attributes }) => attributes.id)),
  ]);
}

/** Keeps the notes that are cited, and takes the marks off. */
function withCited(html: string, isCited: (id: string) => boolean): string {
  return rewrite(html, NOTES, (note) =>
    isCited(anchorOfNote(note))
      ? { ...note.attributes, "data-note-for": undefined }
      : keepPlaceholders([note]),
  );
}

/** Keeps what has a source that is shown, and takes the marks off. */
function withSources(html: string, isShown: (id: string) => boolean): string {
  return rewrite(html, "[data-made-from]", (node, content) => {
    const { "data-made-from": from, ...rest } = node.attributes;
    const source = from!.split(" ").findLast(isShown);
    if (!is(node, "a")) {
      if (source === undefined) return keepPlaceholders([node]);
      return is(node, "div, span") && Object.keys(rest).length === 0 ? content() : rest;
    }
    if (source === undefined) return element("a", rest, "");
    return anchorsOf(rest.href).some(isShown) ? rest : { ...rest, href: `#${source}` };
  });
}

/** An image that no text shows is not published. */
function forgetLostLinks(text: RichText): void {
  const urls = new Set(
    select(text.html, "[href], [src]").map(({ attributes: { href, src } }) => href ?? src),
  );
  text.links = text.links.filter(({ target, places }) => places || urls.has(target));
  text.assets = text.assets.filter(({ found }) => found && urls.has(ASSET_SCHEME + found.key));
}

/** A link into withheld text leads to the clause or entry that holds it, and a citation keeps its label. */
function keepTargets(
  spec: Spec,
  whole: Standard,
  linked: string[],
  shown: Set<string | undefined>,
): void {
  const { document } = spec;
  const lost = new Set(linked.filter((id) => !shown.has(id)));
  const wholes = [...whole.spec.objects, ...(whole.spec.definitions ?? [])];
  const copies = [...spec.objects, ...(spec.definitions ?? [])];
  const copyOf = new Map(lost.size > 0 ? wholes.map((each, at) => [each, copies[at]!]) : []);
  const clauses = new Map(allClauses(document.clauses).map((clause) => [clause.anchor, clause]));
  const keep = (anchor: Anchor): void => {
    const { id } = anchor;
    if ("entry" in anchor && anchor.entry) {
      const { entry } = anchor;
      copyOf.get(entry.sort === "object" ? entry.object : entry.definition)!.anchors.push(id);
    } else if ("clause" in anchor && anchor.clause) {
      const label = "label" in anchor && isNumberedLabel(anchor.label) ? anchor.label : undefined;
      const { body } = clauses.get(anchor.clause.anchor)!;
      body.html = element("span", { id, "data-label": label }, "") + body.html;
    }
  };
  for (const id of lost) if (whole.anchors.has(id)) keep(whole.anchors.get(id)!);
  document.bibliography = document.bibliography.flatMap((cited) => {
    if (shown.has(cited.anchor)) return cited;
    return lost.has(cited.anchor) ? { ...cited, text: inertText("", cited.text.at) } : [];
  });
}
