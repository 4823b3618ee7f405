import type { ReadingError } from "./reading-errors.js";
import type { Identity } from "./pairing.js";
import type { Comparison } from "./compare.js";
import type { ReviewItem } from "./review.js";

/** All that is told of the changes to one standard, on a page or by the command. */
export interface Changes {
  comparison: Comparison;
  review: ReviewItem[];
  /** The old revision, in words. */
  since: string;
  /** Why the old revision may not be the one that a pull request is for. */
  doubt?: string;
  /** The old revision does not have this standard. */
  isNew: boolean;
  /** What could not be read, and may therefore be missing from the comparison. */
  faults: ReadingError[];
  /** Other standards of the old revision, which the new one does not have. */
  removedStandards: Identity[];
}
