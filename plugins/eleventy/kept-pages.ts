import * as zlib from "node:zlib";
import { remembered } from "../model/lists.js";
import type { Bundle } from "../site/kept-files.js";
import { pack } from "../site/packing.js";
import type { SiteFile } from "../site/site.js";

/** The pages of each bundle that are known so far. Eleventy asks for them one by one, in any order. */
const known = new WeakMap<Bundle, Map<SiteFile, string>>();
/** Used again, since V8 answers every few large buffers with a full collection. */
let scratch: WeakRef<Buffer> | undefined;

/** A whole page: from the store, or else rendered and given to it. */
export function htmlOf(page: SiteFile): string {
  const { bundle } = page;
  if (!bundle) return page.content() as string;
  const pages = remembered(known, bundle, () => new Map<SiteFile, string>());
  if (!pages.has(page)) {
    const html = (page.content() as string | Buffer).toString();
    // Eleventy holds every page to the end. This joins its many pieces while they are cheap to drop.
    Number(html);
    pages.set(page, html);
    if (pages.size === bundle.files.length && !bundle.find()) keep(bundle, pages);
  }
  return pages.get(page)!;
}

function keep({ files, keep }: Bundle, pages: Map<SiteFile, string>): void {
  const all = files.map((file) => pages.get(file)!);
  // A character takes at most three bytes.
  const most = 3 * all.reduce((sum, { length }) => sum + length, 0);
  const last = scratch?.deref();
  const bytes = last && last.length >= most ? last : Buffer.allocUnsafeSlow(Math.ceil(most * 1.25));
  scratch = new WeakRef(bytes);
  let end = 0;
  const ends = all.map((html) => (end += bytes.write(html, end)));
  keep(pack(zlib, bytes, ends));
}
