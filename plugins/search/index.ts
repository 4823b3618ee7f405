import { element } from "../model/html.js";
import { ASSETS_PATH } from "../model/paths.js";
import type { Standard } from "../model/register.js";
import { memoise } from "../rendering/memoise.js";
import { unnoted } from "../site/reads.js";
import type { Feature, SiteFile } from "../site/site.js";
import { catalogueOf, classListOf, labelsKey } from "./catalogue.js";
import { extractOf } from "./extract.js";
import { guestItems } from "./guest-items.js";
import { countShards, divideIntoShards, printShard, retiredRows } from "./lookup.js";
import { recordOf } from "./records.js";
import { countSpellingFiles, divideSpellings, spellingsOf } from "./spellings.js";
import { batchesOf } from "./subjects.js";
import { divideIntoVolumes, indexVolumes } from "./volumes.js";

const SEARCH_PATH = "/search/";
const DATA_PATH = "/search/data/";

export const contribute: Feature = (site) => {
  // No page depends on them, and `extractOf` notes the sources of each.
  const batches = unnoted(() => batchesOf(site));
  const count = batches.reduce((sum, { subjects }) => sum + subjects.length, 0);
  const [shards, spellingFiles] = [countShards(count), countSpellingFiles(count)];
  // Under `serve`, an edit need not wait for what only a search asks for.
  const extractsOf = memoise(() => batches.map((each) => extractOf(each, site)));
  const shardsOf = memoise(() =>
    divideIntoShards(
      [...extractsOf(site).flatMap(({ rows }) => rows), ...retiredRows(site)],
      shards,
    ),
  );
  const json = (name: string, value: () => object): SiteFile => ({
    path: `${DATA_PATH}${name}.json`,
    content: () => JSON.stringify(value()),
  });

  const scriptFor = (standard: Standard | undefined): string => {
    const t = site.labels(standard);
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
        title: site.labels()["search-title"]!,
        unlisted: true,
        view: () => ({ action: site.href(SEARCH_PATH), home: site.href("/") }),
      },
    ],
    files: [
      json("catalogue", () => {
        const kinds = new Set(extractsOf(site).flatMap((each) => each.kinds));
        return catalogueOf(site, { kinds, shards, spellingFiles });
      }),
      json("classes", () => classListOf(extractsOf(site).flatMap(({ classes }) => classes))),
      ...Array.from({ length: shards }, (_, index) => ({
        path: `${DATA_PATH}${index}.json`,
        content: () => printShard(shardsOf(site)[index]!),
      })),
    ],
    slowFiles: async (signal) => {
      const extracts = extractsOf(site);
      const volumes = divideIntoVolumes(extracts.flatMap(({ records }) => records));
      const files = await indexVolumes(volumes, site.options, signal);
      // These come only when Eleventy has written its pages, so they have volumes of their own.
      const guests = await guestItems(site);
      const later = divideIntoVolumes(guests.map(recordOf), undefined, volumes);
      const spellings = [...extracts.map((each) => each.spellings), spellingsOf(guests)];
      return [
        ...files,
        ...(await indexVolumes(later, site.options, signal)),
        ...divideSpellings(spellings, spellingFiles).map((list, index) =>
          json(`spellings-${index}`, () => list),
        ),
        json("volumes", () =>
          [...volumes, ...later].map(({ path, language }) => ({ path, language })),
        ),
      ];
    },
    slots: { head: (page) => (page.redirect ? undefined : scripts.get(page.standard)) },
  };
};
