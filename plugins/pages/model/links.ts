import type { ModelElement, ModelRelation, Named } from "../../model/element.js";
import { alphabetically, append, groupBy } from "../../model/lists.js";
import type { AnyEntry, DefinitionEntry, Register, Standard } from "../../model/register.js";
import { resolveTarget } from "../../model/resolve.js";
import { memoise } from "../../rendering/memoise.js";

export const elementOf = (entry: AnyEntry | undefined): ModelElement | undefined =>
  entry?.sort === "definition" ? entry.definition.element : undefined;

export function entryAt(from: Standard, { target }: Partial<Named>): AnyEntry | undefined {
  const found = target ? resolveTarget(from, target) : undefined;
  return found && "entry" in found ? found.entry : undefined;
}

function parentOf(entry: DefinitionEntry): DefinitionEntry | undefined {
  const parent = entryAt(entry.standard, { target: elementOf(entry)?.parent });
  return parent?.sort === "definition" && parent.standard === entry.standard ? parent : undefined;
}

/** The packages around an element, the outermost first. Files that repeat an id can make a circle. */
export function ancestorsOf(entry: DefinitionEntry): DefinitionEntry[] {
  const chain = new Set([entry]);
  for (const each of chain) chain.add(parentOf(each) ?? entry);
  return [...chain].slice(1).reverse();
}

export const isHolder = ({ kind }: AnyEntry): boolean => kind === "package" || kind === "model";

/** By package, its packages and then its classifiers by name. `undefined` has what is in none. */
export const contentsOf = memoise(({ lists }: Standard) => {
  const classifiers = lists.elements
    .filter((each) => !isHolder(each))
    .sort((one, other) => alphabetically(one.identifier, other.identifier));
  return groupBy([...lists.elements.filter(isHolder), ...classifiers], parentOf);
});

/** A relation as one of its ends sees it. */
export interface Side {
  relation: ModelRelation;
  /** The number of this end. */
  own: 0 | 1;
  /** The standard whose model states it. */
  from: Standard;
}

/** The relations of each element of a site. Two models may state one, and it counts once. */
export const sidesOf = memoise(({ standards }: Register) => {
  const sides = new Map<AnyEntry, Side[]>();
  const stated = new Map<string, Standard>();
  for (const from of standards) {
    for (const relation of from.lists.elements.flatMap(
      (each) => elementOf(each)?.relations ?? [],
    )) {
      const entries = relation.ends.map((end) => entryAt(from, end));
      const ends = relation.ends.map(({ target, role }, at) => [entries[at]?.uri ?? target, role]);
      const key = JSON.stringify([relation.type, relation.label, ends]);
      if ((stated.get(key) ?? from) !== from) continue;
      stated.set(key, from);
      for (const own of [0, 1] as const) {
        const entry = entries[own];
        if (entry && (own === 0 || entry !== entries[0]))
          append(sides, entry, { relation, own, from });
      }
    }
  }
  return sides;
});

// No real class has this many, and a bound keeps a long chain from filling every page.
const MOST_SUPERTYPES = 30;

/** The classes that a class inherits from, the nearest first. */
export function supertypesOf(entry: AnyEntry): AnyEntry[] {
  const found = new Set([entry]);
  for (const each of found) {
    if (found.size > MOST_SUPERTYPES) break;
    for (const { type, ends } of elementOf(each)?.relations ?? [])
      if (type === "generalization") found.add(entryAt(each.standard, ends[1]) ?? entry);
  }
  return [...found].slice(1);
}

/** For each entry, the diagrams of its own standard that show it. */
export const appearancesOf = memoise((standard: Standard) => {
  const appearances = new Map<AnyEntry, { holder: DefinitionEntry; index: number }[]>();
  for (const holder of standard.lists.elements) {
    for (const [index, { boxes }] of elementOf(holder)?.diagrams.entries() ?? []) {
      for (const entry of new Set(boxes.map((box) => entryAt(standard, box))))
        if (entry) append(appearances, entry, { holder, index });
    }
  }
  return appearances;
});
