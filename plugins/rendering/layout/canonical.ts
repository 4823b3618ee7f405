import { isAbsolute } from "../../model/identifiers.js";
import { question } from "../../site/reads.js";
import type { Page, Site } from "../../site/site.js";
import { memoise } from "../memoise.js";

const urisByPath = memoise(({ register }: Site) => {
  const owners = register.standards.flatMap((standard) => [standard, ...standard.allEntries]);
  return new Map(owners.reverse().map(({ path, uri }) => [path, uri]));
});

const uriAt = question("uri", (site, path) => urisByPath(site).get(path));

function addressOf(site: Site, { standard, entry }: Page, path: string): string | undefined {
  if (entry?.path === path) return entry.uri;
  if (standard?.path === path) return standard.uri;
  if (standard && path.startsWith(standard.path)) {
    return `${standard.uri}/${path.slice(standard.path.length)}`;
  }
  return site.options.siteUrl && site.options.siteUrl + path;
}

/** The address that a page is known by. For a redirect, that of the page it leads to. */
export function canonicalOf(site: Site, page: Page): string | undefined {
  if (page.path === "/404.html") return undefined;
  if (page.redirect && isAbsolute(page.redirect)) return page.redirect;
  const address = page.redirect
    ? (uriAt(site, page.redirect) ?? addressOf(site, page, page.redirect))
    : addressOf(site, page, page.path);
  return address && isAbsolute(address) ? address : undefined;
}
