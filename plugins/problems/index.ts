import { perStandard } from "../site/reads.js";
import type { Feature } from "../site/site.js";
import { findingPages } from "./finding-pages.js";
import { formerChapters } from "./former-chapters.js";
import { retiredPages } from "./retired-pages.js";

export const contribute: Feature = (site, renderer) => ({
  ...(site.findings && findingPages(site, site.findings, renderer)),
  fallbackPages: [
    ...retiredPages(site, renderer),
    ...perStandard(site.register.standards, (standard) => formerChapters(site, standard, renderer)),
  ],
});
