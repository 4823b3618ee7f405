import path from "node:path";
import { link } from "../model/link.js";
import type { Register, Standard } from "../model/register.js";
import type { Options } from "../options.js";
import { readSources } from "../sources/read.js";
import type { Changes } from "./changes.js";
import { compare } from "./compare.js";
import { reviewOf } from "./review.js";
import { emptySnapshot } from "./snapshot.js";
import { errorsThatMislead, type ReadingError } from "./reading-errors.js";
import { pairStandards } from "./pairing.js";
import { identityOf, versionOf } from "./revisions.js";

/** Compares the standards of the first source in the options with those of the second. */
export async function compareSources(options: Options): Promise<Changes[]> {
  const registers: Register[] = [];
  for (const source of options.sources) {
    const { specs } = await readSources({ ...options, sources: [source] });
    registers.push(link(specs, { siteUrl: options.siteUrl }));
  }
  const [old, current] = registers as [Register, Register];
  const [olds, currents] = registers.map(({ standards }, side) =>
    standards.map((standard) =>
      identityOf(standard, path.resolve(options.cwd, options.sources[side]!.path)),
    ),
  );
  const pairs = pairStandards(olds!, currents!);

  const changesOf = (earlier: Standard | undefined, later: Standard | undefined): Changes => {
    const before = earlier && versionOf(old, earlier, later);
    const after = later && versionOf(current, later, earlier);
    const nothing = emptySnapshot((after ?? before)!.snapshot);
    const comparison = compare(before?.snapshot ?? nothing, after?.snapshot ?? nothing);
    const placed = (faults: ReadingError[], standard: Standard | undefined): ReadingError[] =>
      faults.map((fault) => ({
        ...fault,
        place: path.relative(options.cwd, path.join(standard!.spec.root, fault.place)),
      }));
    const [oldFaults, newFaults] = [before?.faults ?? [], after?.faults ?? []];
    return {
      comparison,
      review: reviewOf(comparison, (later ?? earlier)!, false),
      since: options.sources[0]!.path,
      isNew: !earlier,
      faults: [
        ...placed(errorsThatMislead(oldFaults, newFaults), earlier),
        ...placed(errorsThatMislead(newFaults, oldFaults), later),
      ],
      removedStandards: [],
    };
  };
  return [
    ...current.standards.map((standard, index) =>
      changesOf(old.standards[pairs[index]!], standard),
    ),
    ...old.standards
      .filter((_, index) => !pairs.includes(index))
      .map((standard) => changesOf(standard, undefined)),
  ];
}
