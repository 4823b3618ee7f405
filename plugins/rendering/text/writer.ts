import type { Footnote } from "../../model/document.js";
import { element, escapeHtml, openTag, rewriteTags, type Tag } from "../../model/html.js";
import { isAbsolute } from "../../model/identifiers.js";
import type { Standard } from "../../model/register.js";
import { resolveTarget } from "../../model/resolve.js";
import { ASSET_SCHEME, type RichText } from "../../model/text.js";
import { mediaPath } from "../../site/media.js";
import type { Labels, Site } from "../../site/site.js";
import type { Context } from "../context.js";
import { editionName } from "../names.js";
import { fragmentHref } from "../places.js";
import { highlight } from "./highlight.js";
import { linkItem, targetHref, targetLabel, type Viewpoint } from "./links.js";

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
  /^ss-(?:main|preview|checklist|suggestions|coverage(?:-filters)?|search-(?:input|page|script))$/;
const NEEDS_WORK = /<(?:a|img|pre|table|audio|video|div)\b| (?:id|class)="/;
const LISTING = /(<code\b[^>]* data-lang="([^"]*)"[^>]*>)(.*?)(?=<\/code>)/gs;

/** Resolves the rich texts of one page. It keeps their ids unique and gathers their footnotes. */
export class TextWriter implements Viewpoint {
  readonly site: Site;
  readonly t: Labels;
  readonly #ids = new Set<string>();
  /** Each with the id of its first reference. Absent where the page shows no footnotes. */
  readonly #notes: Map<Footnote, string | undefined> | undefined;

  constructor(
    readonly context: Context,
    readonly standard: Standard,
    { footnotes = true } = {},
  ) {
    this.site = context.site;
    this.t = context.renderer.labels(standard);
    this.#notes = footnotes ? new Map() : undefined;
  }

  /** The id, if nothing on the page has it yet. */
  claim(id: string | undefined): string | undefined {
    if (!id || OWN_IDS.test(id) || this.#ids.has(id)) return undefined;
    this.#ids.add(id);
    return id;
  }

  template(name: string, data: object): string {
    return this.context.renderer.template(name, data, this.standard);
  }

  text(text: RichText | undefined, settings: TextSettings = {}): string {
    if (!text || !NEEDS_WORK.test(text.html)) return text?.html ?? "";
    const html = text.html.includes(" data-lang=")
      ? text.html.replace(LISTING, (_, tag, language, code) => tag + highlight(code, language))
      : text.html;
    return rewriteTags(html, (tag) => this.#rewrite(tag, html, settings));
  }

  /** As `text`, without the paragraph around a text that is only one. */
  inline(text: RichText, settings?: TextSettings): string {
    const html = this.text(text, settings);
    const isOneParagraph = html.startsWith("<p>") && html.indexOf("</p>") === html.length - 4;
    return isOneParagraph ? html.slice(3, -4) : html;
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

  #rewrite(tag: Tag, html: string, settings: TextSettings): string | undefined {
    const { name, attributes, closing, end } = tag;
    if (closing) return name === "table" ? "</table></div>" : undefined;
    const { id, src, href } = attributes;
    if (id !== undefined) attributes.id = settings.copy ? undefined : this.claim(id);
    if (name === "a" && href !== undefined) {
      return this.#link(tag, href, html.startsWith("</a>", end), settings.source ?? this.standard);
    }
    if (src !== undefined) {
      if (src.startsWith(ASSET_SCHEME)) attributes.src = this.#assetHref(src);
      if (name === "img") attributes.alt ??= "";
      return openTag(name, attributes);
    }
    for (const attribute of ["data-object", "data-generated"] as const) {
      const value = attributes[attribute];
      if (value === undefined) continue;
      const placed =
        settings.place?.(attribute, value) ?? this.#standIn(attribute, value, settings);
      return openTag(name, { id: attributes.id }) + placed;
    }
    const mark = name === "p" && attributes.class && this.t[`mark-${attributes.class}`];
    if (mark) return `${openTag(name, attributes)}${escapeHtml(mark)} `;
    // What may scroll sideways must be within reach of the keyboard.
    if (name === "table") return `<div class="ss-scroll" tabindex="0">${openTag(name, attributes)}`;
    if (name === "pre" || (name === "div" && attributes.class?.includes("formula"))) {
      return openTag(name, { ...attributes, tabindex: "0" });
    }
    return attributes.id === id ? undefined : openTag(name, attributes);
  }

  #assetHref(url: string): string {
    return this.site.href(mediaPath(url.slice(ASSET_SCHEME.length)));
  }

  #link({ attributes }: Tag, written: string, isEmpty: boolean, source: Standard): string {
    const { "data-style": style, "data-locality": locality, ...rest } = attributes;
    const { "data-optional": optional, ...kept } = rest;
    if (written.startsWith(ASSET_SCHEME)) {
      const words = isEmpty ? escapeHtml(written.slice(ASSET_SCHEME.length)) : "";
      return openTag("a", { ...kept, href: this.#assetHref(written) }) + words;
    }
    const target = resolveTarget(this.site.register, source, written);
    kept.href = targetHref(this.site, target);
    if (target.type === "text" && isAbsolute(written)) kept.href = written;
    if (target.type === "unresolved" && optional === undefined) {
      Object.assign(kept, { class: "ss-unresolved", title: this.t.unresolvedLink });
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
    if (!isEmpty) return openTag("a", kept);
    const label = targetLabel(this, target, style) ?? written.replace(/^#/, "");
    return openTag("a", kept) + escapeHtml(locality ? `${label}, ${locality}` : label);
  }

  #standIn(attribute: string, value: string, { source = this.standard }: TextSettings): string {
    if (attribute === "data-object") {
      const target = resolveTarget(this.site.register, source, value);
      const link = { ...target, reference: { target: value, at: source.spec.at } };
      return `<p>${linkItem(this, link, (text) => text.html)}</p>`;
    }
    const href = targetHref(this.site, { type: "standard", standard: source, rest: `/${value}` });
    const words = escapeHtml(this.t[`derived-${value}`] ?? value);
    return `<p>${element("a", { href }, words)}</p>`;
  }
}
