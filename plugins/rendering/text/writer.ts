import { LISTS } from "../../model/definition.js";
import type { Footnote } from "../../model/document.js";
import {
  element,
  escapeHtml,
  is,
  paragraphOf,
  rewrite,
  type Attributes,
  type Html,
  type HtmlElement,
} from "../../model/html.js";
import { isAbsolute } from "../../model/identifiers.js";
import { linkWords } from "../../model/link-labels.js";
import { targetAt, type Standard } from "../../model/register.js";
import { resolveTarget } from "../../model/resolve.js";
import { ASSET_SCHEME, type RichText } from "../../model/text.js";
import { mediaPath } from "../../site/media.js";
import type { Contribution, Labels, Site } from "../../site/site.js";
import { formerAnchors } from "../former-anchors.js";
import { editionName, linkWording } from "../names.js";
import { fragmentHref } from "../places.js";
import { highlight } from "./highlight.js";
import { lazyImage } from "./images.js";
import { linkItem, targetHref, type Viewpoint } from "./links.js";
import { gistOf, termAt } from "./term-links.js";

export interface TextSettings {
  /** The standard that the text is from, if it is not that of the page. */
  source?: Standard;
  /** The text has its place elsewhere, so this showing of it takes no anchors. */
  copy?: boolean;
  /** What stands for an object or a derived clause. Without it, a link does. */
  place?(attribute: "data-object" | "data-generated", value: string): string | undefined;
}

// The frame has these, or the scripts look for them on every page.
const OWN_IDS =
  /^ss-(?:main|preview|checklist|suggestions|coverage(?:-filters)?|problem-filters|search-(?:input|page|script))$/;
const NEEDS_WORK = "a, img, pre, table, audio, video, div, [id], p[class], code[data-lang]";

/** Resolves the rich texts of one page. It keeps their ids unique and gathers their footnotes. */
export class TextWriter implements Viewpoint {
  readonly t: Labels;
  readonly #ids = new Set<string>();
  /** Each with the id of its first reference. Absent where the page shows no footnotes. */
  readonly #notes: Map<Footnote, string | undefined> | undefined;
  readonly #isDocument: boolean;
  readonly #marked: Contribution["marked"];

  constructor(
    readonly site: Site,
    readonly standard: Standard,
    { footnotes = true, marks = true, isDocument = false } = {},
  ) {
    this.#marked = marks ? site.contributions.find((each) => each.marked)?.marked : undefined;
    this.#isDocument = isDocument;
    this.t = site.labels(standard);
    this.#notes = footnotes ? new Map() : undefined;
  }

  /** The id, if nothing on the page has it yet. */
  claim(id: string | undefined): string | undefined {
    if (!id || OWN_IDS.test(id) || this.#ids.has(id)) return undefined;
    this.#ids.add(id);
    return id;
  }

  /** Empty elements with the names that an anchor had before. */
  formerAnchors(id: string | undefined): string {
    const former = (id && formerAnchors(this.standard).get(id)) || [];
    return former
      .map((each) => (this.claim(each) ? element("span", { id: each }, "") : ""))
      .join("");
  }

  template(name: string, data: object): string {
    return this.site.template(name, data, this.standard);
  }

  text(text: RichText | undefined, settings: TextSettings = {}): string {
    return text ? this.#html(this.#marked?.(text) ?? text.html, settings) : "";
  }

  /** As `text`, without the paragraph around a text that is only one. */
  inline({ html }: RichText, settings: TextSettings = {}): string {
    return this.#html(paragraphOf(html) ?? html, settings);
  }

  /** The footnotes that the texts so far refer to. With `all`, the standard's others too. */
  footnotes(all = false): string {
    const notes = this.#notes;
    if (!notes) return "";
    for (const note of all ? this.standard.spec.document.footnotes : []) {
      if (!notes.has(note)) notes.set(note, undefined);
    }
    const shown = [];
    // A footnote may refer to another, which then joins the map.
    for (const [{ anchor, label, text }, back] of notes) {
      const [id, html] = [this.claim(anchor), this.text(text)];
      shown.push({ id, label, html, back: back && fragmentHref(back) });
    }
    return shown.length > 0 ? this.template("footnotes", { notes: shown }) : "";
  }

  #html(html: Html, settings: TextSettings): string {
    return rewrite(html, NEEDS_WORK, (node, content) => {
      const changed = this.#element(node, content, settings);
      const former = settings.copy ? "" : this.formerAnchors(node.attributes.id);
      if (!former) return changed;
      if (typeof changed === "string") return former + changed;
      const { name } = node;
      // Nothing else may stand between the items of a list or the cells of a row.
      return is(node, "li, dt, dd, td, th")
        ? element(name, changed, former + content())
        : former + element(name, changed, content());
    });
  }

  #element(node: HtmlElement, content: () => string, settings: TextSettings): string | Attributes {
    const { name, children } = node;
    const attributes = { ...node.attributes };
    const { id, src, href, "data-lang": language } = attributes;
    if (id !== undefined) attributes.id = settings.copy ? undefined : this.claim(id);
    if (href !== undefined) {
      const source = settings.source ?? this.standard;
      const link = this.#link(attributes, href, source, children.length > 0);
      if (children.length > 0) return link;
      return element(name, link, linkWords(node, source, linkWording(this.t), this.standard));
    }
    if (src?.startsWith(ASSET_SCHEME)) attributes.src = this.#assetHref(src);
    if (src !== undefined && name === "img") {
      attributes.alt ??= "";
      Object.assign(attributes, lazyImage(this.site.register, node.attributes));
    }
    if (language !== undefined) {
      return element(name, attributes, this.#html(highlight(children, language), settings));
    }
    for (const attribute of ["data-object", "data-generated"] as const) {
      const value = attributes[attribute];
      if (value === undefined) continue;
      const placed =
        settings.place?.(attribute, value) ?? this.#standIn(attribute, value, settings);
      return element(name, { id: attributes.id }, placed + content());
    }
    const mark = name === "p" && attributes.class && this.t[`mark-${attributes.class}`];
    if (mark) return element(name, attributes, `${escapeHtml(mark)} ${content()}`);
    // What may scroll sideways must be within reach of the keyboard.
    if (name === "table") {
      return element(
        "div",
        { class: "ss-scroll", tabindex: "0" },
        element(name, attributes, content()),
      );
    }
    if (name === "pre") {
      const { copyCode, uriCopied, uriNotCopied } = this.t;
      const labels = { "data-copy": copyCode, "data-done": uriCopied, "data-failed": uriNotCopied };
      return { ...attributes, tabindex: "0", ...labels };
    }
    const scrolls = name === "div" && attributes.class?.includes("formula");
    return scrolls ? { ...attributes, tabindex: "0" } : attributes;
  }

  #assetHref(url: string): string {
    return this.site.href(mediaPath(url.slice(ASSET_SCHEME.length)));
  }

  #link(attributes: Attributes, written: string, source: Standard, hasWords: boolean): Attributes {
    const { "data-optional": optional, ...kept } = attributes;
    kept["data-style"] = kept["data-locality"] = undefined;
    if (written.startsWith(ASSET_SCHEME)) return { ...kept, href: this.#assetHref(written) };
    const target = resolveTarget(source, written);
    kept.href = targetHref(this.site, target);
    if (target.type === "text" && isAbsolute(written)) kept.href = written;
    if (optional === "object" && target.type === "external" && !target.known) kept.href = undefined;
    if (target.type === "unresolved" && optional === undefined) {
      Object.assign(kept, { class: "ss-unresolved", title: this.t.unresolvedLink });
    }
    const term = termAt(target);
    if (term) {
      const gist = gistOf(term, this.t);
      if (gist) Object.assign(kept, { title: kept.title ?? gist, "data-term": term.name });
      // The document is read, and printed, as one piece; and "3.1" means a place in it.
      if (hasWords && !this.#isDocument) kept.href = targetHref(this.site, targetAt(term));
    }
    if ("entry" in target && target.entry.standard !== this.standard) {
      kept.title ??= editionName(target.entry.standard, this.t);
    }
    const anchor = target.type === "anchor" ? target.anchor : undefined;
    if (anchor?.type === "footnote" && this.#notes && anchor.standard === this.standard) {
      kept.href = fragmentHref(anchor.id);
      if (!this.#notes.has(anchor.footnote)) {
        kept.id ??= this.claim(`ss-to-${anchor.id}`);
        this.#notes.set(anchor.footnote, kept.id);
      }
    }
    return kept;
  }

  #standIn(attribute: string, value: string, { source = this.standard }: TextSettings): string {
    if (attribute === "data-object") {
      const target = resolveTarget(source, value);
      const link = { ...target, reference: { target: value, at: source.spec.at } };
      return `<p>${linkItem(this, link, (text) => text.html)}</p>`;
    }
    const rest = value === "data-dictionary" ? LISTS.elements : `/${value}`;
    const href = targetHref(this.site, { type: "standard", standard: source, rest });
    const words = escapeHtml(this.t[`derived-${value}`] ?? value);
    return `<p>${element("a", { href }, words)}</p>`;
  }
}
