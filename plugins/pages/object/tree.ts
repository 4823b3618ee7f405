import { element, escapeHtml } from "../../model/html.js";
import { remembered } from "../../model/lists.js";
import type { AnyEntry, Entry, Standard } from "../../model/register.js";
import { memoise } from "../../rendering/context.js";
import { className, displayTitle, shortened } from "../../rendering/display-title.js";
import { editionsOf } from "../../rendering/editions.js";
import { byClass, type Group } from "../../rendering/groups.js";
import type { Words } from "../../rendering/identity.js";
import { siteTitleOf } from "../../rendering/layout/frame.js";
import { editionName, entryLabel, shortName } from "../../rendering/names.js";
import { entryPlace, hrefOf } from "../../rendering/places.js";
import type { TextWriter } from "../../rendering/text/writer.js";
import { fill } from "../../site/labels.js";

// A longer list shows only the stretch that holds the page, so that no page grows with its standard.
const SHOWN_WHOLE = 40;
const STRETCH = { classes: 10, members: 20 };
const TITLE_LENGTH = 56;

/** The groups of a standard, and where each object is among them. A class is before its members. */
const indexOf = memoise(({ entries }: Standard) => {
  const { requirements, tests } = byClass(entries);
  const series = [requirements, tests];
  const places = new Map<Entry, { own: Group[]; group: number; member: number }>();
  for (const own of series) {
    own.forEach(({ holder, members }, group) => {
      if (holder) places.set(holder, { own, group, member: -1 });
      members.forEach((each, member) => places.set(each, { own, group, member }));
    });
  }
  return { series, places };
});

// Neighbours show the same rows, and pages are made in order.
const keptItems = memoise((): { standard?: Standard; items: Map<Entry | Group, string> } => ({
  items: new Map(),
}));
const KEPT_ITEMS = 2_000;

function rowOf({ site, t }: TextWriter, entry: Entry, isCurrent: boolean): string {
  const title = shortened(displayTitle(entry, t) ?? entry.identifier, TITLE_LENGTH);
  const mark = { class: `ss-kind ss-kind-${entry.kind}`, title: entryLabel(entry, t) };
  return element(
    "a",
    { href: hrefOf(site, entryPlace(entry)), "aria-current": isCurrent ? "page" : undefined },
    `${element("b", mark, escapeHtml(entry.number))} ${escapeHtml(title)}`,
  );
}

/** The classes of a standard as lists, with the members of the one that holds `entry`. */
export function treeOf(writer: TextWriter, entry: Entry): { title?: string; html: string }[] {
  const { site, t } = writer;
  const { series, places } = indexOf(entry.standard);
  const place = places.get(entry)!;
  const kept = keptItems(site);
  if (kept.standard !== entry.standard || kept.items.size > KEPT_ITEMS)
    [kept.standard, kept.items] = [entry.standard, new Map()];
  /** A joined string lies in one piece, and so is quick to copy into each page. */
  const item = (key: Entry | Group, tag: string, html: () => string): string =>
    remembered(kept.items, key, () => [tag, html(), "</li>"].join(""));
  const row = (each: Entry): string => rowOf(writer, each, each === entry);
  const linkTo = (each: Entry, words: string, name?: string): string =>
    element("a", { class: name, href: hrefOf(site, entryPlace(each)) }, escapeHtml(words));

  /** The stretch around an index. Links to the next ones lead to pages whose trees show those. */
  const list = <Item>(
    items: Item[],
    at: number,
    stretch: number,
    firstOf: (item: Item) => Entry,
    html: (item: Item) => string,
  ): string => {
    const size = items.length > SHOWN_WHOLE ? stretch : SHOWN_WHOLE;
    const start = Math.floor(Math.max(at, 0) / size) * size;
    const more = (item: Item | undefined, label: string | undefined, count: number): string =>
      item ? `<li>${linkTo(firstOf(item), fill(label, { count }), "ss-tree-more")}</li>` : "";
    let lines = more(items[start - 1], t.treeEarlier, start);
    for (const each of items.slice(start, start + size)) lines += html(each);
    lines += more(items[start + size], t.andMore, items.length - start - size);
    return lines && `<ul>${lines}</ul>`;
  };
  const open = place.own[place.group]!;
  const members = list(
    open.members,
    place.member,
    STRETCH.members,
    (each) => each,
    (each) => (each === entry ? `<li>${row(each)}</li>` : item(each, "<li>", () => row(each))),
  );
  const branch = (group: Group): string => {
    const head = (): string =>
      group.holder ? row(group.holder) : linkTo(group.members[0]!, t.inNoClass!);
    if (group === open) return `<li>${head()}${members}</li>`;
    return item(group, group.members[0] ? '<li class="ss-tree-closed">' : "<li>", head);
  };
  const firstOf = ({ holder, members: [first] }: Group): Entry => holder ?? first!;
  return series.flatMap((groups, index) => {
    if (groups.length === 0) return [];
    const isOwn = groups === place.own;
    const isFlat = isOwn && groups.length === 1 && !open.holder;
    return {
      title: index === 0 ? t.chapterRequirements : t.chapterTests,
      html: isFlat
        ? members
        : list(groups, isOwn ? place.group : 0, STRETCH.classes, firstOf, branch),
    };
  });
}

/** The way from the home page to an entry. The last is the entry itself. */
export function breadcrumbOf(writer: TextWriter, entry: AnyEntry): Words[] {
  const { site, t, context } = writer;
  const { standard } = entry;
  const holder = entry.sort === "object" ? (entry.class ?? entry.parent) : undefined;
  const classes = [holder?.parent, holder].filter((each) => each?.standard === standard) as Entry[];
  const isAlone = editionsOf(site.register, standard).all.length === 1;
  return [
    ...(standard.path === "/"
      ? []
      : [{ text: siteTitleOf(context, standard), href: site.href("/") }]),
    {
      text: isAlone ? shortName(standard) : editionName(standard, t),
      href: site.href(standard.path),
    },
    ...classes.map((each) => ({ text: className(each, t), href: hrefOf(site, entryPlace(each)) })),
    { text: entryLabel(entry, t) },
  ];
}
