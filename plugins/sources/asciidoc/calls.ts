// How a call of a generator is written.
import type { Call, Form } from "./generators.js";

const BLOCK = /^\[\s*(\w+)\s*(?:,(.*))?\]$/;
const MACRO = /^(\w+)::([^\s[](?:[^[]*[^\s[])?)?\[(.*)\]$/;

const PLUGIN_STYLE = /^(?:\w+2text|lutaml\w*|datamodel\w*|glossarist|graphviz|ditaa|mermaid)$/;

export const DATA_BLOCKS = ["yaml2text", "json2text", "data2text"];

/** Whether or not we run it. */
export const isPluginStyle = (style: string): boolean => PLUGIN_STYLE.test(style);

export type WrittenCall = Pick<Call, "name" | "target" | "list"> & { form: Form };

/** The block of a plugin that a line starts, or the macro that it is. */
export function callIn(line: string): WrittenCall | undefined {
  const text = line.trimEnd();
  if (!text.endsWith("]")) return undefined;
  const [, style = "", attributes = ""] = BLOCK.exec(text) ?? [];
  if (isPluginStyle(style)) return { form: "block", name: style, target: "", list: attributes };
  const [, name, target = "", list = ""] = MACRO.exec(text) ?? [];
  return name ? { form: "macro", name, target, list } : undefined;
}

/** Metanorma takes any run of one sign for the delimiter of these blocks, as `---`. */
export const isFence = (text = ""): boolean => /^([-=.*_+])\1+\s*$/.test(text);

/** The index of the line that closes the block whose delimiter is at `opening`, or -1. */
export function closingOf(textAt: (index: number) => string | undefined, opening: number): number {
  const open = [textAt(opening)!.trimEnd()];
  for (let index = opening + 1, text; (text = textAt(index)) !== undefined; index++) {
    if (callIn(text)?.form === "block" && isFence(textAt(index + 1)))
      open.push(textAt(++index)!.trimEnd());
    else if (open.includes(text.trimEnd())) open.length = open.lastIndexOf(text.trimEnd());
    if (open.length === 0) return index;
    if (open.length > 100) break;
  }
  return -1;
}

/** What the list of a data block names: each variable with its file. */
export function contextsIn(list: string): [string, string][] | undefined {
  const unquoted = (text: string): string => text.trim().replace(/^(["'])(.*)\1$/, "$2");
  const items = (list.match(/(?:\{\{[^{}]*\}\}|"[^"]*"|[^,])+/g) ?? [])
    .map(unquoted)
    .filter(Boolean);
  const pairs = items.map((item) => /^([\w-]+)\s*=(.+)$/.exec(item));
  if (pairs.length > 0 && pairs.every(Boolean))
    return pairs.map((pair) => [pair![1]!, unquoted(pair![2]!)]);
  return items.length === 2 && /^[\w-]+$/.test(items[1]!) ? [[items[1]!, items[0]!]] : undefined;
}
