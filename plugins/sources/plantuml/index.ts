import { createHash } from "node:crypto";
import type { Position } from "../../model/finding.js";
import { element, openTag, rewrite, select } from "../../model/html.js";
import { unescapeHtml, type HtmlNode } from "../../model/html.js";
import { remembered } from "../../model/lists.js";
import { ASSET_SCHEME, type RichText } from "../../model/text.js";
import type { SourceFiles } from "../files.js";
import type { ReadContext } from "../reader.js";
import { DIAGRAM_LIMITS, type Fault, type Picture } from "./drawing.js";
import { Engine } from "./engine.js";
import { installedPlantUml, OLDEST, PACKAGE } from "./installed.js";
import { DIAGRAM_SOURCE } from "./source.js";

const LONGEST_ALT = 400;
const engines = new Map<string, Engine>();

/** The engine leaves these out of a picture without a word, or could only fail on them. */
const NOT_DRAWN: [mark: RegExp, cause: string, hint?: string][] = [
  [
    /^\s*!(?:include\w*|import)\s|^\s*!theme\s.*\sfrom\s|%load_?json\(|<img[\s:]/i,
    "it may load no file, address or library",
    "Put what it needs into the block, or publish it as an image.",
  ],
  [/<(?:math|latex)>/i, "formulas cannot be drawn in it"],
  [/^\s*newpage\b/i, "it has several pages", "Make a diagram of each."],
];

/** Puts pictures in the place of the PlantUML in these texts, whichever format gave them. */
export async function drawDiagrams(texts: RichText[], context: ReadContext): Promise<void> {
  const { files, report, options } = context;
  const homes = new Map<string, Position>();
  for (const { html, at } of texts) {
    for (const source of select(html, DIAGRAM_SOURCE).map(textOf))
      if (!homes.has(source)) homes.set(source, at);
  }
  const folder = installedPlantUml(options);
  if (!folder) {
    const [source, home] = [...homes][0]!;
    return report({
      rule: "unsupported-markup",
      message: `PlantUML diagrams are shown as their source, since "${PACKAGE}" is not installed.`,
      hint: `Run "npm install --save-dev ${PACKAGE}". It must be ${OLDEST} or later.`,
      at: placeOf(source, 0, home, files),
    });
  }

  const engine = remembered(engines, folder, () => new Engine(folder));
  const deadline = Date.now() + DIAGRAM_LIMITS.secondsInAll * 1000;
  const drawn = new Map<string, Picture[]>();
  for (const [source, home] of homes) {
    const isLate = Date.now() > deadline;
    const result = isLate ? LATE : await picturesOf(source, engine);
    if (Array.isArray(result)) drawn.set(source, result);
    else {
      report({
        rule: result.isLimit ? "limit" : "unsupported-markup",
        message: `The diagram is shown as its source: ${result.cause}.`,
        at: placeOf(source, result.line ?? 0, home, files),
        hint: result.hint,
        harmless: true,
      });
    }
  }
  for (const text of texts) {
    text.html = rewrite(text.html, DIAGRAM_SOURCE, (block) => {
      const images = drawn.get(textOf(block))?.map((picture) => imageIn(text, picture));
      return images && element("div", { class: "diagram" }, images.join(""));
    });
  }
}

const LATE: Fault = {
  cause: `those before it took the ${DIAGRAM_LIMITS.secondsInAll} seconds that a standard has`,
  isLimit: true,
};

function textOf(node: HtmlNode): string {
  return typeof node === "string" ? unescapeHtml(node) : node.children.map(textOf).join("");
}

/** A block may leave out `@startuml` and `@enduml`, or hold several such pairs. */
async function picturesOf(source: string, engine: Engine): Promise<Picture[] | Fault> {
  if (source.length > DIAGRAM_LIMITS.source)
    return { cause: `it has more than ${DIAGRAM_LIMITS.source} characters`, isLimit: true };
  const lines = source.split("\n");
  for (const [mark, cause, hint] of NOT_DRAWN) {
    const line = lines.findIndex((each) => !/^\s*'/.test(each) && mark.test(each));
    if (line >= 0) return { cause, hint, line };
  }
  const starts = lines.flatMap((line, index) => (/^\s*@start[a-z]/.test(line) ? index : []));
  const pictures: Picture[] = [];
  for (const [index, start] of (starts.length > 0 ? starts : [-1]).entries()) {
    const own =
      start < 0 ? ["@startuml", ...lines, "@enduml"] : lines.slice(start, starts[index + 1]);
    const end = own.findIndex((line) => /^\s*@end[a-z]/.test(line));
    if (end < 0) return { cause: 'no "@end…" closes this "@start…"', line: start };
    const whole = [own[0]!.trim(), ...own.slice(1, end), own[end]!.trim()];
    const drawing = await engine.draw(whole.join("\n"));
    if ("cause" in drawing) return { ...drawing, line: start + (drawing.line ?? 0) };
    pictures.push(drawing);
  }
  return pictures;
}

function imageIn(text: RichText, { svg, words }: Picture): string {
  const key = `${createHash("sha256").update(svg).digest("hex").slice(0, 10)}-diagram.svg`;
  text.assets = [...text.assets, { written: key, at: text.at, found: { key, content: svg } }];
  const all = words.join(", ");
  const alt =
    all.length > LONGEST_ALT ? `${all.slice(0, LONGEST_ALT).replace(/,[^,]*$/, "")}…` : all;
  return openTag("img", { src: ASSET_SCHEME + key, alt });
}

/** Finds a line of a diagram by its neighbours: after the start of its text, or in an include. */
function placeOf(source: string, wanted: number, home: Position, files: SourceFiles): Position {
  const lines = source.trimEnd().split("\n");
  const index = Math.max(0, Math.min(wanted, lines.length - 1));
  const before = Math.min(index, 8);
  const near = lines.slice(index - before, index + 4).map((line) => line.trim());
  if (near.join("") === "") return home;
  for (const file of new Set([home.file, ...files.used])) {
    const all = files.peek(file)?.split("\n") ?? [];
    for (let top = file === home.file ? home.line - 1 : 0; top < all.length; top++) {
      if (!near.every((line, offset) => all[top + offset]?.trimEnd().endsWith(line))) continue;
      const column = all[top + before]!.trimEnd().length - near[before]!.length + 1;
      return { file, line: top + before + 1, column };
    }
  }
  return home;
}
