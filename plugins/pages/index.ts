import { element } from "../model/html.js";
import { ASSETS_PATH } from "../model/paths.js";
import type { Feature } from "../site/site.js";
import { definitionPages } from "./definition.js";
import { checklistFile } from "./derived/checklist.js";
import { derivedPages, derivedTabs } from "./derived/pages.js";
import { documentPages } from "./document/pages.js";
import { LATEST_TEMPLATE } from "../rendering/across-editions.js";
import { printStyle } from "../rendering/layout/assets.js";
import { objectPages, relationPages } from "./object/pages.js";
import { corePage } from "./site/core.js";
import { homePage, notFoundPage, targetTypesPages } from "./site/home.js";
import { latestPages } from "./site/latest.js";
import { listingPages } from "./site/listings.js";

export const contribute: Feature = (site, renderer) => {
  const context = { site, renderer };
  const { standards } = site.register;
  const latestHead =
    '<meta name="robots" content="noindex">' +
    element("script", { src: site.href(`${ASSETS_PATH}latest.js`), defer: "" }, "");
  const listings = listingPages(context);
  return {
    pages: [
      ...standards.map((standard) => corePage(context, standard)),
      homePage(context),
      notFoundPage(context),
      ...objectPages(context),
      ...definitionPages(context),
      ...standards.flatMap((standard) => [
        ...documentPages(context, standard),
        ...derivedPages(context, standard),
      ]),
      ...relationPages(context),
    ],
    // Read once every feature has its pages, to which `latest/` leads too.
    get fallbackPages() {
      const all = [...site.contributions.flatMap(({ pages = [] }) => pages), ...listings];
      return [...latestPages(context, all), ...listings, ...targetTypesPages(context)];
    },
    files: standards.flatMap((standard) => [
      printStyle(standard),
      checklistFile(context, standard),
    ]),
    slots: { head: ({ template }) => (template === LATEST_TEMPLATE ? latestHead : undefined) },
    tabs(standard) {
      const t = renderer.labels(standard);
      return [
        { label: t.overviewTab!, path: standard.path },
        { label: t.documentTab!, path: `${standard.path}document/` },
        ...derivedTabs(context, standard),
      ];
    },
  };
};
