import { element, escapeHtml } from "../../model/html.js";
import { shortName } from "../../model/link-labels.js";
import type { AnyEntry, Entry, Standard } from "../../model/register.js";
import { memoise } from "../../rendering/memoise.js";
import { className, displayTitle, shortened } from "../../rendering/display-title.js";
import { editionsOf } from "../../rendering/editions.js";
import { byClass, type Group } from "../../rendering/groups.js";
import type { Words } from "../../rendering/identity.js";
import { siteTitleOf } from "../../rendering/layout/frame.js";
import { editionName, entryLabel } from "../../rendering/names.js";
import { entryPlace, hrefOf } from "../../rendering/places.js";
import type { TextWriter } from "../../rendering/text/writer.js";
import { fill } from "../../site/labels.js";
import { shared, type Shared } from "../../site/reads.js";
import type { Labels, Site } from "../../site/site.js";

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

function rowOf(site: Site, t: Labels, entry: Entry, isCurrent = false): string {
  const title = shortened(displayTitle(entry, t) ?? entry.identifier, TITLE_LENGTH);
  const mark = { class: `ss-kind ss-kind-${entry.kind}`, title: entryLabel(entry, t) };
  return element(
    "a",
    { href: hrefOf(site, entryPlace(entry)), "aria-current": isCurrent ? "page" : undefined },
    `${element("b", mark, escapeHtml(entry.number))} ${escapeHtml(title)}`,
  );
}

function linkTo(site: Site, entry: Entry, words: string, name?: string): string {
  return element("a", { class: name, href: hrefOf(site, entryPlace(entry)) }, escapeHtml(words));
}

type Item = Entry | Group;

const firstOf = (item: Item): Entry => ("sort" in item ? item : (item.holder ?? item.members[0]!));

function headOf(site: Site, t: Labels, item: Item, current?: Entry): string {
  const first = firstOf(item);
  return "sort" in item || item.holder
    ? rowOf(site, t, first, first === current)
    : linkTo(site, first, t.inNoClass!);
}

/** Some items of a list, all closed, and where each starts. Many pages show the same. */
interface Stretch {
  html: string;
  starts: number[];
}

/** Links to the next stretches lead to pages whose trees show those. */
function stretchOf(site: Site, t: Labels, items: Item[], start: number, size: number): Stretch {
  const more = (item: Item | undefined, label: string | undefined, count: number): string =>
    item ? `<li>${linkTo(site, firstOf(item), fill(label, { count }), "ss-tree-more")}</li>` : "";
  const lines = [
    `<ul>${more(items[start - 1], t.treeEarlier, start)}`,
    ...items.slice(start, start + size).map((item) => {
      const tag = "sort" in item || !item.members[0] ? "<li>" : '<li class="ss-tree-closed">';
      return `${tag}${headOf(site, t, item)}</li>`;
    }),
    `${more(items[start + size], t.andMore, items.length - start - size)}</ul>`,
  ];
  let length = 0;
  return { html: lines.join(""), starts: lines.map((line) => (length += line.length)) };
}

const stretchesOf = memoise(() => memoise(() => new Map<number, Shared<Stretch>>()));

/** The classes of a standard as lists, with the members of the one that holds `entry`. */
export function treeOf({ site, t }: TextWriter, entry: Entry): { title?: string; html: string }[] {
  const { series, places } = indexOf(entry.standard);
  const place = places.get(entry)!;
  /** The stretch that holds an index. That item is open, with `inner` after its head. */
  const list = (items: Item[], stretch: number, at = -1, inner = ""): string => {
    if (items.length === 0) return "";
    const size = items.length > SHOWN_WHOLE ? stretch : SHOWN_WHOLE;
    const start = Math.floor(Math.max(at, 0) / size) * size;
    const { html, starts } = shared(stretchesOf(site)(items), start, () =>
      stretchOf(site, t, items, start, size),
    );
    if (at < 0) return html;
    const open = `<li>${headOf(site, t, items[at]!, entry)}${inner}</li>`;
    return html.slice(0, starts[at - start]) + open + html.slice(starts[at - start + 1]);
  };
  const own = place.own[place.group]!;
  const members = list(own.members, STRETCH.members, place.member);
  return series.flatMap((groups, index) => {
    if (groups.length === 0) return [];
    const title = index === 0 ? t.chapterRequirements : t.chapterTests;
    if (groups !== place.own) return { title, html: list(groups, STRETCH.classes) };
    const isFlat = groups.length === 1 && !own.holder;
    return { title, html: isFlat ? members : list(groups, STRETCH.classes, place.group, members) };
  });
}

/** The way from the home page to an entry. The last is the entry itself. */
export function breadcrumbOf(writer: TextWriter, entry: AnyEntry): Words[] {
  const { site, t } = writer;
  const { standard } = entry;
  const holder = entry.sort === "object" ? (entry.class ?? entry.parent) : undefined;
  const classes = [holder?.parent, holder].filter((each) => each?.standard === standard) as Entry[];
  const isAlone = editionsOf(standard).all.length === 1;
  return [
    ...(standard.path === "/" ? [] : [{ text: siteTitleOf(site, standard), href: site.href("/") }]),
    {
      text: isAlone ? shortName(standard) : editionName(standard, t),
      href: site.href(standard.path),
    },
    ...classes.map((each) => ({ text: className(each, t), href: hrefOf(site, entryPlace(each)) })),
    { text: entryLabel(entry, t) },
  ];
}
