import { perStandard } from "../site/reads.js";
import type { Feature } from "../site/site.js";
import { definitionPages } from "./definition.js";
import { checklistFile } from "./derived/checklist.js";
import { derivedPages, derivedTabs } from "./derived/pages.js";
import { documentPages } from "./document/pages.js";
import { printStyle } from "../rendering/layout/assets.js";
import { dictionaryPages, elementPages, modelTabs } from "./model/pages.js";
import { objectPages, relationPages } from "./object/pages.js";
import { corePage } from "./site/core.js";
import { homePage, notFoundPage, targetTypesPages } from "./site/home.js";
import { listingPages } from "./site/listings.js";
import { hasTermList, termLink, termListPages, termPages, termsPath } from "./terms/pages.js";

export const contribute: Feature = (site) => ({
  pages: [
    ...perStandard(site, corePage),
    homePage(site),
    notFoundPage(site),
    ...objectPages(site),
    ...perStandard(site, termPages),
    ...perStandard(site, elementPages),
    ...perStandard(site, definitionPages),
    ...perStandard(site, (_, standard) => [
      ...documentPages(site, standard),
      ...derivedPages(site, standard),
    ]),
    ...perStandard(site, relationPages),
  ],
  fallbackPages: [
    ...perStandard(site, termListPages),
    ...perStandard(site, dictionaryPages),
    ...listingPages(site),
    ...targetTypesPages(site),
  ],
  files: perStandard(site, (_, standard) => [
    printStyle(standard),
    { ...checklistFile(site, standard), standard },
  ]),
  slots: { clauseBadge: (standard, clause) => termLink(site, standard, clause) },
  tabs(standard) {
    const t = site.labels(standard);
    return [
      { label: t.overviewTab!, path: standard.path },
      { label: t.documentTab!, path: `${standard.path}document/` },
      ...(hasTermList(standard) ? [{ label: t["derived-terms"]!, path: termsPath(standard) }] : []),
      ...modelTabs(site, standard),
      ...derivedTabs(site, standard),
    ];
  },
});
