import {
  contentOf,
  element,
  linesOf,
  paragraphOf,
  parse,
  rewrite,
  wordsOf,
  type Html,
} from "../../model/html.js";
import { isAbsolute, looksLikeIdentifier, toUri } from "../../model/identifiers.js";
import { labelLinks } from "../../model/link-labels.js";
import type { RichText } from "../../model/text.js";
import type { TermName } from "../../sources/rdf/vocabulary.js";
import type { ExportContext, Mention } from "../export-context.js";

/** A string is an IRI or a literal, as its term says. */
export type RdfValue = string | number | boolean | RdfNode | { "@value": string };

/** A resource in compact JSON-LD, from which Turtle is written too. */
export type RdfNode = { "@id"?: string; "@type"?: TermName } & {
  [term in TermName]?: RdfValue | RdfValue[];
};

/** Escapes what an IRI cannot hold, which only a faulty identifier has. */
export function asIri(uri: string): string {
  return uri.replace(/[\0- <>"{}|\\^`]/g, encodeURIComponent);
}

/** The text of a paragraph that has no markup. */
function simpleParagraph(html: Html): string | undefined {
  const [only, more] = paragraphOf(html) ?? [];
  return typeof only === "string" && !more ? only : undefined;
}

/** Builds one node. A text is a plain literal, and its HTML goes beside it under `markup`. */
export class NodeBuilder {
  constructor(
    readonly exporting: ExportContext,
    readonly node: RdfNode,
  ) {}

  add(term: TermName, value: RdfValue | undefined): this {
    if (value === undefined) return this;
    const earlier = this.node[term];
    if (Array.isArray(earlier)) earlier.push(value);
    else this.node[term] = earlier === undefined ? value : [earlier, value];
    return this;
  }

  text(term: TermName, text: RichText | undefined): this {
    if (!text) return this;
    const html = this.#standalone(this.exporting.html(text));
    const nodes = parse(html);
    const words = simpleParagraph(nodes);
    if (words && !words.includes("&")) return this.add(term, words.replaceAll("\n", " "));
    const isSimple = html !== "" && contentOf(nodes).every((node) => simpleParagraph([node]));
    this.add(
      term,
      linesOf(nodes, "p, li, tr, dt, dd, pre, div, br").join(isSimple ? "\n\n" : "\n"),
    );
    return isSimple ? this : this.add("markup", html);
  }

  /** `forText` takes free text, where `term` may only lead to a resource. */
  mentions(term: TermName, mentions: Mention[], forText: TermName = term): this {
    for (const { target, html } of mentions) {
      if (target === undefined) {
        const markup = this.#standalone(html!);
        this.add(forText, { "@value": wordsOf(markup) });
        if (markup.includes("<")) this.add("markup", markup);
        continue;
      }
      const href = this.#iriOf(target);
      this.add(term, href);
      if (html) this.add("markup", element("a", { href, rel: "related" }, html));
    }
    return this;
  }

  #iriOf(target: string): string {
    const { uri } = this.exporting.standard;
    if (target.startsWith("#")) return asIri(uri + target);
    return asIri(/^[a-z][a-z\d+.-]*:/i.test(target) ? target : toUri(target, uri));
  }

  /** With words in its links, and with URIs where the standard has a base. */
  #standalone(html: string): string {
    const { standard } = this.exporting;
    return rewrite(labelLinks(standard, html), "[href]", ({ attributes, attributes: { href } }) =>
      href && !standard.baseMissing && looksLikeIdentifier(href) && !isAbsolute(href)
        ? { ...attributes, href: toUri(href, standard.uri) }
        : undefined,
    );
  }
}
