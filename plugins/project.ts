import type { RatedFinding, Progress } from "./model/finding.js";
import { link } from "./model/link.js";
import type { Register } from "./model/register.js";
import type { Options } from "./options.js";
import type { PassedOver } from "./sources/candidates.js";
import type { Lock } from "./permanence/lock-file.js";
import { noteOnProvisions } from "./sources/provisions/index.js";
import { readSources } from "./sources/read.js";
import { prepareValidation } from "./validation/index.js";

/** The sources after read → link → validate. Text under `hide_fields` is still in the register. */
export interface Project {
  register: Register;
  findings: RatedFinding[];
  lock?: Lock;
  /** What else a report should say, such as how many findings the baseline holds. */
  notes: string[];
  /** The files that the standards consist of, without their includes. */
  files: ReadonlySet<string>;
  /** Every file whose change could change the result. */
  touched: ReadonlySet<string>;
  passedOver: PassedOver[];
}

export async function loadProject(
  options: Options,
  runRules = true,
  onProgress?: Progress,
): Promise<Project> {
  const validation = prepareValidation(options);
  const { specs, files, touched, passedOver } = await readSources(options, onProgress);
  onProgress?.("Validating");
  const register = link(specs, { ...validation.linkOptions, siteUrl: options.siteUrl });
  const findings = await validation.validate(register, runRules);
  const notes = [
    ...specs.flatMap((spec) => noteOnProvisions(spec, options) ?? []),
    ...validation.notes,
  ];
  for (const file of validation.files) touched.add(file);
  return {
    register,
    findings,
    lock: validation.lock,
    notes,
    files,
    touched,
    passedOver,
  };
}

export function hasReport({ findings, notes, passedOver }: Project): boolean {
  return findings.length + notes.length > 0 || passedOver.some(({ near }) => near);
}

export function hasErrors({ findings }: Pick<Project, "findings">): boolean {
  return findings.some((finding) => finding.severity === "error");
}
