import type { Position } from "../../model/finding.js";
import { remembered } from "../../model/lists.js";
import { parseData, readData } from "../liquid/data.js";
import { holdsData, type SourceLine } from "../liquid/lines.js";
import { renderLiquid } from "../liquid/render.js";
import type { Generation } from "./generation.js";
import { callIn, closingOf, contextsIn, DATA_BLOCKS, isFence } from "./calls.js";
import type { Call } from "./generators.js";

/** `[yaml2text,FILE,NAME]` and `[yaml2text,NAME=FILE,…]`, over a Liquid template. */
export async function dataBlock(
  call: Call,
  generation: Generation,
): Promise<SourceLine[] | undefined> {
  const { name, at, body } = call;
  const contexts = contextsIn(call.list);
  if (!contexts || !body) {
    const message = `This "${name}" block ${contexts ? "has no template" : "does not name its data"}.`;
    const hint = `Write [${name},FILE,NAME] or [${name},NAME=FILE], and the template under it between lines of ----.`;
    return generation.warn(message, at, hint);
  }
  const variables: Record<string, unknown> = Object.create(null);
  for (const [context, source] of contexts) {
    const own = source.startsWith("#") && (await generation.ownLines());
    const file = own ? "" : generation.fileOf([source], at);
    variables[context] = own
      ? generation.allowance.timed(() => dataAtAnchor(source.slice(1), own, at, generation))
      : remembered(generation.state(dataFiles), file, () => readData(file, at, generation));
  }
  if (Object.values(variables).includes(undefined)) return undefined;
  const template = withInnerBlocks(await generation.expand(body));
  const lines = renderLiquid(
    withOldSyntax(template, Object.keys(variables)),
    variables,
    generation,
  );
  // Liquid is silent where the data has other keys than the template expects.
  if (lines?.every(({ text }) => text.trim() === "")) {
    const keys = Object.entries(variables).flatMap(([context, value]) =>
      value instanceof Map ? [...value.keys()].slice(0, 8).map((key) => `${context}.${key}`) : [],
    );
    const hint = keys.length > 0 ? `The data has ${keys.join(", ")}.` : undefined;
    generation.warn(`This "${name}" block gives no text.`, at, hint);
  }
  return lines;
}

/** Many blocks of a document may name one file. */
const dataFiles = (): Map<string, unknown> => new Map();

/** The data may stand in a listing of the document. */
function dataAtAnchor(
  anchor: string,
  lines: SourceLine[],
  at: Position,
  generation: Generation,
): unknown {
  const names = (text: string): boolean =>
    text.startsWith("[") &&
    /(?:^\[\[|#|\bid="?)([\w:-]+)/.exec(text)?.[1] === anchor &&
    !callIn(text);
  const start = lines.findIndex(({ text }) => names(text));
  const opening = lines.findIndex(
    ({ text }, index) => index > start && !/^(?:\[|\.[^.])/.test(text),
  );
  const closing =
    start >= 0 && isFence(lines[opening]?.text)
      ? closingOf((index) => lines[index]?.text, opening)
      : -1;
  if (closing < 0) {
    generation.report({
      rule: "missing-include",
      message: `No listing has the anchor "${anchor}".`,
      at,
    });
    return undefined;
  }
  const listing = lines.slice(opening + 1, closing);
  return parseData(listing.map(({ text }) => text).join("\n"), listing[0]?.at ?? at, generation);
}

/** A block in a template loads more data into it. Its path may hold Liquid, and its text sees all variables. */
function withInnerBlocks(template: SourceLine[]): SourceLine[] {
  const fences = new Set<number>();
  return template.flatMap((line, index) => {
    const call = holdsData(line) ? undefined : callIn(line.text);
    const contexts = call && DATA_BLOCKS.includes(call.name) && contextsIn(call.list);
    if (!contexts || !isFence(template[index + 1]?.text)) return fences.has(index) ? [] : line;
    fences.add(index + 1).add(closingOf((at) => template[at]?.text, index + 1));
    const tags = contexts.map(
      ([name, file]) =>
        `{% capture _file %}${file}{% endcapture %}{% assign ${name} = _file | load_file %}`,
    );
    return { at: line.at, text: tags.join("") };
  });
}

const OLD_LOOP = /\{([\w.[\]'"-]+)\.\*,\s*([\w-]+),\s*([A-Z]+)\}/;
const OLD_VALUE = /(?<![{\\])\{([\w-]+)((?:[.[][^\s{}]*?)?)(#?)(?:\s*([+-])\s*(\d+))?\}(?!\})/g;

/** From before Liquid: `{list.*,item,EOI}` to `{EOI}`, and `{item.name}`. Other names are attributes. */
function withOldSyntax(template: SourceLine[], contexts: string[]): SourceLine[] {
  const names = new Set(contexts);
  const ends: string[] = [];
  let inRaw = false;
  return template.map((line) => {
    if (/\{%-?\s*(?:end)?raw\b/.test(line.text)) inRaw = !/endraw(?!.*\braw\b)/.test(line.text);
    else if (!inRaw && !line.pieces && line.text.includes("{"))
      return { at: line.at, text: modern(line.text) };
    return line;
  });

  function modern(text: string): string {
    for (const [, name] of text.matchAll(/\{%-?\s*(?:for|assign|capture)\s+([\w-]+)/g))
      names.add(name!);
    if (text.trim() === `{${ends.at(-1)}}` && ends.pop()) return "{% endfor %}";
    return text
      .replace(OLD_LOOP, (_, list: string, item: string, end: string) => {
        names.add(item);
        ends.push(end);
        const keys = `{% assign _items = ${list}.keys | default: ${list} %}`;
        return `${keys}{% for ${item} in _items %}{% assign _index_${item} = forloop.index0 %}`;
      })
      .replace(
        OLD_VALUE,
        (own, name: string, rest: string, index: string, sign?: string, amount?: string) => {
          if (!names.has(name)) return own;
          const sum = sign ? ` | ${sign === "+" ? "plus" : "minus"}: ${amount}` : "";
          return `{{ ${index ? `_index_${name}` : name + rest}${sum} }}`;
        },
      );
  }
}
