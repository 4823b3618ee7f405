import type { Change } from "../../model/history.js";
import { unlessEmpty } from "../../model/lists.js";
import { labelledText } from "../../model/link-labels.js";
import type { ExportContext } from "../export-context.js";
import type { Fields } from "../yaml/print.js";
import { fieldMarkdown } from "./field.js";

/** The revision history as the `history` of front matter. */
export function historyFields(exporting: ExportContext): Fields[] | undefined {
  const revisions = exporting.history.map((revision): Fields => {
    const changes = revision.changes.map((change) => changeFields(exporting, change));
    const contributors = revision.contributors.map(({ name, role }) =>
      role ? { name, role } : name,
    );
    return {
      date: revision.dates?.map((date) => ({ ...date })) ?? revision.date ?? "",
      release: revision.release,
      contributors: unlessEmpty(contributors),
      ...(changes.length === 1 ? changes[0] : { changes: unlessEmpty(changes) }),
    };
  });
  return unlessEmpty(revisions);
}

function changeFields(exporting: ExportContext, change: Change): Fields {
  const words = (text: Change["locationText"]): string => labelledText(exporting.standard, text);
  const locations = change.locations.length > 0 ? change.locations : [words(change.locationText)];
  return {
    location: locations.length === 1 ? locations[0] || undefined : locations,
    description: fieldMarkdown(exporting, change.description),
    type: change.type,
    change: change.action,
    comments: change.comments,
    publishers: change.publishers,
    classification: change.classification?.map(({ tag, value }) => ({ tag, value: words(value) })),
  };
}
