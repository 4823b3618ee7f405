import { decodePath, isAbsolute } from "../model/identifiers.js";
import { latestRoutes } from "../rendering/across-editions.js";
import type { Page, Site, SiteFile } from "../site/site.js";
import { isLatest } from "./latest.js";
import { sharedFile } from "./shared-file.js";
import { encodePath, encodeUrl } from "./urls.js";

/** Netlify advises against more rules than this. */
const MOST_RULES = 10_000;

type Rule = [from: string, to: string, status: string];

const bare = (path: string): string => path.replace(/(?<=.)\/$/, "");

/** The path as a host that lower-cases it would ask for it. Escapes keep their meaning. */
function lowered(path: string): string {
  return path.replace(/(?:%[\da-f]{2})+|[^%]+/gi, (run) => {
    const decoded = decodePath(run);
    if (decoded === run) return run.toLowerCase();
    return decoded === decoded.toLowerCase() ? run : encodeURIComponent(decoded.toLowerCase());
  });
}

/** The first rule that matches wins. Ours come first, so that a catch-all cannot hide them. */
export function redirectsFile(
  site: Site,
  pages: readonly Page[],
  files: readonly SiteFile[],
): SiteFile {
  const rules = [
    ...latest(site, pages),
    ...moves(site, pages),
    ...caseRewrites(site, pages, files),
  ];
  if (rules.length > MOST_RULES) {
    site.warn(
      `_redirects has the first ${MOST_RULES} of ${rules.length} rules. ` +
        "The page of each moved URI still leads a browser on.",
    );
  }
  return sharedFile(site, "_redirects", (users) => {
    const taken = new Set(users.split("\n").map((line) => bare(line.trim().split(/\s/)[0]!)));
    return rules.slice(0, MOST_RULES).flatMap((rule) => (taken.has(rule[0]) ? [] : rule.join(" ")));
  });
}

/** Forced, as pages stand there for other hosts, unless that would hide a page that is no redirect. */
function latest(site: Site, pages: readonly Page[]): Rule[] {
  const kept = pages.filter((page) => !isLatest(page) && page.path.includes("/latest/"));
  return [...latestRoutes(site)].flatMap(([path, standard]): Rule[] => {
    const [from, to] = [encodePath(site.href(path)), encodeUrl(site.href(standard.path))];
    const status = kept.some((page) => page.path.startsWith(path)) ? "302" : "302!";
    return [
      [bare(from), to, status],
      [`${from}*`, `${to}:splat`, status],
    ];
  });
}

/** A page stands at the old path for other hosts, so the rule must be forced. */
function moves(site: Site, pages: readonly Page[]): Rule[] {
  return pages.flatMap((page) => {
    const { path, redirect } = page;
    if (redirect === undefined || isLatest(page)) return [];
    const to = encodeUrl(isAbsolute(redirect) ? redirect : site.href(redirect));
    return [...new Set([path, lowered(path)])].flatMap((spelling): Rule[] => {
      const from = encodePath(site.href(spelling));
      const rule: Rule = [bare(from), to, "301!"];
      return to.endsWith("/") ? [rule, [`${from}index.json`, `${to}index.json`, "301"]] : [rule];
    });
  });
}

/**
 * Serves a mixed-case folder at its lower-case path too. A redirect would loop on a host that
 * lower-cases, and a rewrite that is not forced does nothing where the host finds the file itself.
 */
function caseRewrites(site: Site, pages: readonly Page[], files: readonly SiteFile[]): Rule[] {
  const folders = new Set<string>();
  for (const { path } of [...pages, ...files]) {
    if (!/[A-Z%\x80-\uffff]/.test(path)) continue;
    const segments = path.split("/").slice(0, -1);
    const last = segments.findLastIndex((segment) => lowered(segment) !== segment);
    if (last > 0) folders.add(segments.slice(0, last + 1).join("/"));
  }
  return [...folders]
    .sort((one, other) => other.split("/").length - one.split("/").length)
    .flatMap((folder): Rule[] => {
      const [from, to] = [lowered(folder), folder].map((path) => encodePath(site.href(path)));
      return [
        [from!, `${to}/`, "200"],
        [`${from}/*`, `${to}/:splat`, "200"],
      ];
    });
}
