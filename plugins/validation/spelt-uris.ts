import { startOf, type Position } from "../model/finding.js";
import { select, wordsOf } from "../model/html.js";
import type { AnyEntry, Standard } from "../model/register.js";
import type { SourceLines } from "./source-lines.js";
import { textsIn } from "./texts.js";

export interface SpeltUri {
  uri: string;
  entry?: AnyEntry;
  /** Searches the source, so ask only for what is reported. */
  locate(): Position;
}

const URI = /https?:\/\/[^\s"'<>`,;()[\]\\|“”‘’]+/g;
// A clause's text may run over several pages of listings.
const WITHIN_LINES = 3000;

/** The URIs on the standard's own host that stand in its code and examples, where they are no links. */
export function* urisInCode(standard: Standard, sources: SourceLines): Generator<SpeltUri> {
  const host = /^https?:(\/\/[^/]+)/.exec(standard.uri)?.[1];
  if (!host) return;
  // An example is often included from a file of its own.
  const inOtherFile = (pattern: RegExp): Position | undefined => {
    for (const start of standard.spec.files?.map(startOf) ?? []) {
      const found = sources.find(start, pattern, Infinity);
      if (found !== start) return found;
    }
    return undefined;
  };
  for (const { text, entry } of textsIn(standard)) {
    if (!text.html.includes(host)) continue;
    const linked = new Set(text.links.map(({ target }) => target));
    const lastSeen = new Map<string, Position>();
    for (const { children } of select(text.html, "pre, code", "pre, code")) {
      for (const [written] of wordsOf(children).matchAll(URI)) {
        const uri = written.replace(/(?<!\.)[.:]$/, "");
        if (!uri.includes(host) || linked.has(uri)) continue;
        const locate = (): Position => {
          const last = lastSeen.get(uri);
          const from = last ? { ...last, column: last.column + 1 } : text.at;
          const pattern = new RegExp(`${uri.replace(/\W/g, "\\$&")}(?![\\w/-])`);
          const found = sources.find(from, pattern, WITHIN_LINES);
          if (found === from) return last ?? inOtherFile(pattern) ?? from;
          lastSeen.set(uri, found);
          return found;
        };
        yield { uri, entry, locate };
      }
    }
  }
}
