import { decodePath, pathUnder, splitUri } from "./identifiers.js";

/** The folders under a core URI that hold derived pages and downloads. */
export const DERIVED_PAGES = [
  "document",
  "history",
  "coverage",
  "test-suite",
  "conformance",
  "normative-references",
  "class-dependencies",
  "checklist",
  "changes",
  "problems",
  "downloads",
] as const;
export type DerivedPage = (typeof DERIVED_PAGES)[number];

export const ASSETS_PATH = "/assets/specsite/";

/** Folders and files at the top of a site that no object may take. */
export const SITE_PATHS = [
  "/search/",
  "/pagefind/",
  ASSETS_PATH,
  "/specsite.json",
  "/sitemap.xml",
  "/404.html",
  "/_headers",
  "/_redirects",
] as const;

/** True for a page that would stand where the site keeps its own files. */
export function takesSiteFile(path: string): boolean {
  const decoded = decodePath(path);
  return (
    SITE_FOLDERS.some((folder) => decoded.startsWith(folder)) ||
    PAGE_FILES.some((file) => decoded.includes(`/${file}/`))
  );
}
const SITE_FOLDERS = SITE_PATHS.filter((path) => path !== "/search/").map((path) =>
  path.replace(/\/?$/, "/"),
);

/** The files in the folder of a page. No path may use these names for a folder. */
export const PAGE_FILES = ["index.html", "index.json", "index.jsonld", "index.ttl"] as const;

/** The site path of a URI's page. It starts and ends with a slash and has no path prefix. */
export function pagePath(uri: string, siteUrl: string | undefined): string {
  const underSite = siteUrl === undefined ? undefined : pathUnder(uri, siteUrl);
  return `${underSite ?? splitUri(uri).path}/`;
}

/** Equal for two site paths that some file system or host does not tell apart. */
export function foldPath(path: string): string {
  return decodePath(path).normalize("NFC").toLowerCase().replace(/\/$/, "");
}

/** The file behind a site path, relative to the output folder. */
export function fileOf(path: string): string {
  const file = decodePath(path).slice(1);
  return path.endsWith("/") ? `${file}index.html` : file;
}

/** The path and each shorter one, longest first: "/a/b", "/a", "". */
export function* pathAndParents(path: string): Generator<string> {
  for (let end = path.length; end >= 0; end = end ? path.lastIndexOf("/", end - 1) : -1) {
    yield path.slice(0, end);
  }
}
