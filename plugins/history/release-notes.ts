import type { Change, Revision } from "../model/history.js";
import { element, escapeHtml } from "../model/html.js";
import type { Spec } from "../model/spec.js";
import { inertText } from "../model/text.js";
import type { Labels } from "../site/site.js";
import { isIsoDate } from "../sources/history/dates.js";
import { groupsOf } from "../diff/compare.js";
import type { ObjectSnapshot } from "../diff/snapshot.js";
import { shownOf } from "../diff/comparable-text.js";
import { fill, labelFor } from "../site/labels.js";
import type { Lifetimes } from "./lifetimes.js";
import type { Release, Tag } from "./releases.js";

/** A longer list starts folded. */
const LONGEST_OPEN_LIST = 12;

const paragraph = (words: string): string => element("p", {}, escapeHtml(words));

/** The history with what each release changed, after the editors' words on that release. */
export function withReleaseNotes(
  spec: Spec,
  releases: Release[],
  lifetimes: Lifetimes,
  labels: Labels,
): Revision[] {
  const history = spec.history.map((revision) => ({ ...revision }));
  const dates = history.map(({ date }) => date).filter(isIsoDate);
  const newestFirst = dates.length > 1 && dates[0]! > dates.at(-1)!;
  if (newestFirst) history.reverse();
  const latest = releases.findLast(({ tag }) => tag)?.tag;

  for (const release of releases) {
    const { tag } = release;
    const html = notesHtml(release, lifetimes, labels);
    if (!tag && (!html || !latest)) continue;
    const description = inertText(html || paragraph(labels.historySame!), spec.at);
    const change: Change = { description, locations: [], derived: true };
    const own = tag && history.findLast((revision) => isRelease(revision, tag));
    if (own) own.changes = [...own.changes, change];
    else {
      const later = tag ? history.findIndex(({ date }) => isIsoDate(date) && date > tag.date) : -1;
      const name = tag?.name ?? labels.historyUnreleased;
      const revision = {
        date: tag?.date,
        release: name,
        contributors: [],
        changes: [change],
        at: spec.at,
      };
      history.splice(later < 0 ? history.length : later, 0, revision);
    }
  }
  return newestFirst ? history.reverse() : history;
}

/** The tags "v1.0", "core-1.0" and "1.0.0" all name the release "1.0". */
function isRelease({ release, changes }: Revision, { name }: Tag): boolean {
  const bare = (text: string): string =>
    text
      .toLowerCase()
      .replace(/^(?:.*?[-_/ ])??v?(?=\d+(?:\.|$))/, "")
      .replace(/(?:\.0)+(?![\d.])/, "")
      .replace(/[ _]/g, "-");
  const isEditors = changes.length === 0 || changes.some((change) => !change.derived);
  return release !== undefined && isEditors && bare(release) === bare(name);
}

function notesHtml({ comparison, isFirst }: Release, lifetimes: Lifetimes, labels: Labels): string {
  if (isFirst)
    return paragraph(fill(labels.historyFirst, { count: comparison.current.objects.length }));
  const code = (object: ObjectSnapshot): string =>
    element("code", {}, escapeHtml(object.identifier));
  const link = (object: ObjectSnapshot): string => {
    const href = lifetimes.of.get(object)?.identifier;
    return href ? element("a", { href, "data-optional": "" }, code(object)) : code(object);
  };
  const list = <Item>(
    label: string | undefined,
    items: Item[],
    html: (item: Item) => string,
  ): string => {
    if (items.length === 0) return "";
    const heading = escapeHtml(`${label} (${items.length})`);
    const content = element("ul", {}, items.map((item) => element("li", {}, html(item))).join(""));
    const open = items.length > LONGEST_OPEN_LIST ? undefined : "";
    return element("details", { open }, element("summary", {}, heading) + content);
  };
  const { added, removed, renamed, changed } = groupsOf(comparison);
  return [
    list(labels.historyAdded, added, ({ current }) => link(current!)),
    list(labels.historyRemoved, removed, ({ old }) => code(old!)),
    list(labels.historyRenamed, renamed, ({ old, current }) => `${code(old!)} → ${link(current!)}`),
    list(labels.historyChanged, changed, ({ current, fields }) => {
      const names = fields.map(({ field }) => labelFor(labels, "historyField", field));
      return `${link(current!)} (${escapeHtml(names.join(", "))})`;
    }),
    list(labels.historyClauses, comparison.clauses, ({ old, current }) =>
      escapeHtml(shownOf((current ?? old)!.fields.title ?? "…")),
    ),
  ].join("");
}
