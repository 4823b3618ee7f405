import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { encodeSegments } from "../model/file-names.js";
import { parsePage } from "../model/html-tree.js";
import { print, select, without, wordsOf } from "../model/html.js";
import type { Site } from "../site/site.js";

const BODY = "[data-pagefind-body]";
const UNSEARCHED = "[data-pagefind-ignore], script, style, template, noscript, nav, form";

export type SearchedPage = Awaited<ReturnType<Required<Site>["guestPages"]>>[number];

/** The user's pages that ask to be found. An incremental build writes only some, so the disk is read. */
export function searchedPages(out: string, files: Iterable<string>): SearchedPage[] {
  return [...files].sort().flatMap((file) => {
    const full = path.join(out, file);
    const text = file.endsWith(".html") && existsSync(full) ? readFileSync(full, "utf8") : "";
    if (file === "404.html" || !text.includes("data-pagefind-body")) return [];
    const page = parsePage(text);
    const bodies = select(page, BODY, BODY);
    if (bodies.length === 0) return [];
    const body = without(bodies, UNSEARCHED, " ");
    const sitePath = `/${file}`.replace(/\/index\.html$/, "/");
    // As Pagefind does, it prefers the first heading to the title.
    const titles = [...select(body, "h1"), ...select(page, "h1"), ...select(page, "title")];
    return {
      path: encodeSegments(sitePath),
      title: titles.map(({ children }) => wordsOf(children)).find(Boolean) ?? sitePath,
      language: select(page, "html")[0]?.attributes.lang || undefined,
      html: print(body),
    };
  });
}
