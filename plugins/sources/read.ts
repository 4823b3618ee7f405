import type { Progress } from "../model/finding.js";
import type { Spec } from "../model/spec.js";
import { hiddenFields } from "../model/withhold.js";
import type { PassedOver } from "./candidates.js";
import type { Result } from "./job.js";
import { KeptReadings } from "./kept-readings.js";
import { locate, oneBaseForMany, type Located } from "./locate.js";
import { misnamedFiles } from "./misnamed.js";
import { readingOptions, type SourceOptions } from "./options.js";
import { runSideBySide, type Task } from "./side-by-side.js";
import { unlinkWithheldFiles } from "./withheld-files.js";

export interface Reading {
  specs: Spec[];
  /** The files that the standards consist of, without their includes. */
  files: Set<string>;
  /** Every file that was looked at or asked for. */
  touched: Set<string>;
  passedOver: PassedOver[];
  /** The root documents that were read only because a search found nothing better. */
  doubtful: Set<string>;
}

const withholds = (spec: Spec): boolean => hiddenFields(spec.meta).size > 0;
const filesOf = (spec: Spec): string[] => spec.files ?? [];

/** Finds and reads the standards of all sources. Faults in them come back as findings. */
export async function readSources(options: SourceOptions, onProgress?: Progress): Promise<Reading> {
  const touched = new Set<string>();
  const { located, passedOver } = await locate(options, touched);
  if (options.base !== undefined && located.length > 1) throw oneBaseForMany(located);
  const given = readingOptions(options);
  const kept = new KeptReadings(options.store, given);
  const results = new Map<Located, Result>();
  const tasks = located.flatMap((each): Task[] => {
    const { found, settings, source } = each;
    const { access, root } = each.files;
    const job = { found, settings, options: given, root, source, records: options.store.isOn };
    const take = (result: Result): void => {
      if (withholds(result.spec)) options.store.expectWithheldText();
      results.set(each, result);
      onProgress?.("Reading standard", Math.min(results.size + 1, located.length), located.length);
    };
    const finish = (result: Result): void => {
      take(result);
      kept.keep(job, result);
    };
    const held = kept.find(job, access);
    if (held) take(held);
    return held ? [] : [{ job, access, finish }];
  });
  if (results.size === 0) onProgress?.("Reading standard", 1, located.length);
  await runSideBySide(tasks);

  const folders = new Set<string>();
  const specs = located.map((each) => {
    const { spec, touched: own } = results.get(each)!;
    for (const file of own) touched.add(file);
    return { ...spec, findings: [...misnamedFiles(each, spec, folders), ...spec.findings] };
  });
  unlinkWithheldFiles(specs, specs.filter(withholds).flatMap(filesOf));
  const used = new Set(specs.flatMap(filesOf));
  const all = located.map(({ found }) => found);
  return {
    specs,
    files: new Set(all.flatMap(({ files }) => files)),
    touched,
    // A schema that a standard includes has been read.
    passedOver: passedOver.filter(({ file }) => !used.has(file)),
    doubtful: new Set(all.filter(({ doubtful }) => doubtful).map(({ path }) => path)),
  };
}

/** The files that the standards consist of, without reading them in full. */
export async function listSourceFiles(options: SourceOptions): Promise<string[]> {
  return (await locate(options, new Set())).located.flatMap(({ found }) => found.files);
}
