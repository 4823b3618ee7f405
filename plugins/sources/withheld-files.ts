import { realpathSync } from "node:fs";
import { attempt } from "../model/attempt.js";
import { rewrite } from "../model/html.js";
import { textsOfSpec } from "../model/spec-texts.js";
import type { Spec } from "../model/spec.js";
import { ASSET_SCHEME } from "../model/text.js";

/** A link to a file publishes it whole. So it may not lead to a source that has withheld text. */
export function unlinkWithheldFiles(specs: readonly Spec[], sources: readonly string[]): void {
  if (sources.length === 0) return;
  const withheld = new Set(sources.map(realFile));
  for (const spec of specs) {
    for (const text of textsOfSpec(spec)) {
      const refused = new Set<string | undefined>();
      for (const { written, at, found } of text.assets) {
        if (!found?.file || !withheld.has(realFile(found.file))) continue;
        refused.add(ASSET_SCHEME + found.key);
        const message = `The file "${written}" holds withheld text, so it is not published.`;
        spec.findings.push({ rule: "unsupported-markup", message, at, hint: "Remove the link." });
      }
      if (refused.size === 0) continue;
      text.assets = text.assets.filter(({ found }) => !refused.has(ASSET_SCHEME + found?.key));
      text.html = rewrite(text.html, "[href], [src]", ({ attributes: { href, src, ...rest } }) =>
        refused.has(href ?? src) ? rest : undefined,
      );
    }
  }
}

function realFile(file: string): string {
  return attempt(() => realpathSync.native(file)) ?? file;
}
