import { realpathSync } from "node:fs";
import { setImmediate } from "node:timers/promises";
import { SpecsiteError, type Fix, type RatedFinding } from "../model/finding.js";
import { remembered } from "../model/lists.js";
import type { Edit } from "./bytes.js";
import { FixedFile } from "./fixed-file.js";
import { addsMarkupOnly, objection, type Change, type Checked } from "./verdict.js";

/** A fix that was made, or with `refusal` one that was not. Its place is that before the change. */
export interface Attempt {
  finding: RatedFinding & { fix: Fix };
  replaced: string;
  /** The end of a sentence that starts with "It". */
  refusal?: string;
}

interface Fixed<Project> {
  /** As the sources are in the end. */
  project: Project;
  attempts: Attempt[];
}

type Candidate = Attempt & Change & Edit & { file: FixedFile };

// One fix may bring another to light: an include that is found has a slip of its own.
const MOST_ROUNDS = 25;
const INTERRUPTS = ["SIGINT", "SIGTERM"] as const;

/** Makes the fixes that `check` finds, and keeps those that it then finds to have helped. */
export async function applyFixes<Project extends Checked>(
  check: () => Promise<Project>,
): Promise<Fixed<Project>> {
  const project = await check();
  // An interrupt would leave a fix that is on trial in its file, so it only ends the trials.
  const interrupt = new AbortController();
  const stop = (): void => interrupt.abort();
  for (const name of INTERRUPTS) process.once(name, stop);
  try {
    return await fixInRounds(project, check, interrupt.signal);
  } finally {
    for (const name of INTERRUPTS) process.off(name, stop);
  }
}

async function fixInRounds<Project extends Checked>(
  project: Project,
  check: () => Promise<Project>,
  signal: AbortSignal,
): Promise<Fixed<Project>> {
  const made: Attempt[] = [];
  const refused = new Map<string, Attempt>();
  const refuse = ({ finding, replaced }: Attempt, refusal: string): void =>
    void refused.set(keyOf(finding), { finding, replaced, refusal });

  for (let round = 0; round < MOST_ROUNDS && !signal.aborted; round++) {
    const open = project.findings.filter(hasFix).filter((each) => !refused.has(keyOf(each)));
    const candidates = candidatesOf(open, project, refuse);
    if (candidates.length === 0) break;
    const kept: Candidate[] = [];
    const write = (chosen: readonly Candidate[]): void => {
      for (const file of new Set(candidates.map((each) => each.file)))
        file.write(chosen.filter((each) => each.file === file));
    };
    // All at once as a rule. Where that fails, halving finds the fixes that are to blame.
    const attempt = async (some: Candidate[]): Promise<void> => {
      await setImmediate();
      if (signal.aborted) return;
      write([...kept, ...some]);
      const after = await check().catch(unreadable);
      const refusal = after ? objection(some, project, after) : "left the sources unreadable";
      if (after && !refusal) {
        project = after;
        kept.push(...some);
      } else if (some.length === 1) refuse(some[0]!, refusal!);
      else {
        await attempt(some.slice(0, some.length >> 1));
        await attempt(some.slice(some.length >> 1));
      }
    };
    try {
      await attempt(candidates);
    } finally {
      write(kept);
    }
    made.push(...kept.map(({ finding, replaced }) => ({ finding, replaced })));
  }
  // Another fix may since have mended what one was refused for.
  const left = project.findings.filter(hasFix).flatMap((finding) => {
    const attempt = refused.get(keyOf(finding));
    return attempt ? { ...attempt, finding } : [];
  });
  return { project, attempts: [...made, ...left] };
}

function hasFix(finding: RatedFinding): finding is Attempt["finding"] {
  return finding.fix !== undefined;
}

/** The same in each round, although lines move. */
function keyOf({ rule, message, identifier, fix }: Attempt["finding"]): string {
  return [rule, message, identifier, fix.file, fix.column, fix.text].join("\0");
}

function unreadable(error: unknown): undefined {
  if (!(error instanceof SpecsiteError)) throw error;
}

/** The fixes of one round. No two touch, and delimiters come first, for much follows from them. */
function candidatesOf(
  findings: readonly Attempt["finding"][],
  { register: { standards } }: Checked,
  refuse: (attempt: Attempt, refusal: string) => void,
): Candidate[] {
  const files = new Map<string, FixedFile>();
  const candidates: Candidate[] = [];
  for (const finding of findings) {
    const spec = standards.find(({ uri }) => uri === finding.standard)?.spec;
    const refusal = spec ? FixedFile.refusal(finding.fix.file, spec) : "is in no standard";
    if (refusal) {
      refuse({ finding, replaced: "" }, refusal);
      continue;
    }
    const real = realpathSync.native(finding.fix.file);
    const file = remembered(files, real, () => new FixedFile(real, spec!.encoding));
    const edit = file.editOf(finding.fix);
    const candidate = { finding, file, replaced: file.textAt(edit), ...edit };
    const touches = (other: Candidate): boolean =>
      other.file === file && other.start <= edit.end && edit.start <= other.end;
    if (!file.takes(edit)) refuse(candidate, "cannot be written in the file's encoding");
    else if (!candidates.some(touches)) candidates.push(candidate);
  }
  return candidates.some(addsMarkupOnly) ? candidates.filter(addsMarkupOnly) : candidates;
}
