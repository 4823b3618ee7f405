import type { ModelBox, ModelEnd, ModelRelation, Point } from "../../model/element.js";
import type { AnyEntry, DefinitionEntry } from "../../model/register.js";
import type { TextWriter } from "../../rendering/text/writer.js";
import { fill } from "../../site/labels.js";
import { elementOf, entryAt, sidesOf, type Side } from "./links.js";
import { boxView, headOf, LINE, lineView, PADDING, pictureHtml, widthOf } from "./shapes.js";
import type { BoxView, LineView, Text } from "./shapes.js";

// The tables of the page have the rest.
const MOST = { inherited: 6, beside: 10, members: 14 };
const ROW = 46;
const NEIGHBOUR = 36;
const TRUNK = 24;
const WIDEST = 260;

const isInheritance = ({ relation }: Side): boolean =>
  relation.type === "generalization" || relation.type === "realization";
const farEnd = ({ relation, own }: Side): ModelEnd => relation.ends[1 - own]!;
const widthFor = (lines: string[]): number =>
  Math.min(WIDEST, Math.max(90, ...lines.map((line) => widthOf(line) * 1.1 + 2 * PADDING + 6)) | 0);

/** The attributes of a class that have the type of another, and those of others that have its own. */
function usesOf(entry: DefinitionEntry): Side[] {
  const use = (user: AnyEntry, type: ModelEnd, own: 0 | 1): Side => {
    const { name = "", uri: target } = user;
    const relation: ModelRelation = {
      type: "dependency",
      label: "",
      ends: [{ name, target }, type],
    };
    return { relation, own, from: user.standard };
  };
  const typesOf = (user: AnyEntry): ModelEnd[] => elementOf(user)?.uses ?? [];
  return [
    ...typesOf(entry).flatMap((type) => (entryAt(entry.standard, type) ? use(entry, type, 0) : [])),
    ...entry.mentionedBy.flatMap((user) =>
      typesOf(user).flatMap((type) =>
        entryAt(user.standard, type) === entry ? use(user, type, 1) : [],
      ),
    ),
  ];
}

/**
 * A class with its supertypes above it, its subtypes below, and all else in a column beside it. No
 * line crosses another, and the picture grows downwards, as a page does.
 */
export function neighboursHtml(writer: TextWriter, entry: DefinitionEntry): string {
  const { members, stereotypes } = elementOf(entry)!;
  const sides = sidesOf(writer.site.register).get(entry) ?? [];
  const groups = [
    sides.filter((side) => isInheritance(side) && side.own === 0),
    sides.filter((side) => isInheritance(side) && side.own === 1),
    [...sides.filter((side) => !isInheritance(side)), ...usesOf(entry)],
  ];
  const [above, below, beside] = groups.map((group, at) =>
    group.slice(0, at < 2 ? MOST.inherited : MOST.beside),
  ) as [Side[], Side[], Side[]];
  const { name } = entry.definition;
  const head = headOf(name, entry);
  const lineCount = head.length + Math.min(members.length, MOST.members);
  const width = widthFor([...head, ...members.slice(0, MOST.members)]);
  const height = Math.max(lineCount * LINE + 2 * PADDING + 2, beside.length * ROW, NEIGHBOUR);
  const own: ModelBox = {
    name,
    target: "",
    shape: "class",
    stereotypes,
    x: 0,
    y: 0,
    width,
    height,
  };
  const boxes: BoxView[] = [
    { ...boxView(writer, own, entry, members), shape: "own", href: undefined },
  ];
  const lines: LineView[] = [];

  /** `points` run from the class to the neighbour, whose box starts at the last of them. */
  const add = (side: Side, points: Point[], corner: Point, texts: Text[] = []): void => {
    const other = entryAt(side.from, farEnd(side));
    const named = { name: other?.name ?? (farEnd(side).name || "?"), target: "" };
    const size = { width: widthFor(headOf(named.name, other)), height: NEIGHBOUR };
    const stereotypes = elementOf(other)?.stereotypes ?? [];
    boxes.push(
      boxView(writer, { ...named, ...corner, ...size, shape: "class", stereotypes }, other, []),
    );
    lines.push(lineView(side.relation, side.own === 0 ? points : points.toReversed(), texts));
  };
  for (const [index, side] of above.entries()) {
    const y = -32 - index * ROW - NEIGHBOUR / 2;
    const points =
      above.length === 1
        ? [
            { x: TRUNK, y: 0 },
            { x: TRUNK, y: -32 },
          ]
        : branch(0, y);
    add(side, points, { x: above.length === 1 ? 0 : 2 * TRUNK, y: y - NEIGHBOUR / 2 });
  }
  for (const [index, side] of below.entries()) {
    const y = height + 40 + index * ROW;
    add(side, branch(height, y), { x: 2 * TRUNK, y: y - NEIGHBOUR / 2 });
  }
  const labels = beside.map(labelsOf);
  const reach = Math.max(70, ...labels.flat().map(([near, far]) => widthOf(near + far) + 50));
  for (const [index, side] of beside.entries()) {
    const y = (height / beside.length) * (index + 0.5);
    const x = width + reach;
    const texts = labels[index]!.flatMap(([near, far], row): Text[] => [
      { text: near, x: width + 18, y: y + (row ? LINE : -6) },
      { text: far, x: x - 18, y: y + (row ? LINE : -6), style: "ss-uml-end" },
    ]).filter(({ text }) => text);
    add(
      side,
      [
        { x: width, y },
        { x, y },
      ],
      { x, y: y - NEIGHBOUR / 2 },
      texts,
    );
  }
  const { t } = writer;
  const count = groups.flat().length - lines.length;
  const picture = pictureHtml(writer, fill(t.modelNeighbours, { name }), boxes, lines);
  return writer.template("model/neighbours", { picture, count });
}

function branch(from: number, y: number): Point[] {
  return [
    { x: TRUNK, y: from },
    { x: TRUNK, y },
    { x: 2 * TRUNK, y },
  ];
}

/** Above the line and below it, the words at its near end and at its far end. */
function labelsOf(side: Side): [string, string][] {
  const [near, far] = [side.relation.ends[side.own], farEnd(side)];
  const short = (words = ""): string => (words.length > 28 ? `${words.slice(0, 27)}…` : words);
  return [
    [short(side.own === 1 && !far.role ? near.role : ""), short(far.role || side.relation.label)],
    [short(near.multiplicity), short(far.multiplicity)],
  ];
}
