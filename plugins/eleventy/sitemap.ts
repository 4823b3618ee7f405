import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { unescapeHtml } from "../model/html.js";
import { decodePath } from "../model/identifiers.js";
import { fileOf } from "../model/paths.js";
import type { SiteFile } from "../site/site.js";
import { warn, type Build } from "./session.js";

const SITEMAP = "sitemap.xml";
const OTHER_NAME = "sitemap-specsite.xml";

/** Our sitemap under another name, where the user's takes its place and leaves out our pages. */
export function displacedSitemap(build: Build, foreign: ReadonlySet<string>): SiteFile[] {
  const { plan, out, options } = build;
  const ours = plan.files.find((file) => file.path === `/${SITEMAP}`);
  if (!ours || !foreign.has(SITEMAP)) return [];
  const sitemaps = [...foreign].filter((file) => /sitemap.*\.xml$/.test(file));
  const listed = new Set(sitemaps.flatMap((file) => pathsIn(path.join(out, file))));
  const missing = plan.pages.filter(
    ({ page }) =>
      !page.unlisted &&
      !page.redirect &&
      !foreign.has(fileOf(page.path)) &&
      ![plan.site.pathPrefix, ""].some((prefix) => listed.has(comparable(prefix + page.path))),
  );
  if (missing.length === 0) return [];
  const otherWay = options.addToCollections ? "" : ", or set the option addToCollections";
  warn(
    `The site's own ${SITEMAP} leaves out ${missing.length} of Specsite's pages, so they are in ` +
      `${OTHER_NAME}. Name that file in robots.txt${otherWay}.`,
  );
  return [{ ...ours, path: `/${OTHER_NAME}` }];
}

const comparable = (sitePath: string): string => decodePath(sitePath).replace(/\/$/, "");

/** It reads by pattern, as a sitemap need not be well formed to show what it is meant to list. */
function pathsIn(sitemap: string): string[] {
  const text = existsSync(sitemap) ? readFileSync(sitemap, "utf8") : "";
  return Array.from(text.matchAll(/<loc>([^<]*)<\/loc>/g), ([, location]) =>
    comparable(unescapeHtml(location!.trim()).replace(/^\w+:\/\/[^/]*/, "")),
  );
}
