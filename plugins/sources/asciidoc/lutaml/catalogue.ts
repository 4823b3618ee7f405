import type { Position } from "../../../model/finding.js";
import type { UmlElement, UmlModel } from "../../uml/model.js";
import { useModel } from "../../uml/read.js";
import type { Generation } from "../generation.js";
import type { Call } from "../generators.js";

/** The models that one document names, and where it shows their elements. */
export class Catalogue {
  readonly models = new Set<UmlModel>();
  /** The anchor of each element that is shown. Without its model, a package is known by name. */
  readonly anchors = new Map<UmlElement | string, string>();
  readonly #taken = new Set<string>();

  constructor(readonly generation: Generation) {}

  model(written: string, at: Position): UmlModel | undefined {
    const { context, fileOf, soften } = this.generation;
    const model = useModel(fileOf([written], at), { ...context, report: soften }, at);
    if (model) this.models.add(model);
    return model;
  }

  /** The paths of the model and its configuration: a call's own, or those of a `:lutaml-xmi-index:`. */
  async pathsOf({ positional, named }: Call): Promise<(string | undefined)[]> {
    if (named.index === undefined) return positional;
    for (const { text } of await this.generation.ownLines()) {
      const entry = /^:lutaml-xmi-index:(.*)/.exec(text)?.[1] ?? "";
      const [name, ...paths] = this.generation.root
        .subAttributes(entry)
        .split(";")
        .map((each) => each.trim());
      if (name === named.index) return paths.map((each) => each.replace(/^config=/, ""));
    }
    return [];
  }

  /** Of the anchors that Metanorma gives an element, those that are free. A model may be described twice. */
  claim(element: UmlElement | string, ...wanted: string[]): string[] {
    const free = wanted
      .map((each) => each.replace(/[^\p{L}\p{N}_.:-]/gu, "_").replace(/^[^\p{L}_]/u, "_$&"))
      .filter((each) => this.#taken.size < this.#taken.add(each).size);
    if (free[0] && !this.anchors.has(element)) this.anchors.set(element, free[0]);
    return free;
  }
}

export const catalogueOf = (generation: Generation): Catalogue => new Catalogue(generation);
