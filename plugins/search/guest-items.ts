import { wordsOf } from "../model/html.js";
import { siteLanguageOf } from "../rendering/layout/labels.js";
import type { Site } from "../site/site.js";
import { primaryLanguage, type Searchable } from "./items.js";

/** The pages of the Eleventy site that we are a guest in. They belong to no standard. */
export async function guestItems(site: Site): Promise<Searchable[]> {
  const pages = (await site.guestPages?.()) ?? [];
  return pages.map(({ path, title, language = siteLanguageOf(site), html }) => {
    const words = wordsOf(html);
    return {
      path,
      kind: "page",
      language: primaryLanguage(language),
      title,
      heading: title,
      entries: [],
      classes: [],
      size: words.length,
      words,
    };
  });
}
