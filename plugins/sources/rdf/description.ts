import { element, is, parse, print, rewrite, wordsOf } from "../../model/html.js";
import { append } from "../../model/lists.js";
import type { Reference } from "../../model/object.js";
import { inertText, joinTexts, literalText, type RichText } from "../../model/text.js";
import { richText } from "../rich-text.js";
import { sanitise } from "../sanitise.js";
import { TYPE, type Resource, type Value } from "./graph.js";
import type { Scope } from "./scope.js";
import { NAMESPACES, TERMS, type TermName } from "./vocabulary.js";

export const collapse = (text: string): string => text.replace(/\s+/g, " ").trim();

/** Takes the properties of one resource, and knows which are left. */
export class Description {
  readonly #taken = new Set([TYPE]);
  /** HTML by its words, so that a text which was edited since does not take stale markup. */
  readonly #markup = new Map<string, string[]>();
  /** The author's words for a link, by its target. */
  readonly #linkWords = new Map<string, string>();

  constructor(
    readonly resource: Resource,
    readonly scope: Scope,
  ) {
    for (const { value: html } of this.take("markup")) {
      const [link, more] = parse(html);
      const words = wordsOf(html);
      if (is(link, "a[href]") && link.attributes.rel === "related" && !more)
        this.#linkWords.set(link.attributes.href!, print(link.children));
      else append(this.#markup, words, html);
    }
  }

  take(term: TermName): Value[] {
    return this.takeIri(TERMS[term].iri);
  }

  /** Of literals in several languages, those in the standard's. */
  takeIri(property: string): Value[] {
    this.#taken.add(property);
    const values = this.scope.graph.flatten(this.resource.properties.get(property) ?? []);
    const languages = [...new Set(values.flatMap(({ language }) => language ?? []))];
    if (languages.length < 2) return values;
    const wanted = this.scope.language.toLowerCase().split("-")[0];
    const chosen = languages.find((each) => each.split("-")[0] === wanted) ?? languages[0];
    const message = `This text is given in several languages, and only "${chosen}" is read.`;
    const hint = 'Choose with "language" in _meta.yaml.';
    this.scope.context.report({ rule: "unsupported-markup", message, at: values[0]!.at, hint });
    return values.filter(({ language = chosen }) => language === chosen);
  }

  left(): [property: string, values: Value[]][] {
    return [...this.resource.properties].filter(([property]) => !this.#taken.has(property));
  }

  line(term: TermName): string | undefined {
    return (
      [...new Set(this.take(term).map(({ value }) => collapse(value)))].join("; ") || undefined
    );
  }

  texts(term: TermName): RichText[] {
    return this.take(term).map((value) => this.#text(value));
  }

  text(term: TermName): RichText | undefined {
    return joinTexts(this.texts(term));
  }

  /** The resources that a property leads to. */
  inner(term: TermName): Description[] {
    return this.take(term).flatMap((value) => {
      const resource = this.scope.graph.at(value);
      return resource ? new Description(resource, this.scope) : [];
    });
  }

  references(...terms: TermName[]): Reference[] {
    return terms.flatMap((term) => this.take(term)).map((value) => this.reference(value));
  }

  reference(value: Value): Reference {
    const { at } = value;
    const target = this.scope.targetOf(value);
    // In quotes, no free text can be taken for an identifier or an anchor.
    if (target === undefined)
      return { target: `"${collapse(value.value)}"`, text: this.#text(value), at };
    const words = this.#linkWords.get(value.value);
    return { target, text: words === undefined ? undefined : this.#html(words, value), at };
  }

  #text(value: Value): RichText {
    if (value.datatype === `${NAMESPACES.rdf}HTML`) return this.#html(value.value, value);
    const html = this.#markup.get(collapse(value.value))?.shift();
    if (html !== undefined) return this.#html(html, value);
    // Line breaks are all the layout that plain text has.
    const lines = rewrite(literalText(value.value, value.at).html, "p", (_, content) =>
      element("p", {}, content().replaceAll("\n", "<br>\n")),
    );
    return inertText(lines, value.at);
  }

  #html(html: string, { at }: Value): RichText {
    const { core, context } = this.scope;
    const relative = rewrite(
      sanitise(html, at),
      "[href]",
      ({ attributes, attributes: { href } }) =>
        core && href!.startsWith(`${core}/`)
          ? { ...attributes, href: href!.slice(core.length) }
          : undefined,
    );
    return richText(context.files, relative, at, { trusted: true });
  }
}
