import { allClauses, type Footnote } from "./document.js";
import { element, is, rewrite, select, type Html, type HtmlElement } from "./html.js";
import { decodePath } from "./identifiers.js";
import { append } from "./lists.js";
import { isNumberedLabel } from "./numbering.js";
import { allParts, RELATIONS } from "./object.js";
import type { Anchor, Standard } from "./register.js";
import { textsOfSpec } from "./spec-texts.js";
import type { Spec } from "./spec.js";
import { ASSET_SCHEME, inertText, UNKNOWN_BLOCK, type RichText } from "./text.js";

/** What a reader made from other text. `RichText` tells what the two attributes mean. */
export const DERIVED = "[data-made-from], [data-note-for]";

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
  if (withholds) document.footnotes = document.footnotes.concat(strandedNotes(spec, whole.spec));
  const cited = citedAnchors(spec, withholds ? [] : uncitedFootnotes(whole.spec));
  document.footnotes = document.footnotes.filter(({ anchor }) => cited.has(anchor));
  const texts = [...textsOfSpec(spec), ...document.bibliography.map(({ text }) => text)];
  for (const text of texts) {
    text.html = rewrite(text.html, "[data-note-for]", (node) => {
      const { "data-note-for": anchor, ...rest } = node.attributes;
      return !withholds || cited.has(anchor!) ? rest : keepPlaceholders([node]);
    });
  }
  if (!withholds) {
    for (const text of texts) text.html = withSources(text.html, () => true);
    return;
  }
  const unwritten = new Set(whole.spec.document.unwritten);
  for (const object of spec.objects)
    object.anchors = object.anchors.filter((id) => !unwritten.has(id));
  const shown = anchorsIn(spec);
  for (const text of texts) {
    text.html = withSources(text.html, (id) => shown.has(id));
    forgetLostLinks(text);
  }
  keepTargets(spec, whole, anchorsIn(spec));
}

const anchorOf = (href = ""): string[] =>
  href.startsWith("#") ? [href.slice(1), decodePath(href.slice(1))] : [];

const linksIn = (html: Html, outside?: string): string[] =>
  select(html, "a[href]", outside).flatMap(({ attributes }) => anchorOf(attributes.href));

const relationsIn = ({ objects }: Spec): string[] =>
  objects.flatMap((object) =>
    RELATIONS.flatMap((name) => object[name].flatMap(({ target }) => anchorOf(target))),
  );

/** The notes that stand in withheld text, as footnotes: shown text may cite them too. */
function strandedNotes(spec: Spec, whole: Spec): Footnote[] {
  const notesIn = ({ html }: RichText): HtmlElement[] => select(html, "div[data-note-for]");
  const kept = new Set(
    textsOfSpec(spec)
      .flatMap(notesIn)
      .map((note) => note.attributes["data-note-for"]),
  );
  return textsOfSpec(whole).flatMap((text) =>
    notesIn(text).flatMap(
      ({ attributes: { "data-note-for": anchor, "data-label": label = "" }, children }) => {
        if (kept.has(anchor)) return [];
        const mark = label && select(children, "sup")[0];
        const html = rewrite(children, "sup", (node) => (node === mark ? "" : undefined));
        return { anchor: anchor!, label, text: { ...text, html: withoutUnknownBlocks(html) } };
      },
    ),
  );
}

/** Such as the footnote of a title, which is plain text and has no mark. */
function uncitedFootnotes(spec: Spec): string[] {
  const cited = new Set(textsOfSpec(spec).flatMap(({ html }) => linksIn(html)));
  return spec.document.footnotes.map(({ anchor }) => anchor).filter((id) => !cited.has(id));
}

/** The anchors that the text links to, where a note counts as text only once it is linked to. */
function citedAnchors(spec: Spec, given: string[]): Set<string> {
  const notes = new Map<string, Html[]>();
  for (const { anchor, text } of spec.document.footnotes) append(notes, anchor, text.html);
  for (const { html } of textsOfSpec(spec)) {
    for (const { attributes, children } of select(html, "[data-note-for]"))
      append(notes, attributes["data-note-for"]!, children);
  }
  const cited = new Set([...given, ...relationsIn(spec)]);
  const follow = (html: Html): void => linksIn(html, DERIVED).forEach((id) => cited.add(id));
  const others = textsOfSpec({ ...spec, document: { ...spec.document, footnotes: [] } });
  for (const { html } of others) follow(html);
  for (const id of cited) notes.get(id)?.forEach(follow);
  return cited;
}

function anchorsIn(spec: Spec): Set<string | undefined> {
  const { objects, definitions = [], document } = spec;
  const parts = objects.flatMap(({ parts, steps }) => allParts([...parts, ...steps]));
  return new Set([
    ...[...objects, ...definitions].flatMap(({ anchors }) => anchors),
    ...[...parts, ...allClauses(document.clauses), ...document.footnotes].map((it) => it.anchor),
    ...textsOfSpec(spec).flatMap(({ html }) => select(html, "[id]").map((it) => it.attributes.id)),
  ]);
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
    return anchorOf(rest.href).some(isShown) ? rest : { ...rest, href: `#${source}` };
  });
}

/** An image that no text shows is not published. */
function forgetLostLinks(text: RichText): void {
  if (text.links.length + text.assets.length === 0) return;
  const urls = new Set(
    select(text.html, "[href], [src]").map(({ attributes: { href, src } }) => href ?? src),
  );
  text.links = text.links.filter(({ target, places }) => places || urls.has(target));
  text.assets = text.assets.filter(({ found }) => found && urls.has(ASSET_SCHEME + found.key));
}

/** A link into withheld text leads to the clause or entry that holds it, and a citation keeps its label. */
function keepTargets(spec: Spec, whole: Standard, shown: Set<string | undefined>): void {
  const { document } = spec;
  const linked = [...relationsIn(spec), ...textsOfSpec(spec).flatMap(({ html }) => linksIn(html))];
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
