import { existsSync } from "node:fs";
import path from "node:path";
import { digest } from "../cache/digest.js";
import { relativePath } from "../model/file-names.js";
import { remembered } from "../model/lists.js";
import { fileOf } from "../model/paths.js";
import type { Plan } from "../plan.js";
import type { Bundle } from "../site/kept-files.js";
import type { SiteFile } from "../site/site.js";
import type { BuildEvent } from "./config.js";
import { htmlOf } from "./kept-pages.js";
import type { Build } from "./session.js";

type Pages = Plan["pages"];

/** What Eleventy has written of our pages while it watches, so that it is spared those that are the same. */
export class WrittenPages {
  /** The hash of each page that is in place, by its file. Empty after a build that failed. */
  #inPlace = new Map<string, string>();
  /** The same, before this build. Empty if the site's own files have changed, which transforms may use. */
  #earlier = new Map<string, string>();
  readonly #given = new Map<string, string>();
  /** The hashes of a bundle's pages, by its first path, so that one that is the same stays packed. */
  readonly #bundles = new Map<string, { packed?: string; hashes: string[] }>();

  noteChange(isOurs: boolean): void {
    this.#earlier = isOurs ? this.#inPlace : new Map();
    this.#inPlace = new Map();
    this.#given.clear();
  }

  /** Without those that are in place, but never none: a template with no page would go unnoticed. */
  toWrite({ plan, out, options }: Build, pages: Pages): Pages {
    if (!plan.site.live || (options.layout ?? options.templates) !== undefined) return pages;
    const bundles = new Map<Bundle, string[]>();
    const hashOf = (page: SiteFile, { bundle } = page): string =>
      bundle
        ? remembered(bundles, bundle, () => this.#hashesOf(bundle))[bundle.files.indexOf(page)]!
        : digest(htmlOf(page));
    return pages.filter((page, index) => {
      const [file, hash] = [fileOf(page.path), hashOf(page)];
      const isSame =
        index > 0 && this.#earlier.get(file) === hash && existsSync(path.join(out, file));
      if (isSame) return false;
      this.#earlier.delete(file);
      this.#given.set(file, hash);
      return true;
    });
  }

  #hashesOf(bundle: Bundle): string[] {
    const { path: first } = bundle.files[0]!;
    const known = this.#bundles.get(first);
    if (known?.packed && known.packed === packedHash(bundle)) return known.hashes;
    const hashes = bundle.files.map((page) => digest(htmlOf(page)));
    this.#bundles.set(first, { packed: packedHash(bundle), hashes });
    return hashes;
  }

  /** `foreign` are the files that the user's templates have taken. */
  noteEnd({ out }: Build, results: BuildEvent["results"] = [], foreign: ReadonlySet<string>): void {
    const inPlace = this.#earlier;
    for (const result of results) {
      const file = result?.outputPath && relativePath(out, result.outputPath);
      if (!file) continue;
      // A page in `collections.all` is always written, and may have taken the place of another.
      if (this.#given.has(file)) inPlace.set(file, this.#given.get(file)!);
      else inPlace.delete(file);
    }
    for (const file of foreign) inPlace.delete(file);
    [this.#inPlace, this.#earlier] = [inPlace, new Map()];
  }
}

/** Undefined unless the store has all its pages. */
function packedHash(bundle: Bundle): string | undefined {
  const packed = bundle.find();
  return packed && digest([digest(packed.bytes), packed.ends, packed.stamps]);
}
