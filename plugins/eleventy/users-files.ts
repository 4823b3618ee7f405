import { copyFileSync, existsSync, statSync } from "node:fs";
import path from "node:path";
import { relativePath } from "../model/file-names.js";
import { fileOf } from "../model/paths.js";
import type { SiteFile } from "../site/site.js";
import { templateOf } from "./template-names.js";
import type { BuildEvent } from "./config.js";

/** What the user's own templates and copies put in the output folder. */
export class UsersFiles {
  /** As Eleventy gives them: with no path prefix, and not encoded. */
  urls = new Set<string>();
  /** The source of each copied file. */
  readonly copies = new Map<string, string>();

  notePages(inputPathToUrl: Record<string, (string | false)[]>): void {
    const own = Object.entries(inputPathToUrl).filter(([inputPath]) => !templateOf(inputPath));
    this.urls = new Set(own.flatMap(([, urls]) => urls.filter((url) => url !== false)));
  }

  noteCopies(byUrl: Record<string, string>): void {
    for (const [file, source] of this.copies) if (!existsSync(source)) this.copies.delete(file);
    for (const [url, source] of Object.entries(byUrl)) {
      this.copies.set(decodeURI(url).slice(1), source);
    }
  }

  /** Eleventy copies while it writes pages, so one of ours may have been the later. */
  copyAgain(out: string, ours: readonly SiteFile[]): void {
    const files = ours.map((each) => fileOf(each.path));
    for (const file of files.filter((each) => this.copies.has(each))) {
      const [source, target] = [this.copies.get(file)!, path.join(out, file)];
      if (existsSync(target) && statSync(source).isFile()) copyFileSync(source, target);
    }
  }

  /** Relative to the output folder. A URL transform may hide a file's name, which `results` has. */
  all(out: string, results: BuildEvent["results"] = []): Set<string> {
    const written = results.flatMap((result) =>
      result?.outputPath && !templateOf(result.inputPath)
        ? relativePath(out, result.outputPath)
        : [],
    );
    const pages = [...this.urls].map((url) => url.replace(/\/$/, "/index.html").slice(1));
    return new Set([...written, ...pages, ...this.copies.keys()]);
  }
}
