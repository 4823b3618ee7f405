import { isClass } from "../../model/kinds.js";
import { shortName } from "../../model/link-labels.js";
import type { Entry } from "../../model/register.js";
import { memoise } from "../../rendering/memoise.js";
import { className } from "../../rendering/display-title.js";
import { entryTitle } from "../../rendering/names.js";
import { relationViews } from "../object/relations.js";
import { entryPlace, hrefOf } from "../../rendering/places.js";
import { entryItem } from "../../rendering/text/links.js";
import type { TextWriter } from "../../rendering/text/writer.js";
import { componentsOf, type Node } from "./graph.js";
import { BOX, draw, type Drawing, type Layouts } from "./layout.js";

const MARGIN = 12;
const BETWEEN = 32;
// As many as the style sheet has.
const HUES = 6;
const LINE = { letters: 22, height: 14, most: 3 };

const layoutsOf = memoise((): Layouts => new Map());

/** Breaks words into the lines of a box. A wide character counts as two letters. */
function linesOf(words: string): string[] {
  const widthOf = (text: string): number => text.replace(/[\u2e80-\uffff]/g, "xx").length;
  const lines = [""];
  for (const [piece] of words.matchAll(/[\u2e80-\uffff]|[^\s/\u2e80-\uffff-]{1,21}[\s/-]?|./gsu)) {
    if (widthOf((lines.at(-1)! + piece).trim()) > LINE.letters) lines.push("");
    lines[lines.length - 1] += piece;
  }
  const shown = lines.slice(0, LINE.most).map((line) => line.trim());
  return lines.length > LINE.most ? shown.with(-1, `${shown.at(-1)}…`) : shown;
}

function nodeView({ site, standard, t }: TextWriter, { subject }: Node): object {
  const placed = (words: string): object[] =>
    linesOf(words).map((text, index, { length }) => ({
      text,
      y: BOX.height / 2 + 4 + (index - (length - 1) / 2) * LINE.height,
    }));
  if (typeof subject === "string") {
    const lines = placed(subject.replace(/^.*?\/\/[^/]*\/(?:spec\/)?/, ""));
    return { href: subject, title: subject, lines, outside: true };
  }
  const outside = subject.standard !== standard;
  const name = className(subject, t);
  return {
    href: hrefOf(site, entryPlace(subject)),
    title: `${entryTitle(subject, t)} (${outside ? subject.uri : subject.identifier})`,
    lines: placed(outside ? `${shortName(subject.standard)} · ${name}` : name),
    outside,
  };
}

/** One picture of the drawings, each under the last. */
function pictureOf(writer: TextWriter, drawings: Drawing[]): object {
  const all = drawings.flatMap(({ nodes }) => nodes);
  const numbers = new Map(all.map((node, index) => [node, index]));
  let top = MARGIN;
  const layers = drawings.map(({ height, nodes, corners, paths }) => {
    const y = top;
    top += height + BETWEEN;
    // Arrows that run side by side mostly come from one column, so its boxes take turns.
    const sources = [...nodes.keys()]
      .filter((index) => nodes[index]!.needs.length > 0)
      .sort(
        (one, other) => corners[one]!.x - corners[other]!.x || corners[one]!.y - corners[other]!.y,
      );
    const hues = new Map(sources.map((index, turn) => [index, turn % HUES]));
    return {
      y,
      nodes: nodes.map((node, index) => ({
        ...nodeView(writer, node),
        ...corners[index],
        number: numbers.get(node),
      })),
      edges: nodes.flatMap((from, index) =>
        from.needs.map(({ node, indirect }, arrow) => ({
          ends: `${numbers.get(from)} ${numbers.get(node)}`,
          indirect,
          hue: hues.get(index),
          path: paths[index]![arrow],
        })),
      ),
    };
  });
  const width = Math.max(...drawings.map((each) => each.width)) + 2 * MARGIN;
  return { layers, width, height: top - BETWEEN + MARGIN, margin: MARGIN, box: BOX };
}

/** A picture and a table for each kind of class. */
export function dependenciesView(writer: TextWriter): object {
  const { standard, t } = writer;
  const classes = standard.entries.filter(({ kind }) => isClass(kind));
  const rowOf = (entry: Entry): object => {
    const [direct, indirect] = (["dependencies", "indirectDependencies"] as const).map(
      (name) => relationViews(writer, entry, [name])[0]?.items ?? [],
    );
    return { item: entryItem(writer, entry), direct, indirect };
  };
  const series = [...new Set(classes.map(({ kind }) => kind))]
    .sort()
    .reverse()
    .map((kind) => {
      const own = classes.filter((entry) => entry.kind === kind);
      const { drawings, leftOut } = draw(componentsOf(own), layoutsOf(writer.site));
      return {
        kind,
        title: t[`kinds-${kind}`],
        picture: drawings.length > 0 && pictureOf(writer, drawings),
        leftOut,
        rows: own.map(rowOf),
      };
    });
  return { series };
}
