import { matchBySigns } from "../model/lists.js";

/** What may tell that a standard of one revision is a standard of another. */
export interface Identity {
  uri: string;
  /** Its root document or folder, from the top of the repository or the source. */
  path: string;
  title: string;
}

/** For each current standard, the index of the old one that it continues, or -1. */
export function pairStandards(olds: Identity[], currents: Identity[]): number[] {
  const matches = matchBySigns(olds, currents, [
    ({ uri, path }) => `${uri} ${path}`,
    ({ uri }) => uri,
    ({ path }) => path,
    ({ title }) => title,
    () => olds.length === 1 && currents.length === 1,
  ]);
  return currents.map((current) => olds.indexOf(matches.get(current)!));
}
