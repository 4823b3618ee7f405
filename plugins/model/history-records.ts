import type { Change, Revision } from "./history.js";
import type { Standard } from "./register.js";
import { labelledText } from "./link-labels.js";

type AsInChange = Pick<Change, "type" | "action" | "comments" | "publishers" | "derived">;

interface ChangeRecord extends AsInChange {
  /** As the source gives it. Several are parted by semicolons. */
  location: string | null;
  description: string;
  classification?: { tag: string; value: string }[];
}

/** An entry of `history` in `index.json`. */
export interface RevisionRecord {
  date: string | null;
  dates?: { type: string; value: string }[];
  release: string | null;
  contributors: { name: string; role: string | null }[];
  changes: ChangeRecord[];
}

export function historyRecords(
  standard: Standard,
  history: readonly Revision[] = standard.spec.history,
): RevisionRecord[] {
  return history.map((revision) => ({
    date: revision.date ?? null,
    dates: revision.dates,
    release: revision.release ?? null,
    contributors: revision.contributors.map(({ name, role }) => ({ name, role: role ?? null })),
    changes: revision.changes.map((change) => ({
      location: change.locations.join("; ") || null,
      description: labelledText(standard, change.description),
      type: change.type,
      action: change.action,
      comments: change.comments,
      publishers: change.publishers,
      classification: change.classification?.map(({ tag, value }) => ({
        tag,
        value: labelledText(standard, value),
      })),
      derived: change.derived,
    })),
  }));
}
