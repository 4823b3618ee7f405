import path from "node:path";
import { createClause } from "../../model/document.js";
import { startOf } from "../../model/finding.js";
import { element } from "../../model/html.js";
import type { SpecContent } from "../../model/spec.js";
import { inertText } from "../../model/text.js";
import type { Found } from "../discover.js";
import { emptyContent, type ReadContext } from "../reader.js";
import { languageTag } from "../terms/languages.js";
import { phrasesIn } from "../xml/phrases.js";
import { localizationOf, wordsAt } from "./concept.js";
import { readDataset } from "./dataset.js";

/**
 * Reads the datasets that the metadata name into `context.concepts`, before the text that may name
 * their terms. Where a glossary is a standard `alone`, it gives the content of that.
 */
export function readGlossaries(
  alone: Found | undefined,
  context: ReadContext,
): SpecContent | undefined {
  const { glossaries = [], language: stated } = context.overrides;
  const named = glossaries.map(({ folder, at }) => ({
    folder: path.resolve(path.dirname(at.file), folder.replaceAll("\\", "/").replaceAll("\0", "")),
    at,
  }));
  if (alone && named.length === 0) named.push({ folder: alone.path, at: startOf(alone.files[0]!) });
  const [first] = named.flatMap(({ folder, at }) => readDataset(folder, at, context) ?? []);
  for (const concept of context.concepts.values()) concept.isListed = true;
  if (!alone || !first) return undefined;

  const content = emptyContent();
  const said = (key: string): string | undefined =>
    wordsAt(first.register, key) || wordsAt(first.register, key, "eng") || undefined;
  const tag = languageTag(localizationOf(first.concepts[0]!).code);
  const language = /^[a-z]{2,3}$/.test(tag) ? tag : undefined;
  content.meta = {
    title: said("name") ?? said("title"),
    description: said("description"),
    language,
  };
  const at = startOf(alone.files[0]!);
  content.document.generated = ["glossary"];
  const title = inertText(phrasesIn(stated ?? language).glossary, at);
  const body = inertText(element("div", { "data-generated": "terms" }, ""), at);
  content.document.clauses.push(createClause("glossary", at, { title, body }));
  return content;
}
