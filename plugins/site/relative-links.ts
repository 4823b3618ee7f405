import { readFileSync } from "node:fs";
import { startTagsOf, type Attributes, type StartTag } from "../model/html-tree.js";
import { openTag } from "../model/html.js";
import { decodePath } from "../model/identifiers.js";
import { ASSETS_PATH, fileOf } from "../model/paths.js";
import type { Page, Renderer, Site, SiteFile } from "./site.js";

const LOADER: SiteFile = {
  path: `${ASSETS_PATH}load-module.js`,
  content: () => readFileSync(new URL("../../layouts/hosting/load-module.js", import.meta.url)),
};
const LINKING = new Set(["href", "src", "srcset", "action", "poster"]);
const REFRESH = /(?<=^\d+;\s*url=).*/is;
const ELSEWHERE = /^(?:[a-z][a-z\d+.-]*:|\/\/|[#?]|$)/i;

/**
 * Renders pages that open from a disk. It works on the finished page, so it covers every feature
 * and a publisher's own templates.
 */
export function relativeLinks(
  site: Site,
  files: readonly SiteFile[],
): Pick<Renderer, "page"> & { files: SiteFile[] } {
  const fileHrefs = new Set(files.map(({ path }) => site.href(path)));

  const changed = ({ name, attributes }: StartTag, page: Page): Attributes => {
    const relative = (href: string): string => relativeHref(href, page.path, site.pathPrefix);
    const result = { ...attributes };
    for (const [key, value = ""] of Object.entries(attributes)) {
      // Scripts find their data through attributes of their own.
      const namesFile = key.startsWith("data-") && fileHrefs.has(value);
      if (LINKING.has(key) || namesFile) result[key] = relative(value);
    }
    if (attributes["http-equiv"] === "refresh")
      result.content = attributes.content?.replace(REFRESH, relative);
    if (name !== "script" || attributes.type !== "module" || result.src === attributes.src)
      return result;
    return {
      ...result,
      type: undefined,
      defer: "",
      src: relative(site.href(LOADER.path)),
      "data-module": result.src,
      "data-from-disk": site.labels(page.standard).previewFromDisk,
    };
  };

  return {
    files: [LOADER],
    page(page) {
      const html = site.page(page);
      let [result, done] = ["", 0];
      for (const tag of startTagsOf(html)) {
        const written = openTag(tag.name, changed(tag, page));
        if (written === openTag(tag.name, tag.attributes)) continue;
        // In a drawing, the slash closes the element.
        const closes = html[tag.end - 2] === "/";
        result += html.slice(done, tag.start) + (closes ? `${written.slice(0, -1)}/>` : written);
        done = tag.end;
      }
      return result + html.slice(done);
    },
  };
}

/** A link of the page at `from`, as a path from that page's file to another. */
function relativeHref(href: string, from: string, pathPrefix: string): string {
  if (ELSEWHERE.test(href)) return href;
  const end = href.search(/[?#]|$/);
  const path = href.slice(0, end).replace(/\/$/, "/index.html");
  if (!path.startsWith("/")) return path + href.slice(end);
  const prefix = pathPrefix.split("/").map(decodePath);
  const segments = path.split("/");
  if (prefix.some((name, index) => name !== decodePath(segments[index] ?? ""))) return href;
  // Without "./", a first segment with a colon would be read as a scheme.
  const up = "../".repeat(fileOf(from).split("/").length - 1) || "./";
  return up + (segments.slice(prefix.length).join("/") || "index.html") + href.slice(end);
}
