import { UsageError, type RatedFinding } from "../model/finding.js";
import type { LinkOptions } from "../model/link.js";
import type { Register } from "../model/register.js";
import { compare } from "../model/lists.js";
import { Baseline } from "./baseline.js";
import { Collector, type Found } from "./collector.js";
import { readExternal } from "./externals.js";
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

  const sift = (found: Found[], register: Register): Found[] => {
    if (!baseline) return found;
    const name = baseline.file.written;
    if (writeBaseline) {
      baseline.write(found, register);
      notes.push(`Recorded ${counted(found.length, "finding")} in ${name}.`);
      return [];
    }
    const { fresh, fixed } = baseline.sift(found, register);
    const known = found.length - fresh.length;
    if (known > 0) notes.push(`Not shown: ${counted(known, "known finding")} of ${name}.`);
    const collector = new Collector(severities);
    for (const { finding, standard } of fixed) collector.reportIn(standard)(finding);
    return [...fresh, ...collector.sorted()];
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
      for (const standard of register.standards)
        standard.spec.findings.forEach(collector.reportIn(standard));
      if (!withRules) return collector.sorted().map(({ finding }) => finding);

      const permanence = new Permanence(register, lock, options);
      await runRules(register, permanence, options, collector);
      const skipped = permanence.outOfScope.length;
      if (skipped > 0)
        notes.push(`Not checked: ${counted(skipped, "other standard")} of the lock file.`);
      return sift(collector.sorted(), register)
        .map(({ finding }) => finding)
        .sort((a, b) => compare(a.severity, b.severity));
    },
  };
}
