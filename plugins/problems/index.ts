import { perStandard } from "../site/reads.js";
import type { Feature } from "../site/site.js";
import { findingPages } from "./finding-pages.js";
import { formerChapters } from "./former-chapters.js";
import { retiredPages } from "./retired-pages.js";

export const contribute: Feature = (site) => ({
  ...(site.findings && findingPages(site, site.findings)),
  fallbackPages: [...retiredPages(site), ...perStandard(site, formerChapters)],
});
