import type { Area, ModelBox, ModelEnd, ModelRelation, Point } from "../../model/element.js";
import { shortName } from "../../model/link-labels.js";
import type { AnyEntry } from "../../model/register.js";
import { entryTitle } from "../../rendering/names.js";
import { entryPlace, hrefOf } from "../../rendering/places.js";
import type { TextWriter } from "../../rendering/text/writer.js";
import { elementOf } from "./links.js";

/** In pixels, for the size of type that the style sheet gives. */
export const LINE = 14;
export const PADDING = 5;
const MARGIN = 10;
// A wider picture could not be read if it were shrunk to fit, so it scrolls.
const WIDEST_SHRUNK = 1500;
// A line that is too long is set this much narrower before it is cut.
const SQUEEZE = 0.75;

export interface Text extends Point {
  text: string;
  style?: string;
  /** The width that it is squeezed to. */
  length?: number;
}

export interface BoxView extends Area {
  shape: string;
  outline: string;
  texts: Text[];
  href?: string;
  title?: string;
}

export interface LineView {
  points: Point[];
  dashed: boolean;
  heads: { path: string; style: string }[];
  texts: Text[];
}

/** A guess, since the font is the reader's. */
export function widthOf(text: string): number {
  const count = (letters: RegExp): number => text.match(letters)?.length ?? 0;
  const wide = count(/[A-Zmw_]/g) * 1.6 + count(/[\u2e80-\uffff]/g) * 5;
  return Math.ceil(text.length * 6.2 + wide - count(/[ijlt.:[\] ]/g) * 2.8);
}

/** What the label of a line covers. */
export function areaOf({ x, y, text, style }: Text): Area {
  const width = widthOf(text);
  const left = style === "ss-uml-end" ? width : style ? width / 2 : 0;
  return { x: x - left, y: y - 9, width, height: 11 };
}

function fitted(text: string, room: number): Pick<Text, "text" | "length"> {
  const width = widthOf(text);
  if (width <= room) return { text };
  if (width * SQUEEZE <= room) return { text, length: room };
  const kept = Math.max(1, Math.floor((text.length * room) / SQUEEZE / width) - 1);
  return { text: `${text.slice(0, kept).replace(/[\ud800-\udbff]$/, "")}…`, length: room };
}

export function wrapped(words: string, room: number): string[] {
  return words.split("\n").flatMap((paragraph) => {
    const lines: string[] = [];
    for (const word of paragraph.split(" ")) {
      const joined = lines.length > 0 && `${lines.at(-1)} ${word}`;
      if (joined && widthOf(joined) <= room) lines[lines.length - 1] = joined;
      else lines.push(word);
    }
    return lines;
  });
}

const keywordOf = (stereotypes: string[]): string[] => stereotypes.slice(0, 1).map((s) => `«${s}»`);

/** The lines above the members of a box. */
export function headOf(name: string, entry: AnyEntry | undefined): string[] {
  return [...keywordOf(elementOf(entry)?.stereotypes ?? []), name];
}

/** A box with as many of its lines as it has room for. */
export function boxView(
  { site, standard, t }: TextWriter,
  box: ModelBox,
  entry: AnyEntry | undefined,
  members: string[],
): BoxView {
  const { x, y, width, height, shape } = box;
  const room = Math.max(width - 2 * PADDING, 1);
  const isNamed = shape === "class" || shape === "package";
  const tab = shape === "package" ? Math.min(10, height / 4) : 0;
  const most = Math.max(1, Math.floor((height - tab) / LINE));
  const name = most > 1 ? wrapped(box.name, isNamed ? room / 1.08 : room) : [box.name];
  const keyword = isNamed && most > 1 ? keywordOf(box.stereotypes) : [];
  const head = cut([...keyword, ...name], most);
  const left = Math.floor((height - tab - 2 * PADDING) / LINE) - head.length;
  const shown = left >= Math.min(members.length, 2) ? cut(members, left) : [];
  const spare = (height - tab - head.length * LINE) / 2;
  const top = y + tab + (isNamed && shown.length === 0 && spare < LINE ? spare : PADDING - 2);
  const nameStyle = `ss-uml-name${elementOf(entry)?.abstract ? " ss-uml-abstract" : ""}`;
  const texts = [
    ...head.map((text, index): Text => {
      const place = { x: isNamed ? x + width / 2 : x + PADDING, y: top + LINE * (index + 0.8) };
      const style = index < keyword.length ? "ss-uml-middle" : nameStyle;
      return { ...fitted(text, room), ...place, style: isNamed ? style : undefined };
    }),
    ...shown.map((text, index) => ({
      ...fitted(text, room),
      x: x + PADDING,
      y: top + PADDING + LINE * (head.length + index + 0.8),
    })),
  ];
  const rule = shown.length > 0 ? `M${x} ${top + head.length * LINE + 3}h${width}` : "";
  const outlines: Partial<Record<string, string>> = {
    package: `M${x} ${y + tab}h${width}v${height - tab}h${-width}zv${-tab}h${width >> 1}v${tab}`,
    note: `M${x} ${y}h${width - 10}l10 10v${height - 10}h${-width}z`,
    text: "",
  };
  const outline = outlines[shape] ?? `M${x} ${y}h${width}v${height}h${-width}z${rule}`;
  const isElsewhere = entry && entry.standard !== standard;
  return {
    ...{ x, y, width, height, outline, texts },
    shape: isNamed && (!entry || isElsewhere) ? "foreign" : shape,
    href: entry && hrefOf(site, entryPlace(entry)),
    title: entry
      ? entryTitle(entry, t) + (isElsewhere ? ` (${shortName(entry.standard)})` : "")
      : box.name,
  };
}

function cut(lines: string[], most: number): string[] {
  return lines.length <= most ? lines : lines.slice(0, most).with(-1, `${lines[most - 1]} …`);
}

/** Of a line's end: x runs back along the line, and y across it. */
const HEADS = {
  open: [10, -5, 0, 0, 10, 5],
  hollow: [0, 0, 12, -7, 12, 7, 0, 0],
  diamond: [0, 0, 8, -5, 16, 0, 8, 5, 0, 0],
};

export function directionOf(from: Point, to: Point): Point {
  const length = Math.hypot(to.x - from.x, to.y - from.y) || 1;
  return { x: (to.x - from.x) / length, y: (to.y - from.y) / length };
}

function headAt([tip, next]: Point[], shape: keyof typeof HEADS, style: string = shape) {
  const along = directionOf(tip!, next!);
  const steps = HEADS[shape].flatMap((back, index, all) => {
    if (index % 2) return [];
    const across = all[index + 1]!;
    const x = tip!.x + along.x * back - along.y * across;
    return `${Math.round(x)} ${Math.round(tip!.y + along.y * back + along.x * across)}`;
  });
  return { path: `M${steps.join(" ")}`, style };
}

/** A line in UML's notation. `points` run from its source to its target. */
export function lineView({ type, ends }: ModelRelation, points: Point[], texts: Text[]): LineView {
  const sides = [points, points.toReversed()];
  const headOfEnd = ({ aggregation, navigable }: ModelEnd, at: number): LineView["heads"] => {
    if (aggregation)
      return [headAt(sides[at]!, "diamond", aggregation === "shared" ? "hollow" : "filled")];
    return navigable ? [headAt(sides[at]!, "open")] : [];
  };
  const heads =
    type === "association"
      ? ends.flatMap(headOfEnd)
      : type === "other"
        ? []
        : [headAt(sides[1]!, type === "dependency" ? "open" : "hollow")];
  return { points, dashed: type !== "association" && type !== "generalization", heads, texts };
}

/** An SVG picture that is just large enough. `label` is its name for those who cannot see it. */
export function pictureHtml(
  writer: TextWriter,
  label: string,
  boxes: BoxView[],
  lines: LineView[],
): string {
  const areas = [...boxes, ...lines.flatMap(({ texts }) => texts.map(areaOf))];
  const corners = [
    ...areas.flatMap(({ x, y, width, height }) => [
      { x, y },
      { x: x + width, y: y + height },
    ]),
    ...lines.flatMap(({ points }) => points),
  ];
  const [[x, width], [y, height]] = (["x", "y"] as const).map((axis) => {
    const values = corners.map((corner) => corner[axis]).sort((a, b) => a - b);
    return [Math.floor(values[0]! - MARGIN), Math.ceil(values.at(-1)! - values[0]! + 2 * MARGIN)];
  }) as [number[], number[]];
  const paths = lines.map((line) => ({
    ...line,
    path: `M${line.points.map((point) => `${Math.round(point.x)} ${Math.round(point.y)}`).join(" ")}`,
  }));
  return writer.template("model/picture", {
    label,
    isWide: width! > WIDEST_SHRUNK,
    x,
    y,
    width,
    height,
    boxes,
    lines: paths,
  });
}
