import type { Area, ModelDiagram, ModelEnd, ModelLine, Point } from "../../model/element.js";
import { plainText } from "../../model/text.js";
import type { TextWriter } from "../../rendering/text/writer.js";
import { elementOf, entryAt } from "./links.js";
import { PADDING, wrapped } from "./shapes.js";
import { areaOf, boxView, directionOf, LINE, lineView, pictureHtml, type Text } from "./shapes.js";

const LOOP = 24;
// Each label is compared with all before it.
const MOST_PLACED = 1000;

/** One of the model's own diagrams, with its boxes and bends where its author put them. */
export function diagramHtml(writer: TextWriter, { name, boxes, lines }: ModelDiagram): string {
  const drawn = boxes
    .filter((box) => box.name !== "" || box.shape === "frame")
    .map((box) => {
      const entry = entryAt(writer.standard, box);
      const text = entry?.sort === "object" && plainText(entry.object.text);
      const lines = text ? wrapped(text, box.width - 2 * PADDING) : elementOf(entry)?.members;
      return boxView(writer, box, entry, lines ?? []);
    });
  const place = placer(boxes.filter(({ shape }) => shape === "class"));
  const paths = lines.map((line) => {
    const { relation } = line;
    const points = routeOf(line, boxes);
    const [before, after] = points.slice((points.length >> 1) - 1) as [Point, Point];
    const middle = { x: (before.x + after.x) / 2, y: (before.y + after.y) / 2 - 4 };
    const texts = [
      ...textsAt(relation.ends[0], points),
      ...textsAt(relation.ends[1], points.toReversed()),
      { ...middle, text: relation.label, style: "ss-uml-middle" },
    ];
    return lineView(relation, points, texts.filter(({ text }) => text).map(place));
  });
  return drawn.length > 0 ? pictureHtml(writer, name, drawn, paths) : "";
}

/** Moves each label until it covers no box and no earlier label, if it can. */
function placer(boxes: Area[]): (text: Text) => Text {
  const taken = [...boxes];
  const isFree = (one: Area): boolean =>
    taken.every(
      ({ x, y, width, height }) =>
        one.x >= x + width ||
        x >= one.x + one.width ||
        one.y >= y + height ||
        y >= one.y + one.height,
    );
  return (text) => {
    if (taken.length > MOST_PLACED) return text;
    const aside = text.style === "ss-uml-middle" ? [1, -1] : [];
    const moves = [
      ...[0, -1, 1].map((rows) => ({ ...text, y: text.y + rows * LINE })),
      ...aside.map((side) => ({ ...text, x: text.x + side * (areaOf(text).width / 2 + 3) })),
      ...[-2, 2].map((rows) => ({ ...text, y: text.y + rows * LINE })),
    ];
    const placed = moves.find((each) => isFree(areaOf(each))) ?? text;
    taken.push(areaOf(placed));
    return placed;
  };
}

function routeOf({ boxes: numbers, bends, offsets }: ModelLine, boxes: Area[]): Point[] {
  const [from, to] = numbers.map((number) => boxes[number]!) as [Area, Area];
  if (from === to && bends.length === 0) {
    const [x, y] = [from.x + from.width, from.y + from.height / 2];
    const corners = [
      [0, -8],
      [LOOP, -8],
      [LOOP, 8],
      [0, 8],
    ] as const;
    return corners.map(([right, down]) => ({ x: x + right, y: y + down }));
  }
  const [start, end] = [inside(from, offsets[0]), inside(to, offsets[1])];
  const points = [
    leaving(from, start, bends[0] ?? end, bends.length > 0),
    ...bends,
    leaving(to, end, bends.at(-1) ?? start, bends.length > 0),
  ];
  // A head needs a direction, which a bend on the edge of a box does not give.
  const apart = points.filter(({ x, y }, at) => x !== points[at + 1]?.x || y !== points[at + 1]?.y);
  return apart.length > 1 ? apart : points;
}

const within = (value: number, start: number, size: number): number =>
  Math.max(start, Math.min(start + size, value));

function inside({ x, y, width, height }: Area, offset: Point): Point {
  return {
    x: within(x + width / 2 + offset.x, x, width),
    y: within(y + height / 2 + offset.y, y, height),
  };
}

/** Where a line from `start` in a box to `next` crosses its edge. From a bend beside it, it is square. */
function leaving(box: Area, start: Point, next: Point, isBend: boolean): Point {
  const nearest = { x: within(next.x, box.x, box.width), y: within(next.y, box.y, box.height) };
  if (isBend && (nearest.x === next.x || nearest.y === next.y)) return nearest;
  const share = (axis: "x" | "y"): number =>
    nearest[axis] === next[axis] ? 1 : (nearest[axis] - start[axis]) / (next[axis] - start[axis]);
  const part = Math.min(share("x"), share("y"));
  return { x: start.x + (next.x - start.x) * part, y: start.y + (next.y - start.y) * part };
}

/** The role on one side of the line, and the multiplicity on the other. */
function textsAt({ role = "", multiplicity = "" }: ModelEnd, [tip, next]: Point[]): Text[] {
  const along = directionOf(tip!, next!);
  if (Math.abs(along.x) > Math.abs(along.y)) {
    const [x, style] = along.x > 0 ? [tip!.x + 5, undefined] : [tip!.x - 5, "ss-uml-end"];
    return [
      { text: role, x, y: tip!.y - 8, style },
      { text: multiplicity, x, y: tip!.y + LINE + 2, style },
    ];
  }
  const y = tip!.y + (along.y > 0 ? LINE : -6);
  return [
    { text: role, x: tip!.x - 8, y, style: "ss-uml-end" },
    { text: multiplicity, x: tip!.x + 8, y },
  ];
}
