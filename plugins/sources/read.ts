import type { Progress } from "../model/finding.js";
import type { Spec } from "../model/spec.js";
import { hiddenFields } from "../model/withhold.js";
import type { PassedOver } from "./candidates.js";
import { locate, oneBaseForMany } from "./locate.js";
import { misnamedFiles } from "./misnamed.js";
import type { SourceOptions } from "./options.js";
import { readStandard } from "./standard.js";
import { statedEncoding } from "./stated-encoding.js";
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

/** Finds and reads the standards of all sources. Faults in them come back as findings. */
export async function readSources(options: SourceOptions, onProgress?: Progress): Promise<Reading> {
  const touched = new Set<string>();
  const { located, passedOver } = await locate(options, touched);
  if (options.base !== undefined && located.length > 1) throw oneBaseForMany(located);
  const specs: Spec[] = [];
  const withheld: string[] = [];
  const used = new Set<string>();
  const folders = new Set<string>();
  for (const each of located) {
    const { found, settings, files } = each;
    onProgress?.("Reading standard", specs.length + 1, located.length);
    const encoding = options.encoding ?? settings.encoding ?? statedEncoding(found, files);
    const spec = await readStandard(found, settings, files.assume(encoding), options);
    const findings = [...misnamedFiles(each, folders), ...spec.findings];
    specs.push({ ...spec, encoding, files: [...files.used], findings });
    if (hiddenFields(spec.meta).size > 0) for (const file of files.used) withheld.push(file);
    for (const file of files.used) used.add(file);
    // Decoded files are kept for the time of one standard only.
    files.forget();
  }
  if (withheld.length > 0) options.store.expectWithheldText();
  unlinkWithheldFiles(specs, withheld);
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
