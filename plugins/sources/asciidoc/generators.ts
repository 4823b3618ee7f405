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

type Load = () => Promise<Generator>;

const dataBlock: Load = async () => (await import("./data-blocks.js")).dataBlock;
const describeModel: Load = async () => (await import("./lutaml/description.js")).describeModel;

/** The plugins of Metanorma that are run. Each loads only when a document calls it. */
const GENERATORS: Record<Form, Record<string, Load>> = {
  block: {
    ...Object.fromEntries(DATA_BLOCKS.map((name) => [name, dataBlock])),
    glossarist: async () => (await import("./glossarist.js")).glossaristBlock,
    lutaml_uml_datamodel_description: describeModel,
    lutaml_ea_xmi: describeModel,
  },
  macro: {
    glossarist: async () => (await import("./glossarist.js")).glossaristMacro,
    embed: async () => (await import("./embed.js")).embed,
    lutaml_ea_diagram: async () => (await import("./lutaml/links.js")).diagramMacro,
  },
  inline: {
    lutaml_table: async () => (await import("./lutaml/links.js")).tableLink,
    lutaml_figure: async () => (await import("./lutaml/links.js")).figureLink,
  },
};

export function generatorOf(form: Form, name: string): Load | undefined {
  return Object.hasOwn(GENERATORS[form], name) ? GENERATORS[form][name] : undefined;
}
