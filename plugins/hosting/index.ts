import { readFileSync } from "node:fs";
import type { Feature, SiteFile } from "../site/site.js";
import { headersFile } from "./headers.js";
import { isLatest, latestHead, latestPages } from "./latest.js";
import { redirectsFile } from "./redirects.js";
import { HOSTING_PATH, serverRuleFiles } from "./server-rules.js";
import { sitemapFiles } from "./sitemap.js";

const EDGE_FUNCTION: SiteFile = {
  path: `${HOSTING_PATH}edge-functions/negotiate.js`,
  content: () => readFileSync(new URL("../../layouts/hosting/negotiate.js", import.meta.url)),
};

/** Writes what hosts and search engines read, and the redirects of `latest/`. */
export const contribute: Feature = (site) => ({
  fallbackPages: latestPages(site),
  slots: { head: (page) => (isLatest(page) ? latestHead(site) : undefined) },
  listings: (pages, files) => [
    ...sitemapFiles(site, pages),
    headersFile(site),
    redirectsFile(site, pages, files),
    ...serverRuleFiles(site, pages),
    ...(site.options.edgeFunction ? [EDGE_FUNCTION] : []),
  ],
});
