import { escapeHtml } from "../model/html.js";
import { splitUri } from "../model/identifiers.js";
import { canonicalOf } from "../rendering/layout/canonical.js";
import type { Page, Site, SiteFile } from "../site/site.js";

// The limits of the sitemap protocol, with room for the markup.
const MOST_URLS = 50_000;
const MOST_BYTES = 45 * 1024 * 1024;

/** `sitemap.xml`, which past the limits is an index of several files. */
export function sitemapFiles(site: Site, pages: readonly Page[]): SiteFile[] {
  const origin = originOf(site);
  if (!origin) return [];
  const locationOf = (path: string, canonical?: string): string => {
    const served = origin + site.href(path);
    // A page's URI has no slash at its end. One on another host may not be listed here.
    const address = `${canonical}/` === served ? canonical! : served;
    return escapeHtml(address.replace(/[^!-~]+/g, encodeURI)).replaceAll("'", "&apos;");
  };
  const listing = (path: string, root: string, item: string, locations: string[]): SiteFile => ({
    path,
    content: () =>
      [
        '<?xml version="1.0" encoding="UTF-8"?>',
        `<${root} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">`,
        ...locations.map((location) => `<${item}><loc>${location}</loc></${item}>`),
        `</${root}>\n`,
      ].join("\n"),
  });

  const groups: string[][] = [[]];
  let bytes = 0;
  for (const page of pages.filter(({ unlisted, redirect }) => !unlisted && !redirect)) {
    const location = locationOf(page.path, canonicalOf(site, page));
    bytes += location.length;
    if (groups.at(-1)!.length === MOST_URLS || bytes > MOST_BYTES) {
      groups.push([]);
      bytes = location.length;
    }
    groups.at(-1)!.push(location);
  }
  if (groups.length === 1) return [listing("/sitemap.xml", "urlset", "url", groups[0]!)];
  const parts = groups.map((group, at) =>
    listing(`/sitemap-${at + 1}.xml`, "urlset", "url", group),
  );
  const locations = parts.map(({ path }) => locationOf(path));
  return [listing("/sitemap.xml", "sitemapindex", "sitemap", locations), ...parts];
}

/** A sitemap needs a host. With no site URL, it is that of the URIs, if they share one. */
function originOf({ options, register }: Site): string | undefined {
  if (options.siteUrl) return splitUri(options.siteUrl).origin;
  const origins = new Set(register.standards.map(({ uri }) => splitUri(uri).origin));
  origins.delete("");
  return origins.size === 1 ? [...origins][0] : undefined;
}
