import { UsageError, type RatedFinding } from "../model/finding.js";
import type { LinkOptions } from "../model/link.js";
import type { Register } from "../model/register.js";
import { Baseline } from "./baseline.js";
import { Causes } from "./causes/index.js";
import { byWeight, Collector, type Found } from "./collector.js";
import { readExternal } from "./externals.js";
import { withNearFile } from "./hints/near-files.js";
import { NearMisses } from "./hints/near-misses.js";
import { SourceLines } from "./source-lines.js";
import type { ValidationOptions } from "./options.js";
import { readLock, type Lock } from "../permanence/lock-file.js";
import { lockedNumbers } from "../permanence/numbers.js";
import { Permanence } from "../permanence/permanence.js";
import { RULES } from "./rules/index.js";
import { runRules } from "./run-rules.js";
import { Severities } from "./severity.js";
import { lockFileOf } from "../sources/locked-sources.js";
import { SideFile } from "../sources/side-file.js";
import { counted } from "./messages.js";

export interface Validation {
  /** What linking needs from the lock file and from other sites. */
  linkOptions: LinkOptions;
  lock?: Lock;
  /** The files that it read or looked for, so that watch mode can follow them. */
  files: string[];
  /** Sentences for the end of the report, such as what the baseline hid. `validate` adds them. */
  notes: string[];
  /** What reading found and, if `withRules`, what the rules find. Errors come first. */
  validate(register: Register, withRules: boolean): Promise<RatedFinding[]>;
}

/** Checks the options and reads the files that they name, before any source is read. */
export function prepareValidation(options: ValidationOptions): Validation {
  const { cwd, customRules, writeBaseline } = options;
  const severities = new Severities([...RULES.values(), ...customRules], options.rules);
  for (const source of options.sources) severities.refuseUnknown(source.rules);
  if (writeBaseline && options.baseline === undefined) {
    throw new UsageError(
      '--write-baseline needs the name of a file: --baseline FILE, or the option "baseline".',
    );
  }
  const baselineFile =
    options.baseline === undefined ? undefined : new SideFile("baseline", options.baseline, cwd);
  const baseline = baselineFile && new Baseline(baselineFile, severities, writeBaseline);
  const externalFiles = options.externals.map((name) => new SideFile("external index", name, cwd));
  const lock = readLock(options);
  const notes: string[] = [];

  const sift = (found: Found[], causes: Causes, register: Register): Found[] => {
    if (!baseline) return found;
    const name = baseline.file.written;
    if (writeBaseline) {
      baseline.write(found, register);
      notes.push(`Recorded ${counted(found.length, "finding")} in ${name}.`);
      return [];
    }
    const { fresh, fixed } = baseline.sift(found, register);
    const isFresh = new Set(fresh);
    const shown = fresh.filter((each) => isFresh.has(causes.causeOf(each)));
    const known = found.length - shown.length;
    if (known > 0) notes.push(`Not shown: ${counted(known, "known finding")} of ${name}.`);
    const excused = shown.filter(
      ({ finding, standard }) => finding.severity === "error" && baseline.predates(standard),
    );
    for (const { finding } of excused) finding.severity = "warning";
    // What an earlier release misread was never wrong, so it is not mended either.
    const stale = fixed.filter(({ standard }) => !baseline.predates(standard));
    if (excused.length > 0 || stale.length < fixed.length) {
      notes.push(
        `${name} is from a version that read less of these sources, so errors that it lacks are ` +
          "warnings. Write it again with --write-baseline.",
      );
    }
    const collector = new Collector(severities);
    for (const { finding, standard } of stale) collector.add(finding, standard);
    return [...shown, ...collector.sorted()];
  };

  return {
    linkOptions: {
      externals: externalFiles.map(readExternal),
      lockedNumbers: (standard) =>
        lock && (options.keepNumbers || lock.keepsNumbers)
          ? lockedNumbers(lock, standard)
          : undefined,
    },
    files: [
      lockFileOf(options),
      writeBaseline ? undefined : baselineFile,
      ...externalFiles,
    ].flatMap((file) => file?.path ?? []),
    lock,
    notes,
    async validate(register, withRules) {
      const collector = new Collector(severities);
      const sources = new SourceLines(register);
      for (const standard of register.standards) {
        for (const finding of standard.spec.findings)
          collector.add(withNearFile(finding, standard, sources), standard);
      }
      if (!withRules) return collector.sorted().map(({ finding }) => finding);

      const permanence = new Permanence(register, lock, options);
      const nearMisses = new NearMisses();
      const { language, store } = options;
      const context = { language, register, permanence, severities, sources, nearMisses, store };
      await runRules(context, customRules, collector);
      const skipped = permanence.outOfScope.length;
      if (skipped > 0)
        notes.push(`Not checked: ${counted(skipped, "other standard")} of the lock file.`);
      const found = collector.sorted();
      const causes = new Causes(found, context);
      return causes.fold(sift(found, causes, register)).sort(byWeight);
    },
  };
}
