import type { Finding } from "../model/finding.js";
import { cleanIdentifier, toUri, uriKey } from "../model/identifiers.js";
import { RELATIONS } from "../model/object.js";
import type { Entry, Standard } from "../model/register.js";
import type { SourceLines } from "./source-lines.js";

const IDENTIFIER = /(?:https?:\/)?\/[^\s"'[\]{},<>#]+/g;

// The fields of an object end at a blank line or at the next object, and long before this.
const FIELD_LINES = 50;

/** The URI of the class that an object would belong to by its path. */
export function holderByPath(uri: string): string {
  return uri.replace(/\/[^/]*$/, "").replace(/\/(?:rec|per)\//, "/req/");
}

/**
 * What was lost to errors that the readers reported. A file that does not parse takes its objects
 * with it, and each reference to them would otherwise be a finding of its own.
 */
export class LostObjects {
  readonly #uris = new Set<string>();
  readonly #holders = new Set<string>();
  readonly #damaged = new Set<Entry>();

  constructor(readonly sources: SourceLines) {}

  add(standard: Standard, errors: readonly Finding[]): void {
    for (const { rule, at } of errors) {
      if (rule !== "unknown-kind") continue;
      // A block of no known kind defines nothing, and its opening line names what it was meant to.
      this.#note(this.sources.of(at.file, standard).slice(at.line - 1, at.line), standard);
    }
    const fatal = errors.filter(({ rule }) => rule === "syntax" || rule === "limit");
    if (fatal.length === 0) return;
    const withObjects = new Set(standard.entries.map(({ object }) => object.at.file));
    for (const file of new Set(fatal.map(({ at }) => at.file))) {
      if (!withObjects.has(file)) this.#note(this.sources.of(file, standard), standard);
    }
    const named = new Set(fatal.map(({ identifier }) => identifier));
    for (const entry of standard.entries) {
      const { identifier, at } = entry.object;
      if (!named.has(identifier)) continue;
      this.#damaged.add(entry);
      const lines = this.sources.of(at.file, standard).slice(at.line, at.line + FIELD_LINES);
      const end = lines.findIndex((line) => line.trim() === "" || /\bidentifier:/.test(line));
      const read = new Set(RELATIONS.flatMap((relation) => entry.object[relation]));
      if (read.size === 0) this.#note(end < 0 ? lines : lines.slice(0, end), standard);
    }
  }

  #note(lines: readonly string[], standard: Standard): void {
    for (const line of lines) {
      for (const [written] of line.matchAll(IDENTIFIER)) {
        const uri = toUri(cleanIdentifier(written), standard.uri);
        this.#uris.add(uriKey(uri));
        this.#holders.add(uriKey(holderByPath(uri)));
      }
    }
  }

  /** True if the URI is written in a file or a block that could not be read. */
  mentions(uri: string | undefined): boolean {
    return this.#uris.size > 0 && uri !== undefined && this.#uris.has(uriKey(uri));
  }

  /** True if an object that was lost has its path under the class, and so may be its member. */
  mayBeMemberOf({ key }: Entry): boolean {
    return this.#holders.has(key);
  }

  /** True if some of the object's own fields could not be read. */
  isDamaged(entry: Entry): boolean {
    return this.#damaged.has(entry);
  }
}
