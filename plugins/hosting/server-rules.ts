import { decodePath, pathUnder, splitUri } from "../model/identifiers.js";
import { pathAndParents } from "../model/paths.js";
import type { Page, Site, SiteFile } from "../site/site.js";
import { encodeUrl } from "./urls.js";

/** The folder of the files that configure a host, and that no reader needs. */
export const HOSTING_PATH = "/_hosting/";

/**
 * For each host that has URIs of this site's standards, the nginx and Apache rules that send them
 * here. Such a URI's page has the same path, under the site's URL.
 */
export function serverRuleFiles(site: Site, pages: readonly Page[]): SiteFile[] {
  const { siteUrl } = site.options;
  if (siteUrl === undefined) return [];
  const target = encodeUrl(splitUri(siteUrl).origin + site.pathPrefix);
  return [...foreignPaths(site, siteUrl, pages)].flatMap(([host, all]) => {
    const name = host.replace(/[^a-z\d.-]/g, "-");
    const paths = [...all].filter(
      (path) => ![...pathAndParents(path)].slice(1).some((parent) => all.has(parent)),
    );
    const heading = `# Sends the URIs of standards on ${name} to ${target}.`;
    const file = (server: string, lines: string[]): SiteFile => ({
      path: `${HOSTING_PATH}${name}.${server}.conf`,
      content: () => `${[heading, ...lines].join("\n")}\n`,
    });
    return [file("nginx", nginxRules(paths, target)), file("apache", apacheRules(paths, target))];
  });
}

/** By host, the decoded paths at and under which everything belongs to this site. */
function foreignPaths(
  site: Site,
  siteUrl: string,
  pages: readonly Page[],
): Map<string, Set<string>> {
  const hosts = new Map<string, Set<string>>();
  const isElsewhere = (uri: string): boolean => pathUnder(uri, siteUrl) === undefined;
  const add = (uri: string): void => {
    const { origin, path } = splitUri(uri);
    // A rule for a whole host, or for a folder that holds this site, would take too much.
    const isApart = isElsewhere(uri) && pathUnder(siteUrl, uri) === undefined;
    if (!path || !isApart || !URL.canParse(origin)) return;
    const { host } = new URL(origin);
    hosts.set(host, (hosts.get(host) ?? new Set()).add(decodePath(path)));
  };
  for (const { uri, allEntries } of site.register.standards) {
    add(uri);
    for (const entry of allEntries) if (entry.path) add(entry.uri);
  }
  // URIs that were moved or withdrawn have pages too.
  for (const { path, standard, entry } of pages) {
    if (entry || !standard || !isElsewhere(standard.uri) || !path.endsWith("/")) continue;
    add(splitUri(standard.uri).origin + path.slice(0, -1));
  }
  return hosts;
}

// Both redirect with 302, because the URIs are permanent and the place of their pages is not.

function nginxRules(paths: string[], target: string): string[] {
  const quoted = (path: string): string => `"${path.replace(/["\\]/g, "\\$&")}"`;
  // The raw request is passed on, so nothing that a client escaped is unescaped.
  const action = `{ add_header Access-Control-Allow-Origin "*"; return 302 "${target}$request_uri"; }`;
  return [
    "# Include this file in that host's server block.",
    ...paths.flatMap((path) => [
      `location = ${quoted(path)} ${action}`,
      `location ^~ ${quoted(`${path}/`)} ${action}`,
    ]),
  ];
}

function apacheRules(paths: string[], target: string): string[] {
  const pattern = (path: string): string =>
    path.replace(/[^\w/-]+/g, (run) => Buffer.from(run).toString("hex").replace(/../g, "\\x$&"));
  return [
    "# Include this file in that host's VirtualHost, or put it in its top .htaccess.",
    ...paths.flatMap((path) => {
      const match = `^(${pattern(path)}(?:/.*)?)$`;
      return [
        `RedirectMatch 302 "${match}" "${target.replaceAll("&", "%26")}$1"`,
        "<IfModule mod_headers.c>",
        `  Header always set Access-Control-Allow-Origin "*" "expr=%{REQUEST_URI} =~ m#${match}#"`,
        "</IfModule>",
      ];
    }),
  ];
}
