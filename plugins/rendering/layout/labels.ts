import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { z } from "zod";
import { remembered } from "../../model/lists.js";
import type { Standard } from "../../model/register.js";
import { didYouMean } from "../../model/suggest.js";
import type { Labels, Site } from "../../site/site.js";
import { LAYOUTS, layoutFolder, readOption } from "./folder.js";

export interface Locale {
  /** The language of the text. */
  language: string;
  /** English, where there are no labels in that language. */
  labelLanguage: string;
  labels: Labels;
}

/** That of the option, or else the one that every standard is in. */
export function siteLanguageOf({ options, register }: Site): string {
  const stated = new Set(register.standards.map(({ spec }) => spec.meta.language));
  return options.language ?? ((stated.size === 1 && [...stated][0]) || "en");
}

/** Gives the locale of a standard, or without one that of the site. */
export function loadLocales(site: Site): (standard?: Standard) => Locale {
  const byLanguage = new Map<string, Labels>();
  for (const language of readdirSync(`${LAYOUTS}labels`)) {
    const files = layoutFolder(`labels/${language}`).map(
      ({ read }) => JSON.parse(read()) as Labels,
    );
    byLanguage.set(language, Object.assign({}, ...files) as Labels);
  }
  for (const [language, labels] of publishersLabels(site, byLanguage.get("en")!)) {
    byLanguage.set(language, { ...byLanguage.get(language), ...labels });
  }

  const siteLanguage = siteLanguageOf(site);
  const locales = new Map<string, Locale>();
  return (standard) => {
    const language = standard?.spec.meta.language ?? siteLanguage;
    return remembered(locales, language, () => {
      const tag = language.toLowerCase();
      const found = [tag.split(/[-_]/)[0]!, tag].map((each) => byLanguage.get(each));
      const labels = Object.assign({}, byLanguage.get("en"), ...found) as Labels;
      return { language, labelLanguage: found.some(Boolean) ? language : "en", labels };
    });
  };
}

function publishersLabels({ options, warn }: Site, english: Labels): [string, Labels][] {
  const folder = options.labels;
  if (folder === undefined) return [];
  const names = readOption(options, "labels", folder, (each) => readdirSync(each).sort());
  return names
    .filter((name) => name.endsWith(".json") && !name.startsWith("."))
    .map((name) => {
      const labels = readOption(options, "labels", path.join(folder, name), readLabels);
      for (const key of Object.keys(labels).filter((each) => !Object.hasOwn(english, each))) {
        const hint = didYouMean(key, Object.keys(english));
        if (hint) warn(`${path.join(folder, name)} has the unknown label "${key}". ${hint}`);
      }
      return [path.basename(name, ".json").toLowerCase(), labels];
    });
}

function readLabels(file: string): Labels {
  const data: unknown = JSON.parse(readFileSync(file, "utf8").replace(/^\ufeff/, ""));
  const result = z.record(z.string(), z.string()).safeParse(data);
  if (!result.success) throw new Error("expected an object whose values are all text");
  return result.data;
}
