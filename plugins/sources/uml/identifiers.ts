import { LISTS, nameSegment } from "../../model/definition.js";
import { append, groupBy, tally } from "../../model/lists.js";
import { packagesAround, type UmlClassifier, type UmlElement } from "./model.js";
import type { UmlModel, UmlPackage } from "./model.js";

/**
 * A segment for each element, from the end of its names, which come outermost first. Namesakes all
 * take as many more as tell them apart, so that no URI passes from one element to another.
 */
function segmentsOf(all: [UmlElement, string[]][], length = 1): [UmlElement, string][] {
  const segmentOf = (names: string[]): string => names.slice(-length).map(nameSegment).join("-");
  const groups = groupBy(all, ([, names]) => segmentOf(names).toLowerCase());
  return [...groups.values()].flatMap((group) =>
    group.length > 1 && length < 4 && group.some(([, names]) => names.length > length)
      ? segmentsOf(group, length + 1)
      : group.map(([element, names]): [UmlElement, string] => [element, segmentOf(names)]),
  );
}

const namesOf = ({ owner, name }: UmlClassifier): string[] => (owner ? [owner.name, name] : [name]);

/** `/model/PACKAGE` and `/model/PACKAGE/CLASS`. A model that is `described` counts as a package. */
export function identifiersOf(
  models: UmlModel[],
  described: ReadonlySet<UmlElement>,
): Map<UmlElement, string> {
  const holders = models.flatMap((model) => {
    const outer = model.name ? [model.name] : [];
    const pathOf = (parent: UmlPackage): [UmlElement, string[]] => [
      parent,
      [...outer, ...packagesAround({ parent }).map(({ name }) => name)],
    ];
    return [[model, outer] as [UmlElement, string[]], ...model.packages.map(pathOf)];
  });
  const identifiers = new Map<UmlElement, string>();
  const counts = new Map<string, number>();
  for (const [holder, segment] of segmentsOf(holders.filter(([each]) => described.has(each)))) {
    const count = tally(counts, segment.toLowerCase());
    identifiers.set(holder, `${LISTS.elements}/${segment}${count > 1 ? `-${count}` : ""}`);
  }
  const members = new Map<UmlElement, [UmlElement, string[]][]>();
  for (const model of models) {
    for (const each of model.classifiers.filter((one) => described.has(one)))
      append(members, each.parent ?? model, [each, namesOf(each)]);
  }
  for (const [holder, own] of members) {
    for (const [each, segment] of segmentsOf(own))
      identifiers.set(each, `${identifiers.get(holder)}/${segment}`);
  }
  return identifiers;
}
