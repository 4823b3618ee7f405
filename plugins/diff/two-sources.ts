import path from "node:path";
import { relativePath } from "../model/file-names.js";
import { link } from "../model/link.js";
import type { Standard } from "../model/register.js";
import type { Spec } from "../model/spec.js";
import type { Options } from "../options.js";
import { readSources } from "../sources/read.js";
import type { Changes } from "./changes.js";
import { compare } from "./compare.js";
import { evenValidation, RevisionFindings } from "./new-findings.js";
import { reviewOf } from "./review.js";
import { emptySnapshot } from "./snapshot.js";
import { errorsThatMislead, type ReadingError } from "./reading-errors.js";
import { pairStandards } from "./pairing.js";
import { identityOf, viewBeside } from "./revisions.js";

/** Compares the standards of the first source in the options with those of the second. */
export async function compareSources(options: Options): Promise<Changes[]> {
  const { siteUrl, publisher, language } = options;
  const read = async (side: number, identifiersOnly = options.identifiersOnly): Promise<Spec[]> =>
    (await readSources({ ...options, identifiersOnly, sources: [options.sources[side]!] })).specs;
  const linking = { siteUrl, externals: evenValidation(options).linkOptions.externals };
  const [old, current] = [link(await read(0), linking), link(await read(1), linking)];
  const oldFindings = await RevisionFindings.of(old, options);
  const newFindings = await RevisionFindings.of(current, options);
  const [olds, currents] = [old, current].map(({ standards }, side) =>
    standards.map((standard) =>
      identityOf(standard, path.resolve(options.cwd, options.sources[side]!.path)),
    ),
  );
  const pairs = pairStandards(olds!, currents!);
  const then = await viewBeside(old, (at) => current.standards[pairs.indexOf(at)], {
    publisher,
    readHiding: () => read(0, true),
  });
  const now = await viewBeside(current, (at) => old.standards[pairs[at]!], {
    publisher,
    readHiding: () => read(1, true),
  });

  const changesOf = (oldIndex: number, newIndex: number): Changes => {
    const [earlier, later] = [then.view.standards[oldIndex], now.view.standards[newIndex]];
    const before = earlier && then.versionAt(oldIndex);
    const after = later && now.versionAt(newIndex);
    const nothing = emptySnapshot((after ?? before)!.snapshot);
    const comparison = compare(before?.snapshot ?? nothing, after?.snapshot ?? nothing);
    const placed = (faults: ReadingError[], standard: Standard | undefined): ReadingError[] =>
      faults.map((fault) => ({
        ...fault,
        place: relativePath(options.cwd, path.join(standard!.spec.root, fault.place)),
      }));
    const [oldFaults, newFaults] = [before?.faults ?? [], after?.faults ?? []];
    const known = before && { ...before, findings: oldFindings.traces(oldIndex) };
    const findings = later ? newFindings.beyond(newIndex, known) : [];
    return {
      comparison,
      review: reviewOf(comparison, (later ?? earlier)!, { sameSite: false, language, findings }),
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
    ...pairs.map(changesOf),
    ...old.standards.flatMap((_, index) => (pairs.includes(index) ? [] : changesOf(index, -1))),
  ];
}
