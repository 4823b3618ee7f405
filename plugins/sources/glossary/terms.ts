import path from "node:path";
import { allClauses } from "../../model/document.js";
import type { Position } from "../../model/finding.js";
import { textsOfSpec } from "../../model/spec-texts.js";
import { element, escapeHtml, select, withoutIds } from "../../model/html.js";
import type { SpecContent } from "../../model/spec.js";
import { inertText, joinTexts, literalText, type RichText } from "../../model/text.js";
import { wordsIn } from "../asciidoc/labels.js";
import type { Markup, ReadContext } from "../reader.js";
import { languageBlock, languageTag } from "../terms/languages.js";
import { segmentOf, type Term, type TermField } from "../terms/term.js";
import { designationsOf, listOf, localizationOf, namingOf, sourcesOf, wordsAt } from "./concept.js";
import type { Concept, Localization } from "./concept.js";
import {
  illustrationsOf,
  optionalLink,
  prose,
  sourceHtml,
  withMentions,
  type Piece,
} from "./texts.js";

/** Adds the terms of the standard's glossaries to those of its document, which win. */
export async function withConcepts(
  own: Term[],
  content: SpecContent,
  context: ReadContext,
): Promise<Term[]> {
  const language = context.overrides.language ?? content.meta.language;
  const writer = new ConceptWriter(content, context, language);
  const keyOf = ({ name, domain = "" }: { name: string; domain?: string }): string =>
    `${segmentOf(name)} ${domain}`;
  const defined = new Map(own.map((term) => [keyOf(term), term]));
  const byAnchor = new Map(own.map((term) => [term.inDocument?.anchors[0], term]));
  const taken = anchorsIn(content);
  const terms = [...own];
  for (const concept of context.concepts.values()) {
    const { anchor, isShown, isListed, dataset } = concept;
    const naming = namingOf(concept, language);
    const anchors = taken.has(anchor) ? [] : [anchor];
    const shown = isShown && byAnchor.get(anchor);
    if (shown) {
      Object.assign(shown, { id: naming.id, status: naming.status });
      Object.assign(shown.texts, await writer.beyondEntry(concept));
    }
    if (shown || !isListed) continue;
    (content.document.generated ??= []).push(...anchors);
    const twin = !naming.status && defined.get(keyOf(naming));
    if (twin) twin.anchors = [...(twin.anchors ?? []), ...anchors];
    else {
      const texts = { ...(await writer.entry(concept)), ...(await writer.beyondEntry(concept)) };
      terms.push({
        ...naming,
        anchors,
        texts,
        group: `glossary "${path.basename(dataset.folder)}"`,
      });
    }
  }
  return terms;
}

function anchorsIn(content: SpecContent): Set<string | undefined> {
  return new Set([
    ...allClauses(content.document.clauses).map(({ anchor }) => anchor),
    ...content.objects.flatMap(({ anchors }) => anchors),
    ...textsOfSpec(content).flatMap(({ html }) =>
      select(html, "[id]").map(({ attributes }) => attributes.id),
    ),
  ]);
}

// Nearly all texts have none, and so a large glossary need not pass through Asciidoctor.
const MARKUP = /[*_`#^~[{\n]|<<|\+\S|:\/\/|&#?\w+;/;

class ConceptWriter {
  #markup?: Required<Markup>;

  constructor(
    readonly content: SpecContent,
    readonly context: ReadContext,
    readonly language: string | undefined,
  ) {}

  async entry(concept: Concept): Promise<Term["texts"]> {
    const own = localizationOf(concept, this.language);
    const { at } = own.data;
    const { examples, ...texts } = await this.#prose(concept, own);
    const illustrations: RichText[] = [];
    for (const piece of illustrationsOf(concept, own, this.context))
      illustrations.push(await this.#text(piece));
    const sources = sourcesOf(own, concept).map((each) =>
      element("p", {}, sourceHtml(each, false)),
    );
    const all = {
      ...texts,
      examples: joinTexts([examples, ...illustrations]),
      designations: textOf(designationsHtml(own).slice(1), at),
      source: textOf(sources, at),
    };
    const lang = languageTag(own.code);
    const isForeign = lang !== (this.language ?? "en").split("-")[0];
    if (isForeign && all.definition)
      all.definition = wrapped(all.definition, (html) =>
        element("div", { lang, dir: "auto" }, html),
      );
    return all;
  }

  /** What a terms clause does not show. */
  async beyondEntry(concept: Concept): Promise<Term["texts"]> {
    const own = localizationOf(concept, this.language);
    const translations: RichText[] = [];
    for (const other of concept.localizations.filter((each) => each !== own)) {
      const { definition, notes, examples } = await this.#prose(concept, other);
      const names = inertText(designationsHtml(other).join(""), other.data.at);
      const whole = joinTexts([names, definition, notes, examples])!;
      translations.push(wrapped(whole, (html) => languageBlock(other.code, html, this.language)));
    }
    const related = listOf(concept, "related").flatMap((relation) => {
      const other = concept.dataset.byId.get(wordsAt(relation, "ref", "id"));
      const link = other && optionalLink(other.anchor, namingOf(other, this.language).name);
      const type = escapeHtml(wordsAt(relation, "type").replaceAll("_", " "));
      return link ? element("p", {}, type ? `${link} (${type})` : link) : [];
    });
    return { translations: joinTexts(translations), related: textOf(related, own.data.at) };
  }

  async #prose(concept: Concept, own: Localization): Promise<Term["texts"]> {
    const words = wordsIn(this.language);
    const texts: Term["texts"] = {};
    for (const [field, pieces] of Object.entries(prose(own))) {
      const made: RichText[] = [];
      for (const [index, { value, at }] of pieces.entries()) {
        const text = await this.#text({
          text: withMentions(value.trim(), concept.dataset, false),
          at,
        });
        const isNote = field === "notes";
        const title = isNote ? `${words.note} ${index + 1} ${words.noteToEntry}` : words.example;
        const boxed = (html: string): string =>
          element(
            "div",
            { class: isNote ? "note" : "example" },
            element("p", { class: "block-title" }, title) + html,
          );
        made.push(field === "definition" ? text : wrapped(text, boxed));
      }
      texts[field as TermField] = joinTexts(made);
    }
    return texts;
  }

  async #text({ text: source, at }: Piece): Promise<RichText> {
    if (!MARKUP.test(source)) return literalText(source, at);
    this.#markup ??= (await import("../asciidoc/markup.js")).asciidocMarkup(
      this.context,
      this.content.document,
    );
    const text = this.#markup.text(source, at);
    await this.#markup.finish();
    return wrapped(text, withoutIds);
  }
}

function designationsHtml(own: Localization): string[] {
  return designationsOf(own).map(({ name, domain, standing }, index) => {
    const field = domain ? ` ${element("span", { class: "term-domain" }, escapeHtml(domain))}` : "";
    return element(
      "p",
      { class: `term-${index === 0 ? "preferred" : standing}` },
      escapeHtml(name) + field,
    );
  });
}

const wrapped = (text: RichText, wrap: (html: string) => string): RichText => ({
  ...text,
  html: wrap(text.html),
});

function textOf(blocks: string[], at: Position): RichText | undefined {
  return blocks.length > 0 ? inertText(blocks.join(""), at) : undefined;
}
