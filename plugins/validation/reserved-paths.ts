import { DERIVED_PAGES, foldPath, PAGE_FILES, pathAndParents, SITE_PATHS } from "../model/paths.js";

const SITE = new Set<string>(SITE_PATHS.map(foldPath));
const FILES = new Set<string>(PAGE_FILES);
const DERIVED = new Set<string>(DERIVED_PAGES);
const LAST_NAMES = new Set([...SITE, ...FILES, ...DERIVED].map((path) => path.split("/").pop()));

/** Why the site needs a folded path for itself, as the end of a sentence. `cores` are folded too. */
export function reservation(folded: string, cores: ReadonlySet<string>): string | undefined {
  if (!folded.split("/").some((name) => LAST_NAMES.has(name))) return undefined;
  for (const path of pathAndParents(folded)) {
    const slash = path.lastIndexOf("/");
    const name = path.slice(slash + 1);
    if (FILES.has(name)) return `needs a folder "${name}", where a page has a file of that name`;
    // The search page is one page, and leaves the paths under it free.
    if (SITE.has(path) && (path === folded || path !== "/search")) {
      return `takes the path "${path}", which the site keeps for itself`;
    }
    const holdsMore = name === "document" || name === "downloads";
    if (DERIVED.has(name) && (path === folded || holdsMore) && cores.has(path.slice(0, slash))) {
      return `takes the path "/${name}", which each standard keeps for its own pages`;
    }
  }
  return undefined;
}
