import { existsSync, readFileSync } from "node:fs";
import { remembered } from "../model/lists.js";

/** The publisher's files that rendering has looked for, each read once. Kept pages depend on them. */
export class PublishersFiles {
  readonly #texts = new Map<string, string | undefined>();

  /** Undefined if there is no such file. */
  read(file: string): string | undefined {
    const read = () => (existsSync(file) ? readFileSync(file, "utf8") : undefined);
    return remembered(this.#texts, file, read);
  }

  get sought(): string[] {
    return [...this.#texts.keys()];
  }
}
