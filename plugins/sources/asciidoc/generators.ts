import type { Position } from "../../model/finding.js";
import type { SourceLine } from "../liquid/lines.js";
import { DATA_BLOCKS } from "./calls.js";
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
