import path from "node:path";

/** A format of our own decides what an incremental build makes again, but `--formats` shuts it out. */
export const FORMAT = process.argv.some((each) => /^--formats(?:=|$)/.test(each))
  ? "11ty.js"
  : "specsite";

/** The virtual template of our pages that are in no collection. */
export const UNLISTED = `specsite.${FORMAT}`;
/** That of those which join `collections.all`. */
export const LISTED = `specsite-listed.${FORMAT}`;

export function templateOf(inputPath: string): string | undefined {
  return [UNLISTED, LISTED].find((name) => name === path.basename(inputPath));
}
