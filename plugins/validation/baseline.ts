import { existsSync } from "node:fs";
import path from "node:path";
import { z } from "zod";
import { startOf, type Finding } from "../model/finding.js";
import type { Entry, Register, Standard } from "../model/register.js";
import { relativePath } from "../model/file-names.js";
import { Lines } from "../sources/lines.js";
import { compare, matchBySigns, remembered } from "../model/lists.js";
import { type Found } from "./collector.js";
import { isInHouseStyle } from "./house-style.js";
import type { Severities } from "./severity.js";
import type { SideFile } from "../sources/side-file.js";

/** `source` and `file` are relative to the baseline. A core URI would change with the site's URL. */
const known = z.object({
  source: z.string(),
  rule: z.string(),
  identifier: z.string().optional(),
  file: z.string(),
  message: z.string(),
});
type Known = z.output<typeof known>;

/** Goes up when a release finds errors in sources that the one before read without them. */
const READING = 2;

/** How the release before it worded what it could not read, and this one can. */
const READ_IN_PART =
  /is never closed\.$|^"(?:\w+2text|embed|glossarist|lutaml_(?:ea_xmi|uml_datamodel_description))" is not run/;

const content = z.object({
  format: z.literal(1),
  findings: z.array(known),
  reading: z.number().default(1),
});

/** The findings that a project has accepted for now. It holds no lines, so lines may move. */
export class Baseline {
  readonly #folder: string;
  readonly #text: string;
  readonly #known: Known[];
  readonly #reading: number;
  readonly #predated = new Map<Standard, boolean>();

  constructor(
    readonly file: SideFile,
    readonly severities: Severities,
    mayBeAbsent: boolean,
  ) {
    this.#folder = path.dirname(file.path);
    const text = file.read();
    if (text === undefined && !mayBeAbsent) throw file.missing("--write-baseline writes it.");
    this.#text = text ?? "";
    const isBlank = text === undefined || (mayBeAbsent && !text.trim());
    const { findings = [], reading = READING } = isBlank
      ? {}
      : file.checked("a baseline", content, file.parseVersioned(text));
    this.#known = findings;
    this.#reading = reading;
  }

  /**
   * True if it was written by a release that read less of a standard: its house style, the class at
   * the head of a clause, generated text, or what follows an unclosed block. It cannot hold all that
   * is found there.
   */
  predates(standard: Standard | undefined): boolean {
    if (!standard || this.#reading >= READING) return false;
    return remembered(this.#predated, standard, () => {
      const source = this.#sourceOf(standard);
      const own = this.#known.filter((each) => each.source === source);
      const orphans = new Set(
        own.flatMap((each) => (each.rule === "orphan" ? each.identifier : [])),
      );
      return (
        own.some(({ message }) => READ_IN_PART.test(message)) ||
        standard.entries.some(
          (entry) =>
            isInHouseStyle(entry) || (orphans.has(entry.identifier) && isPlacedInClass(entry)),
        )
      );
    });
  }

  /** Records `found`. What this run could not have found stays as it was. */
  write(found: readonly Found[], register: Register): void {
    const isChecked = this.#checker(register);
    const kept = this.#known.filter((each) => !isChecked(each));
    const standards = this.#bySource(register);
    const reading = kept.some(({ source }) => !standards.has(source)) ? this.#reading : READING;
    const lines = [...kept, ...found.map((each) => this.#record(each))]
      .map((each) => `\n    ${JSON.stringify(each)}`)
      .sort(compare);
    this.file.write(
      `{\n  "format": 1,\n  "findings": [${lines.join(",")}\n  ],\n  "reading": ${reading}\n}\n`,
    );
  }

  /** Parts what is new from what is known, and finds the entries that nothing matches any more. */
  sift(
    found: readonly Found[],
    register: Register,
  ): { fresh: Found[]; fixed: { finding: Finding; standard?: Standard }[] } {
    const records = found.map((each) => this.#record(each));
    // The same file comes first, so that of two equal findings the new one is reported.
    const signs = [(each: Known) => `${each.file}\0${fingerprint(each)}`, fingerprint];
    const matches = matchBySigns(this.#known.toReversed(), records, signs);
    const fresh = found.filter((_, index) => !matches.has(records[index]!));
    const matched = new Set(matches.values());

    const isChecked = this.#checker(register);
    const standards = this.#bySource(register);
    const lines = new Lines(this.#text, startOf(this.file.path));
    const offsets = [...this.#text.matchAll(/"rule"\s*:\s*/g)].map(
      (match) => match.index + match[0].length,
    );
    const fixed = this.#known.flatMap((each, index) => {
      if (matched.has(each) || !isChecked(each)) return [];
      const finding: Finding = {
        rule: "stale-baseline",
        message: `This "${each.rule}" of the baseline is fixed: ${each.message}`,
        at: lines.positionOf(offsets[index] ?? 0),
        hint: "Take it out with --write-baseline, so that it cannot come back unseen.",
      };
      return { finding, standard: standards.get(each.source) };
    });
    return { fresh, fixed };
  }

  /** Tells the entries that this run would have found again, if they were still there. */
  #checker(register: Register): (each: Known) => boolean {
    const standards = this.#bySource(register);
    return ({ source, rule }) => {
      const standard = standards.get(source);
      if (!standard && source !== "") return !existsSync(path.join(this.#folder, source));
      return this.severities.knows(rule) && this.severities.of(rule, standard) !== "off";
    };
  }

  #bySource({ standards }: Register): Map<string, Standard> {
    return new Map(standards.map((standard) => [this.#sourceOf(standard), standard]));
  }

  #sourceOf(standard: Standard | undefined): string {
    return standard ? relativePath(this.#folder, standard.spec.path) || "." : "";
  }

  #record({ finding: { rule, identifier, at, message }, standard }: Found): Known {
    const file = relativePath(this.#folder, at.file);
    return { source: this.#sourceOf(standard), rule, identifier, file, message };
  }
}

/** What a message quotes outlasts its wording, which a later version may improve. */
export function fingerprint({ source, rule, identifier, message }: Omit<Known, "file">): string {
  const quoted = [...message.matchAll(/"([^"]*)"/g)].map((match) => match[1]!);
  const facts = quoted.length > 0 ? quoted : [message.replace(/\d+/g, "")];
  return [source, rule, ...[...new Set([identifier ?? "", ...facts])].sort()].join("\0");
}

/** Its class has it for where it stands, and not for a line that an editor wrote. */
function isPlacedInClass({ classes, object }: Entry): boolean {
  return classes.some((holder) => holder.object.members.some(({ at }) => at === object.at));
}
