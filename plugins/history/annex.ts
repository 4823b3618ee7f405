import type { Change, Revision } from "../model/history.js";
import { rewrite } from "../model/html.js";
import type { Standard } from "../model/register.js";
import type { RichText } from "../model/text.js";
import { historyOf, type Site } from "../site/site.js";
import { fill, labelFor } from "../site/labels.js";
import { locationText } from "./locations.js";

/** The table of a standard's history. `problem` says why it lacks what git should have given. */
export function annexHtml(site: Site, standard: Standard, problem?: string): string {
  const { meta } = standard.spec;
  const labels = site.labels(standard);
  const nist = (site.options.historyStyle ?? meta.historyStyle) === "nist";
  const context = { standard, labels, barePages: nist };

  // The renderer leaves a link that leads nowhere as an `<a>` with no address.
  const html = (text: RichText): string =>
    rewrite(site.text(text, standard), "a", ({ attributes }, content) =>
      Object.keys(attributes).length === 0 ? content() : undefined,
    );
  const rowOf = (revision: Revision, change?: Change): object => {
    const authors = change?.derived ? "" : revision.contributors.map(({ name }) => name).join(", ");
    const otherDates = revision.dates?.filter(({ value }) => value !== revision.date) ?? [];
    // What has no column in this form is told under the description.
    const notes = [
      change?.comments && fill(labels.historyComment, { number: change.comments.join(", ") }),
      change?.publishers && fill(labels.historyOnly, { publisher: change.publishers.join(", ") }),
      !nist && change?.type,
      change?.action &&
        change.action !== "modify" &&
        labelFor(labels, "historyAction", change.action),
      nist && revision.release && `${labels.historyRelease} ${revision.release}`,
      nist && authors,
      ...otherDates.map(({ type, value }) => `${type} ${value}`.trim()),
      change?.derived && labels.historyDerived,
    ].filter(Boolean);
    return {
      date: revision.date,
      release: revision.release,
      authors,
      type: change?.type,
      location: change && html(locationText(change, context)),
      description: change && html(change.description),
      notes,
      tags: change?.classification?.map(({ tag, value }) => ({
        tag,
        html: html(value),
      })),
    };
  };
  const rows = historyOf(site, standard).flatMap((revision) =>
    revision.changes.length === 0
      ? [rowOf(revision)]
      : revision.changes.map((change) => rowOf(revision, change)),
  );
  return site.template("history/table", { nist, rows, problem }, standard);
}
