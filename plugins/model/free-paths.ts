import { toUri } from "./identifiers.js";
import { foldPath, pagePath } from "./paths.js";
import type { Register, Standard } from "./register.js";

/** Keeps the identifiers that Specsite made off every path that an editor chose, and off each other. */
export class FreePaths {
  #taken?: Set<string>;
  readonly #counts = new Map<string, number>();

  constructor(readonly register: Register) {}

  /** The identifier if it is free, or else the first that is with "-2", "-3" and so on. */
  take(wanted: string, standard: Standard): string {
    const taken = (this.#taken ??= this.#chosen());
    const key = this.#keyOf(wanted, standard);
    let count = this.#counts.get(key) ?? 1;
    const suffix = (): string => (count > 1 ? `-${count}` : "");
    while (taken.has(key + suffix())) count++;
    taken.add(key + suffix());
    this.#counts.set(key, count);
    return wanted + suffix();
  }

  #keyOf(identifier: string, { uri }: Standard): string {
    return foldPath(pagePath(toUri(identifier, uri), this.register.siteUrl));
  }

  #chosen(): Set<string> {
    const paths = this.register.standards.flatMap((standard) => {
      const { objects, meta } = standard.spec;
      const named = [...objects, ...(meta.moved ?? []), ...(meta.withdrawn ?? [])];
      const own = named.map(({ identifier }) => this.#keyOf(identifier, standard));
      return [foldPath(standard.path), ...own];
    });
    return new Set(paths);
  }
}
