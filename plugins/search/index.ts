import { element } from "../model/html.js";
import { ASSETS_PATH } from "../model/paths.js";
import type { Standard } from "../model/register.js";
import { memoise } from "../rendering/context.js";
import { unnoted } from "../site/reads.js";
import type { Feature, SiteFile } from "../site/site.js";
import { catalogueOf, classListOf, labelsKey } from "./catalogue.js";
import { guestItems } from "./guest-items.js";
import { collectItems } from "./items.js";
import { DATA_PATH, lookupFiles } from "./lookup.js";
import { countSpellingFiles, spellingFiles } from "./spellings.js";
import { divideIntoVolumes, indexVolumes } from "./volumes.js";

const SEARCH_PATH = "/search/";

export const contribute: Feature = (site, renderer) => {
  // Under `serve`, an edit need not wait for what only a search asks for.
  const itemsOf = memoise(() => collectItems(site, renderer));
  // They are of no standard, and so are never kept.
  const shards = unnoted(() => lookupFiles(() => itemsOf(site), site, renderer));
  const json = (name: string, value: () => object): SiteFile => ({
    path: `${DATA_PATH}${name}.json`,
    content: () => JSON.stringify(value()),
  });

  const scriptFor = (standard: Standard | undefined): string => {
    const t = renderer.labels(standard);
    const attributes = {
      type: "module",
      src: site.href(`${ASSETS_PATH}search.js`),
      id: "ss-search-script",
      "data-labels": labelsKey(standard),
      "data-standard": standard?.path,
      "data-title": t["search-title"],
      "data-close": t["search-close"],
      "data-failed": t["search-failed"],
    };
    return element("script", attributes, "");
  };
  const scripts = new Map(
    [undefined, ...site.register.standards].map((standard) => [standard, scriptFor(standard)]),
  );

  return {
    pages: [
      {
        path: SEARCH_PATH,
        template: "search/page",
        title: renderer.labels()["search-title"]!,
        unlisted: true,
        view: () => ({ action: site.href(SEARCH_PATH), home: site.href("/") }),
      },
    ],
    files: [
      json("catalogue", () =>
        catalogueOf(site, renderer, {
          items: itemsOf(site),
          shards: shards.length,
          spellingFiles: countSpellingFiles(itemsOf(site)),
        }),
      ),
      json("classes", () => classListOf(itemsOf(site))),
      ...shards,
    ],
    slowFiles: async (signal) => {
      const items = itemsOf(site);
      // Here no page is being made, which would count as having read all these texts.
      for (const item of items) item.words();
      const volumes = divideIntoVolumes(items.filter(({ onlyWraps }) => !onlyWraps));
      const files = await indexVolumes(volumes, site.options, signal);
      // These come only when Eleventy has written its pages, so they have volumes of their own.
      const guests = await guestItems(site);
      const later = divideIntoVolumes(guests, undefined, volumes);
      return [
        ...files,
        ...(await indexVolumes(later, site.options, signal)),
        ...spellingFiles([...items, ...guests], countSpellingFiles(items)),
        json("volumes", () =>
          [...volumes, ...later].map(({ path, language }) => ({ path, language })),
        ),
      ];
    },
    slots: { head: (page) => (page.redirect ? undefined : scripts.get(page.standard)) },
  };
};
