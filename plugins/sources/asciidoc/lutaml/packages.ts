import path from "node:path";
import { matchesGlob } from "../../../model/file-names.js";
import { groupBy } from "../../../model/lists.js";
import { didYouMean } from "../../../model/suggest.js";
import type { UmlClassifier, UmlDiagram, UmlModel, UmlPackage } from "../../uml/model.js";
import type { Generation } from "../generation.js";
import type { Call } from "../generators.js";
import type { Choice, Config } from "./config.js";
import type { InnerBlock } from "./inner-blocks.js";

/** A package that gets a clause. */
export interface Part {
  name: string;
  /** How many of the packages around it have one. */
  level: number;
  /** Absent where the model cannot be had. */
  element?: UmlPackage | UmlModel;
  classifiers: UmlClassifier[];
  diagrams: UmlDiagram[];
  packages: UmlPackage[];
  choice?: Choice;
}

/** What stands for a package in the name of a file, and in an anchor. */
export const keyOf = (name: string): string =>
  name.toLowerCase().replaceAll(":", "").replaceAll(" ", "_");

/** The packages that a configuration chooses, in its order. */
export function partsOfModel(model: UmlModel, config: Config, generation: Generation): Part[] {
  const byParent = <Item extends { parent?: UmlPackage }>(
    items: Item[],
  ): ((owner: object) => Item[]) => {
    const held = groupBy<object, Item>(items, ({ parent }) => parent ?? model);
    return (owner) => held.get(owner) ?? [];
  };
  const [packagesOf, classifiersOf, diagramsOf] = [
    byParent(model.packages),
    byParent(model.classifiers),
    byParent(model.diagrams),
  ];
  const parts = new Map<object, Part>();
  const add = (
    element: UmlPackage | UmlModel,
    level: number,
    nests: boolean,
    choice?: Choice,
  ): void => {
    if (parts.has(element) || config.skipped.some((pattern) => matchesGlob(pattern, element.name)))
      return;
    const classifiers = classifiersOf(element).filter(
      ({ name }) => choice?.entities?.includes(name) ?? true,
    );
    const packages = packagesOf(element);
    parts.set(element, {
      name: element.name,
      level,
      element,
      classifiers,
      diagrams: diagramsOf(element),
      packages,
      choice,
    });
    for (const inner of nests ? packages : []) add(inner, level + 1, true);
  };

  let roots: (UmlPackage | UmlModel)[] = [model];
  for (let level = 0; level < config.rootLevel && packagesOf(roots[0]!).length > 0; level++)
    roots = packagesOf(level === 0 ? model : roots[0]!);
  if (config.includesRoot) add(roots[0]!, 0, false);
  // Metanorma describes only what the first root holds, and would lose the rest without a word.
  for (const root of config.chosen.length > 0 ? [] : new Set([model, ...roots])) {
    if (classifiersOf(root).length > 0) add(root, 0, false);
    if (roots.includes(root)) for (const inner of packagesOf(root)) add(inner, 0, true);
  }
  for (const choice of config.chosen) {
    const found = [...model.packages, model].filter(({ name }) =>
      matchesGlob(choice.pattern, name),
    );
    for (const each of found)
      if (each !== model || classifiersOf(model).length > 0) add(each, 0, config.nests, choice);
    if (found.length > 0) continue;
    const hint = didYouMean(
      choice.pattern,
      model.packages.map(({ name }) => name),
    );
    generation.warn(`The model has no package "${choice.pattern}".`, choice.at, hint);
  }
  return [...parts.values()];
}

/** Without the model, the packages are those that the configuration, the inner blocks and their files name. */
export async function partsByName(
  blocks: InnerBlock[],
  config: Config,
  call: Call,
  generation: Generation,
): Promise<Part[]> {
  const patterns = config.chosen.map(({ pattern }) => pattern);
  const names = new Map<string, string>();
  const add = (name: string): unknown => names.has(keyOf(name)) || names.set(keyOf(name), name);
  const isChosen = (list: string[], name: string): boolean =>
    list.some((each) => matchesGlob(keyOf(each), keyOf(name)));
  const found = blocks.flatMap(({ named }) => named.package ?? []);
  if (patterns.length === 0 || patterns.some((each) => each.includes("*"))) {
    const included = new Set((await generation.ownLines()).map(({ at }) => at.file));
    for (const { role, named } of blocks) {
      if (role !== "include_block" || named.package || !named.base_path) continue;
      const sample = generation.fileOf([`${named.base_path}x`], call.at);
      const prefix = `_${path.basename(sample).slice(0, -1)}`;
      for (const file of generation.files.list(path.dirname(sample)) ?? []) {
        const { name, ext } = path.parse(file);
        const key =
          name.startsWith(prefix) && /^\.(?:adoc|liquid)$/.test(ext)
            ? name.slice(prefix.length)
            : "";
        if (key && key === keyOf(key) && !included.has(file)) found.push(key);
      }
    }
  }
  for (const pattern of patterns.length > 0 ? patterns : ["*"])
    (pattern.includes("*") ? found.filter((name) => isChosen([pattern], name)) : [pattern]).forEach(
      add,
    );
  return [...names.values()]
    .filter((name) => !isChosen(config.skipped, name))
    .map((name) => ({ name, level: 0, classifiers: [], diagrams: [], packages: [] }));
}
