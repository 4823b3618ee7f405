import type { Position } from "../../../model/finding.js";
import { element, escapeHtml } from "../../../model/html.js";
import { kindName } from "../../../model/kinds.js";
import { textsOf, type Part, type SpecObject } from "../../../model/object.js";
import { inertText, joinTexts, type RichText } from "../../../model/text.js";
import { objectFromRows, type Heading, type Row, type RowContext } from "../object.js";
import type { Meaning, Vocabulary } from "../vocabulary.js";
import { SURENESS, type Found, type Layout, type Pair, type Section } from "./layout.js";
import type { Passage } from "./passage.js";

/** A passage that a format is to write. */
export interface Order<Source> {
  passage: Passage<Source>;
  meaning?: Meaning;
  /** An anchor at its start names the object or the part, and is not to stay in the text. */
  givesAnchor: boolean;
}

export interface Written {
  text: RichText;
  /** Where the passage starts, with the words that were skipped. */
  at: Position;
  anchors: readonly string[];
  /** The steps of a method. */
  parts?: Part[];
}

export interface LayoutContext extends RowContext {
  /** Those of the table or box. */
  anchors: string[];
  at: Position;
  section: Section;
  withholdsText: boolean;
}

const namesObject = (pair: Pair, { pairs, hasCaption }: Layout): boolean =>
  pair.identifier !== undefined || (hasCaption && pair === pairs[0]);

/** All that must be written, in reading order. */
export function ordersOf<Source>(
  { layouts }: Found<Source>,
  vocabulary: Vocabulary,
): Order<Source>[] {
  const ordersIn = (layout: Layout<Source>): Order<Source>[] =>
    layout.pairs.flatMap((pair) => {
      if (pair.member) return ordersIn(pair.member);
      const meaning = vocabulary.fieldOf(pair.label, layout.caption.kind);
      const isAnchored = meaning === "parts" || namesObject(pair, layout);
      return pair.values.map((passage, index) => ({
        passage,
        meaning,
        givesAnchor: passage.skip > 0 || (isAnchored && index < 2),
      }));
    });
  return layouts.filter(({ holder }) => !holder).flatMap(ordersIn);
}

export const placeholderOf = ({ identifier }: Pick<SpecObject, "identifier">): string =>
  element("div", { "data-object": identifier }, "");

/** The objects of some layouts, once their passages are written. */
export function objectsOf(
  { layouts }: Found,
  written: ReadonlyMap<Passage, Written>,
  surroundings: LayoutContext,
): SpecObject[] {
  const objectOf = (layout: Layout, members: ReadonlyMap<Layout, SpecObject>): SpecObject => {
    const [first] = layout.pairs[0]?.values ?? [];
    const start =
      first && (layout.hasCaption || layout !== layouts[0])
        ? written.get(first)!.at
        : surroundings.at;
    const { identifier } = layout.caption;
    const at = identifier ? surroundings.files.locate(start, identifier) : start;
    const anchors = layout === layouts[0] ? [...surroundings.anchors] : [];
    const heading = { ...layout.caption, anchors, at: at.line - start.line > 2 ? start : at };
    const object = objectFromRows(heading, rowsOf(layout, heading, written, members), surroundings);
    const hasTable = layout.sureness >= SURENESS.table && !layout.holder;
    if (layout.sureness < SURENESS.marked || !hasTable)
      object.layout = hasTable ? "table" : "other";
    return object;
  };

  return layouts
    .filter(({ holder }) => !holder)
    .flatMap((layout) => {
      const own = layout.pairs.flatMap(({ member }) => member ?? []);
      const members = new Map(own.map((member) => [member, objectOf(member, new Map())]));
      const object = objectOf(layout, members);
      joinSection(object, layout, surroundings.section);
      if (layout.summarises) {
        // A summary often repeats the statement.
        if (!surroundings.withholdsText) describeMembers(object, [...members.values()]);
        return [object];
      }
      for (const { identifier, at } of members.values())
        if (!identifier) object.members.push({ target: "", at });
      return [object, ...members.values()];
    });
}

function rowsOf(
  layout: Layout,
  heading: Heading & { anchors: string[] },
  written: ReadonlyMap<Passage, Written>,
  members: ReadonlyMap<Layout, SpecObject>,
): Row[] {
  const rows: Row[] = [];
  const plain = (label: string, words: string, at: Position): number =>
    rows.push({ label, at, value: inertText(escapeHtml(words), at) });
  let table: RichText[] = [];
  for (const [index, pair] of layout.pairs.entries()) {
    const member = pair.member && members.get(pair.member);
    if (member) {
      plain(pair.label, member.identifier, member.at);
      continue;
    }
    const pieces = pair.values.map((passage) => written.get(passage)!);
    const texts = pieces.map(({ text }) => text);
    const at = pieces[0]!.at;
    if (pair.isTableRow) {
      const cells = texts.map((text) => wrapped("td", [text]));
      table.push(wrapped("tr", cells));
      if (layout.pairs[index + 1]?.isTableRow) continue;
      rows.push({ label: "", at, value: wrapped("table", [wrapped("tbody", table)]) });
      table = [];
      continue;
    }
    const anchors = pieces.flatMap((piece) => piece.anchors);
    if (namesObject(pair, layout)) heading.anchors.push(...anchors.splice(0));
    // A row has one anchor.
    heading.anchors.push(...anchors.slice(1));
    const named = pieces.findLast((_, place) => pair.values[place]!.skip > 0);
    if (pair.identifier) plain("identifier", pair.identifier, named?.at ?? at);
    const value = joinTexts(texts.filter(({ html }) => html !== "")) ?? texts[0]!;
    const parts = pieces.flatMap((piece) => piece.parts ?? []);
    if (value.html === "" && anchors[0]) heading.anchors.push(anchors[0]);
    rows.push({ label: pair.label, at, value, anchor: anchors[0], parts });
  }
  return rows;
}

function wrapped(name: string, texts: RichText[]): RichText {
  const text = joinTexts(texts)!;
  return { ...text, html: element(name, {}, text.html) };
}

function describeMembers(holder: SpecObject, summaries: SpecObject[]): void {
  const texts = new Map(summaries.map((each) => [each.identifier, joinTexts(textsOf(each))]));
  for (const member of holder.members) member.text ??= texts.get(member.target);
  for (const summary of summaries) {
    const value = summary.identifier ? undefined : joinTexts(textsOf(summary));
    if (value)
      holder.unknownFields.push({
        name: `${kindName(summary)} ${summary.number ?? ""}`.trim(),
        value,
      });
  }
}

/** A conformance class that heads a clause holds the tests in it. */
function joinSection(object: SpecObject, layout: Layout, section: Section): void {
  if (layout.headsClause && object.kind === "conformance-class")
    section.conformanceClass = object.identifier;
  if (object.kind !== "test" || object.belongsTo.length > 0) return;
  let outer: Section | undefined = section;
  while (outer && !outer.conformanceClass) outer = outer.outer;
  if (outer) object.belongsTo.push({ target: outer.conformanceClass!, at: object.at });
}
