import path from "node:path";
import { isInside, relativePath } from "../model/file-names.js";
import type { Position, RatedFinding, Severity } from "../model/finding.js";
import { printable } from "../model/printable.js";
import { historyOfPublisher } from "../model/publisher.js";
import type { Register, Standard } from "../model/register.js";
import { RULES } from "../validation/rules/index.js";
import { SourceLines } from "../validation/source-lines.js";
import { excerptOf, type Excerpt } from "./excerpt.js";

/** A finding of one standard, with no text that is withheld. */
export interface PublicFinding extends Pick<
  RatedFinding,
  "rule" | "severity" | "identifier" | "at"
> {
  /** The core URI. */
  standard: string;
  /** From the root. */
  file: string;
  /** For a page: it names no path of this machine. */
  view: FindingView;
}

interface FindingView {
  rule: string;
  severity: Severity;
  identifier?: string;
  /** Absent where it might quote text that is withheld. `summary` then stands for it. */
  message?: string;
  summary?: string;
  hint?: string;
  place: string;
  excerpt?: Excerpt;
  related: { message?: string; place: string }[];
}

/** A finding of no standard, such as that one is gone, is given once for each. */
export function publicFindings(
  findings: readonly RatedFinding[],
  whole: Register,
  publisher: string | undefined,
): PublicFinding[] {
  const sources = new SourceLines(whole);
  const closed = new Set<string>();
  for (const { spec, hidden, allEntries } of whole.standards) {
    if (hidden.size > 0) for (const { at } of [spec, ...allEntries]) closed.add(at.file);
    if (historyOfPublisher(spec, publisher) !== spec.history)
      for (const { at } of spec.history) closed.add(at.file);
  }
  const viewOf = (finding: RatedFinding, standard: Standard): FindingView => {
    const { rule, severity, identifier, message, hint, at, related = [] } = finding;
    const known = RULES.get(rule);
    // A user's rule, and an entry of the baseline, may quote any standard of the site.
    const isOwnText = known !== undefined && rule !== "stale-baseline";
    const isOpen = isOwnText
      ? standard.hidden.size === 0 && !closed.has(at.file)
      : closed.size === 0;
    const { root } = standard.spec;
    const words = (text: string | undefined): string | undefined =>
      text !== undefined && (isOpen || known?.quotesNoText)
        ? printable(withoutRoot(text, root))
        : undefined;
    return {
      rule,
      severity,
      identifier,
      message: words(message),
      summary: known?.summary,
      hint: words(hint),
      place: placeOf(at, root),
      excerpt: isOpen ? excerptOf(sources.of(at.file, standard), at, message) : undefined,
      related: related.map((other) => ({
        message: words(other.message),
        place: placeOf(other.at, root),
      })),
    };
  };
  // Where two standards have one core URI, a finding may be in either.
  const owners = new Map<string | undefined, Standard>();
  for (const standard of whole.standards)
    if (!owners.has(standard.uri) || standard.hidden.size > 0) owners.set(standard.uri, standard);
  return findings.flatMap((finding) => {
    const { rule, severity, at } = finding;
    const owner = owners.get(finding.standard);
    const identifier = owner && finding.identifier;
    return (owner ? [owner] : [...owners.values()]).map((standard) => {
      const view = viewOf(finding, standard);
      const file = nameOf(at.file, standard.spec.root);
      return { rule, severity, identifier, at, standard: standard.uri, file, view };
    });
  });
}

function placeOf({ file, line, column }: Position, root: string): string {
  return `${nameOf(file, root)}:${line}:${column}`;
}

function nameOf(file: string, root: string): string {
  return isInside(root, file) ? relativePath(root, file) : path.basename(file);
}

/** The messages of libraries may name a file by its whole path. */
function withoutRoot(text: string, root: string): string {
  const isShort = root.split(path.sep).length <= 2;
  return isShort ? text : text.replaceAll(root + path.sep, "");
}
