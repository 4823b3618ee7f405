import { LIST_NAMES, LISTS } from "../model/definition.js";
import { leadsToElement } from "../model/element.js";
import { splitPartLink } from "../model/cited-parts.js";
import { allClauses, type Footnote } from "../model/document.js";
import { escapeHtml, rewrite, unwrap, wordsOf } from "../model/html.js";
import type { Revision } from "../model/history.js";
import { tally } from "../model/lists.js";
import type { Relation } from "../model/object.js";
import { nameIn, uriOf } from "../model/register.js";
import type { DefinitionEntry, Entry, Link, Standard, Target } from "../model/register.js";
import { resolveTarget } from "../model/resolve.js";
import { labelOf, linkWords } from "../model/link-labels.js";
import { ASSET_SCHEME, type RichText } from "../model/text.js";
import { shared, type Shared } from "../site/reads.js";

/** One end of a relation as an export writes it. Free text has no `target`. */
export interface Mention {
  target?: string;
  /** Inline HTML: the free text, or the author's own words for the target. */
  html?: string;
}

export interface ExportSettings {
  holdsDocument?: boolean;
  /** In place of the standard's own. */
  history?: readonly Revision[];
  /** The address that the export gives to an image or a download. */
  assetUrl(key: string): string;
}

const DEFINITION_LINKS = "links to terms and model elements, which become plain words";

/** A standard on its way into one format: makes its links stand alone, and notes what is lost. */
export class ExportContext {
  readonly #losses = new Map<string, number>();
  readonly #made = new Map<unknown, Shared<unknown>>();

  constructor(
    readonly standard: Standard,
    readonly settings: ExportSettings,
  ) {
    const { elements, terms } = standard.lists;
    const concepts = terms.filter(({ definition }) => !definition.inDocument);
    this.lose("elements of the data dictionary, which are left out", elements.length);
    this.lose("terms of a glossary, which are left out", concepts.length);
    if (settings.holdsDocument) return;
    const { document, history } = standard.spec;
    this.lose("clauses of the document, which are left out", allClauses(document.clauses).length);
    this.lose("entries of the revision history, which are left out", history.length);
  }

  get history(): readonly Revision[] {
    return this.settings.history ?? this.standard.spec.history;
  }

  /** Makes something once, for all the formats that share this context. */
  once<Made>(key: object, make: (exporting: this) => Made): Made {
    return shared(this.#made, key, () => make(this)) as Made;
  }

  /** `what` is a plural, with what became of them. */
  lose(what: string, count = 1): void {
    if (count > 0) tally(this.#losses, what, count);
  }

  get losses(): string[] {
    return [...this.#losses].map(([what, count]) => `${what} (${count})`);
  }

  /** The HTML of a text, with no link to anything that the export leaves out. */
  html(text: RichText): string {
    return rewrite(text.html, "[href], [src]", (node, content) => {
      const { attributes } = node;
      const key = attributes.href === undefined ? "src" : "href";
      const written = attributes[key]!;
      if (written.startsWith(ASSET_SCHEME)) {
        return { ...attributes, [key]: this.settings.assetUrl(written.slice(ASSET_SCHEME.length)) };
      }
      const hasLists = LIST_NAMES.some((name) => this.standard.lists[name].length > 0);
      if (key === "src" || !(hasLists || written.startsWith("#"))) return undefined;

      const target = resolveTarget(this.standard, written);
      const isLeftOut = this.#leavesOut(target);
      if (isLeftOut) this.lose(DEFINITION_LINKS);
      if (isLeftOut || (target.type === "text" && leadsToElement(written)))
        return content() || linkWords(node, this.standard);
      if (!written.startsWith("#")) return undefined;
      if (target.type === "object" && !target.anchor) {
        return { ...attributes, href: nameIn(this.standard, target.entry) };
      }
      const href = this.#addressOf(target, written);
      const isInDocument = target.type === "anchor" && target.anchor.type !== "footnote";
      if (!isInDocument || !href.startsWith("#") || this.settings.holdsDocument) {
        return { ...attributes, href };
      }
      this.lose("links into the document, which become plain words");
      return content() || linkWords(node, this.standard);
    });
  }

  /** The footnote that a link leads to, if it leads to one. */
  footnoteAt(href: string | undefined): Footnote | undefined {
    const anchor = href?.startsWith("#") ? this.standard.anchors.get(href.slice(1)) : undefined;
    return anchor?.type === "footnote" ? anchor.footnote : undefined;
  }

  mentions(entry: Entry, relation: Relation): Mention[] {
    const links = entry.links[relation];
    return links.length > 0 ? links.map((link) => this.#mention(link)) : [];
  }

  /** With the classes and members that the source tells in another way. */
  allMentions(entry: Entry, relation: Relation): Mention[] {
    if (relation === "belongsTo") return this.classesOf(entry);
    return relation === "members" ? this.membersOf(entry) : this.mentions(entry, relation);
  }

  /** Its classes, however the source tells them, with its own class first. */
  classesOf(entry: Entry): Mention[] {
    if (entry.classes.length < 2 && entry.links.belongsTo.length === 0) {
      return entry.class ? [{ target: nameIn(this.standard, entry.class) }] : [];
    }
    const holders = new Set(entry.class ? [entry.class, ...entry.classes] : []);
    const others = entry.links.belongsTo.filter(
      (link) => link.type !== "object" || !holders.has(link.entry),
    );
    return [
      ...[...holders].map((holder) => ({ target: nameIn(this.standard, holder) })),
      ...others.map((link) => this.#mention(link)),
    ];
  }

  /** Its members, however the source tells them. */
  membersOf(entry: Entry): Mention[] {
    if (entry.members.length + entry.links.members.length === 0) return [];
    const own = entry.members.filter(({ standard }) => standard === this.standard);
    return [
      ...own.map(({ identifier }) => ({ target: identifier })),
      ...this.outsideMembers(entry),
    ];
  }

  /** The members that it lists and that are no objects of this standard. */
  outsideMembers(entry: Entry): Mention[] {
    return entry.links.members
      .filter((link) => link.type !== "object" || link.entry.standard !== this.standard)
      .map((link) => this.#mention(link));
  }

  /** Whether it is a term or an element of this standard, or their list, that the export lacks. */
  #leavesOut(target: Target): boolean {
    const lacks = ({ definition }: DefinitionEntry): boolean =>
      definition.list !== undefined && !(definition.inDocument && this.settings.holdsDocument);
    if (target.type === "definition")
      return target.entry.standard === this.standard && lacks(target.entry);
    if (target.type !== "standard" || target.standard !== this.standard) return false;
    const list = LIST_NAMES.find((name) => LISTS[name] === target.rest);
    return list !== undefined && this.standard.lists[list].every(lacks);
  }

  /** The way that a source names another part of the standard, or an element, means nothing in an export. */
  #addressOf(target: Target, written: string): string {
    if (leadsToElement(written)) return uriOf(target) ?? written;
    if (!splitPartLink(written)) return written;
    const anchor = "anchor" in target ? target.anchor : undefined;
    if (!anchor) return uriOf(target) ?? written;
    return `${anchor.standard === this.standard ? "" : anchor.standard.uri}#${anchor.id}`;
  }

  #mention(link: Link): Mention {
    const { target: written, text } = link.reference;
    const html = text && inlineOf(this.html(text));
    if (link.type === "text") return { html: html || escapeHtml(written) };
    if (this.#leavesOut(link)) {
      this.lose(DEFINITION_LINKS);
      return { html: html ? unwrap(html, "a") : escapeHtml(labelOf(link) ?? written) };
    }
    if (link.type === "anchor" && !this.settings.holdsDocument) {
      this.lose("links into the document, which become plain words");
      const label = escapeHtml(labelOf(link) ?? written);
      return { html: link.anchor.type === "bibliography" ? label : html || label };
    }
    const entry = link.type === "object" && !link.anchor ? link.entry : undefined;
    const fragment = link.type === "object" && link.fragment ? `#${link.fragment}` : "";
    const target = entry ? nameIn(this.standard, entry) + fragment : this.#addressOf(link, written);
    const words = html && wordsOf(html);
    const saysMore = words && ![written, target, entry?.uri, entry?.label].includes(words);
    return saysMore ? { target, html: unwrap(html, "a") } : { target };
  }
}

/** The paragraphs of a short text, run together. */
export function inlineOf(html: string): string {
  const pieces = rewrite(html, "p", (_, content) => `\0${content()}\0`).split("\0");
  return pieces
    .map((piece) => piece.trim())
    .join(" ")
    .trim();
}
