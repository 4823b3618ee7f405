/**
 * How much a file is like a standard, best first. Of the first three, a search reads the best that
 * it has.
 */
const RANKS = ["standard", "document", "stray", "excluded", "other", "part"] as const;
export type Rank = (typeof RANKS)[number];

/** What a search makes of one file. */
export interface Candidate {
  file: string;
  rank: Rank;
  /** Why it is no standard. It continues a sentence that names the file. */
  reason?: string;
  /**
   * Nothing at its start marks it as a root. URIs that are made from a folder's name must not move
   * because of such a file, so it yields that name, and a shared base, to its neighbours.
   */
  inferred?: boolean;
  /** A manifest or a `_meta.yaml` speaks for it, so it is read whatever its rank. */
  declared?: boolean;
  /** The files that its templates make text of. They are no standard of their own. */
  data?: string[];
}

export interface PassedOver {
  file: string;
  reason: string;
  /** It could be taken for a standard, so the summary names it. */
  near: boolean;
}

export const REPOSITORY_NOTE = "is a note about the repository";

/** The candidates to read. `hasStandard`: the search has found one that is not among them. */
export function choose(
  candidates: Candidate[],
  kept: ReadonlySet<string>,
  hasStandard: boolean,
): Candidate[] {
  const best = hasStandard
    ? "standard"
    : RANKS.slice(0, 3).find((rank) => candidates.some((each) => each.rank === rank));
  return candidates.filter(
    ({ file, rank, declared }) => rank === best || declared || (kept.has(file) && rank !== "part"),
  );
}

/** The nearest first. A part of a document is read with it, and so is not passed over. */
export function passedOverAmong(candidates: Candidate[]): PassedOver[] {
  return RANKS.slice(0, -1).flatMap((rank) =>
    candidates
      .filter((each) => each.rank === rank)
      .map(({ file, reason }) => ({ file, reason: reason!, near: rank !== "other" })),
  );
}
