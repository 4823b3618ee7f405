import type { Position } from "../../model/finding.js";
import type { SourceLine } from "../liquid/lines.js";
import type { Generation } from "./generation.js";

/** `[name,list]` over a block, `name::target[list]` on a line of its own, or the same in a sentence. */
export type Form = "block" | "macro" | "inline";

export interface Call {
  name: string;
  /** Empty for a block. */
  target: string;
  /** The list as it is written, with the document's attributes filled in. */
  list: string;
  /** Its values without a name. For a block, they start after the style. */
  positional: string[];
  named: Record<string, string | undefined>;
  /** The lines between the delimiters of a block, as they are typed: see `Generation.expand`. */
  body?: SourceLine[];
  at: Position;
}

/**
 * Gives the AsciiDoc that is read in the place of a call. Where it cannot, it reports why and gives
 * nothing, and the source is shown. Inline calls are run last, when every block has been.
 */
export type Generator = (
  call: Call,
  generation: Generation,
) => SourceLine[] | undefined | Promise<SourceLine[] | undefined>;

export const DATA_BLOCKS = ["yaml2text", "json2text", "data2text"];

/** The plugins of Metanorma that are run. Each loads only when a document calls it. */
const GENERATORS: { form: Form; names: string[]; load(): Promise<Generator> }[] = [
  {
    form: "block",
    names: DATA_BLOCKS,
    load: async () => (await import("./data-blocks.js")).dataBlock,
  },
  {
    form: "macro",
    names: ["glossarist"],
    load: async () => (await import("./glossarist.js")).glossaristMacro,
  },
  {
    form: "block",
    names: ["glossarist"],
    load: async () => (await import("./glossarist.js")).glossaristBlock,
  },
  { form: "macro", names: ["embed"], load: async () => (await import("./embed.js")).embed },
  {
    form: "block",
    names: ["lutaml_uml_datamodel_description", "lutaml_ea_xmi"],
    load: async () => (await import("./lutaml/description.js")).describeModel,
  },
  {
    form: "macro",
    names: ["lutaml_ea_diagram"],
    load: async () => (await import("./lutaml/links.js")).diagramMacro,
  },
  {
    form: "inline",
    names: ["lutaml_table"],
    load: async () => (await import("./lutaml/links.js")).tableLink,
  },
  {
    form: "inline",
    names: ["lutaml_figure"],
    load: async () => (await import("./lutaml/links.js")).figureLink,
  },
];

export function generatorOf(form: Form, name: string): (() => Promise<Generator>) | undefined {
  return GENERATORS.find((row) => row.form === form && row.names.includes(name))?.load;
}

const BLOCK = /^\[\s*(\w+)\s*(?:,(.*))?\]$/;
const MACRO = /^(\w+)::([^\s[](?:[^[]*[^\s[])?)?\[(.*)\]$/;

/** The call that a line is, if a generator has its name. */
export function callIn(
  line: string,
): { form: Form; name: string; target: string; list: string } | undefined {
  const text = line.trimEnd();
  if (!text.endsWith("]")) return undefined;
  const [, style, attributes = ""] = BLOCK.exec(text) ?? [];
  if (style)
    return (
      generatorOf("block", style) && { form: "block", name: style, target: "", list: attributes }
    );
  const [, name = "", target = "", list = ""] = MACRO.exec(text) ?? [];
  return generatorOf("macro", name) && { form: "macro", name, target, list };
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
