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

export const contribute: Feature = (site, renderer) => {
  const context = { site, renderer };
  const { standards } = site.register;
  return {
    pages: [
      ...perStandard(standards, (standard) => corePage(context, standard)),
      homePage(context),
      notFoundPage(context),
      ...objectPages(context),
      ...perStandard(standards, (standard) => termPages(context, standard)),
      ...elementPages(context),
      ...definitionPages(context),
      ...perStandard(standards, (standard) => [
        ...documentPages(context, standard),
        ...derivedPages(context, standard),
      ]),
      ...relationPages(context),
    ],
    fallbackPages: [
      ...perStandard(standards, (standard) => termListPages(context, standard)),
      ...dictionaryPages(context),
      ...listingPages(context),
      ...targetTypesPages(context),
    ],
    files: perStandard(standards, (standard) => [
      printStyle(standard),
      { ...checklistFile(context, standard), standard },
    ]),
    slots: { clauseBadge: (standard, clause) => termLink(context, standard, clause) },
    tabs(standard) {
      const t = renderer.labels(standard);
      return [
        { label: t.overviewTab!, path: standard.path },
        { label: t.documentTab!, path: `${standard.path}document/` },
        ...(hasTermList(standard)
          ? [{ label: t["derived-terms"]!, path: termsPath(standard) }]
          : []),
        ...modelTabs(context, standard),
        ...derivedTabs(context, standard),
      ];
    },
  };
};
