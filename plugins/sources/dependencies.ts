import { isInside } from "../model/file-names.js";

/** What can be asked of a path. `SourceFiles` asks the disk nothing else. */
export type Question = "state" | "content" | "head" | "asset" | "list";

/** What the disk answered to a reading. While it answers the same, so would the reading. */
export type Dependencies = Record<Question, Map<string, string | number | undefined>> & {
  /** A file that has the same stamp need not be read to know that. */
  stamps: Map<string, string>;
};

export function noDependencies(): Dependencies {
  return {
    state: new Map(),
    content: new Map(),
    head: new Map(),
    asset: new Map(),
    list: new Map(),
    stamps: new Map(),
  };
}

export function staysIn(root: string, { state }: Dependencies): boolean {
  return [...state].every(([file, is]) => is !== "outside" && isInside(root, file));
}
