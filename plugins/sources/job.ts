import type { Spec } from "../model/spec.js";
import { Access } from "./access.js";
import { noDependencies, type Dependencies } from "./dependencies.js";
import type { Found } from "./discover.js";
import { SourceFiles } from "./files.js";
import type { Located } from "./locate.js";
import type { ReadingOptions } from "./options.js";
import { readStandard } from "./standard.js";
import { statedEncoding } from "./stated-encoding.js";

/** All that the reading of one standard is given, as plain data. */
export interface Job {
  found: Found;
  settings: Located["settings"];
  options: ReadingOptions;
  root: string;
  source?: string;
  /** The result is to be kept, and so must tell what it depends on. */
  records: boolean;
}

export interface Result {
  spec: Spec;
  touched: Set<string>;
  dependencies?: Dependencies;
  /** See `SourceFiles.namesRoot`. */
  namesRoot: boolean;
}

/** It shares no text with another job, so the result is the same in any order and on any thread. */
export async function runJob(job: Job, access = new Access(job.root, job.source)): Promise<Result> {
  const { found, settings, options } = job;
  const files = new SourceFiles(access, new Set(), job.records ? noDependencies() : undefined);
  const encoding = options.encoding ?? settings.encoding ?? statedEncoding(found, files);
  const spec = await readStandard(found, settings, files.assume(encoding), options);
  const { used, touched, dependencies, namesRoot } = files;
  return { spec: { ...spec, encoding, files: [...used] }, touched, dependencies, namesRoot };
}
