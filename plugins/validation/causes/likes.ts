import { existsSync } from "node:fs";
import path from "node:path";
import { isAbsolute, prefixOf, uriKey } from "../../model/identifiers.js";
import { classKindOf, type Kind } from "../../model/kinds.js";
import type { Entry, Standard } from "../../model/register.js";
import type { Found } from "../collector.js";
import { isInHouseStyle } from "../house-style.js";
import { kindWords, quote } from "../messages.js";
import { holderByPath, nameOf } from "./wants.js";

/** A way in which findings are one fault, made in several places. */
export interface Like {
  key: string;
  /** How many it takes. By default, two. */
  least?: number;
  /** What to say of them all, where the first does not. */
  summary?: string;
}

/** Tells how the findings of one standard may be alike. */
export class Likes {
  readonly #kinds: Set<Kind>;
  readonly #targeting: Set<Kind>;

  constructor(readonly standard: Standard) {
    const kindsOf = (entries: Entry[]): Set<Kind> => new Set(entries.map(({ kind }) => kind));
    this.#kinds = kindsOf(standard.entries);
    this.#targeting = kindsOf(standard.entries.filter(({ links }) => links.targets.length > 0));
  }

  /** The kind of object that a finding asks for, if the standard has none at all. */
  absentKind({ finding: { rule }, facts: { entry } }: Found): Kind | undefined {
    if (entry?.sort !== "object") return undefined;
    const wanted: Record<string, Kind | false> = {
      orphan: classKindOf(entry.kind),
      "untested-requirement": "test",
      "untested-class": "conformance-class",
      "empty-class": entry.kind === "conformance-class" && "test",
      "wrong-target-kind":
        entry.kind === "conformance-class" && isInHouseStyle(entry) && "requirements-class",
    };
    const kind = wanted[rule];
    return kind && !this.#kinds.has(kind) ? kind : undefined;
  }

  /** The widest way first. */
  of({ finding, facts: { entry, deadEnd, meant, missingFile, aim, group } }: Found): Like[] {
    const { rule } = finding;
    // Each fix must be seen, to be applied.
    if (finding.fix) return [];
    if (group && rule === "missing-definition")
      return [{ key: `${rule} ${group}`, summary: `Definitions are missing in the ${group}.` }];
    if (missingFile) {
      const folder = path.dirname(missingFile);
      if (finding.hint) return [{ key: missingFile }];
      const all = existsSync(folder)
        ? { least: 3, summary: "Several files of this folder are missing." }
        : { summary: `There is no folder ${quote(path.basename(folder))}.` };
      return [{ key: `${rule} ${folder}`, ...all }, { key: missingFile }];
    }
    if (deadEnd && rule !== "wrong-target-kind") {
      const change = deadEnd.uri && meant && changeOfStart(uriKey(deadEnd.uri), uriKey(meant));
      const summary = "Several references start in this wrong way.";
      return [...(change ? [{ key: change, least: 3, summary }] : []), { key: nameOf(deadEnd) }];
    }
    if (rule === "scheme-mismatch") return [{ key: rule }];
    if (entry?.sort !== "object") return [];
    const within = (...parts: unknown[]): string => [rule, ...parts].join(" ");
    switch (rule) {
      case "wrong-target-kind":
        return [{ key: within(entry.key, deadEnd?.relation, aim?.kind) }];
      case "orphan":
        return [{ key: within(holderByPath(entry.uri), finding.severity) }];
      case "identifier-prefix": {
        const { identifier, kind, uri } = entry;
        const start = isAbsolute(identifier) ? [prefixOf(uri)] : [kind, path.posix.dirname(uri)];
        return [{ key: within(...start) }];
      }
      case "test-outside-class":
        return aim ? [{ key: within(entry.class?.key, aim.class?.key) }] : [];
      case "test-without-target": {
        const summary = `No ${kindWords(entry.kind)} of this standard names what it tests.`;
        if (!this.#targeting.has(entry.kind)) return [{ key: within(entry.kind), summary }];
        return isInHouseStyle(entry) ? [{ key: within(entry.kind), least: 3 }] : [];
      }
      case "untested-requirement": {
        const { class: holder } = entry;
        if (!holder || holder.members.some(({ testedBy }) => testedBy.length > 0)) return [];
        const summary = `No requirement of ${quote(holder.identifier)} has a test.`;
        return [{ key: within(holder.key), least: 3, summary }];
      }
      default:
        return [];
    }
  }
}

/** What must be put for what, where two URIs end in the same name. */
function changeOfStart(written: string, meant: string): string | undefined {
  const [one, other] = [written.split("/"), meant.split("/")];
  if (one.at(-1) !== other.at(-1)) return undefined;
  while (one.length > 0 && one.at(-1) === other.at(-1)) [one, other].forEach((each) => each.pop());
  return `${one.join("/")} ${other.join("/")}`;
}
