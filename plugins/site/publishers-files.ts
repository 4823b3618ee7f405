import { existsSync, readFileSync } from "node:fs";

/** The publisher's files that rendering has looked for, each read once. Kept pages depend on them. */
export class PublishersFiles {
  readonly #texts = new Map<string, string | undefined>();

  /** Undefined if there is no such file. */
  read(file: string): string | undefined {
    if (!this.#texts.has(file))
      this.#texts.set(file, existsSync(file) ? readFileSync(file, "utf8") : undefined);
    return this.#texts.get(file);
  }

  get sought(): string[] {
    return [...this.#texts.keys()];
  }
}
