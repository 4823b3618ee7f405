import path from "node:path";
import type { RatedFinding, Position, Severity } from "../model/finding.js";
import type { Register, Standard } from "../model/register.js";
import { relativePath } from "../model/file-names.js";
import { isInside } from "../sources/files.js";
import { excerptOf, type Excerpt } from "../reports/excerpt.js";
import { printable } from "../model/printable.js";
import { RULES } from "../validation/rules/index.js";
import { SourceLines } from "../validation/source-lines.js";

export interface FindingView {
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

/** Shows findings to the public: with no path of this machine, and no text that is withheld. */
export class FindingViews {
  readonly #sources: SourceLines;
  readonly #anyHides: boolean;
  readonly #withheldFiles = new Set<string>();

  constructor(register: Register) {
    this.#sources = new SourceLines(register);
    const hiding = register.standards.filter(({ hidden }) => hidden.size > 0);
    this.#anyHides = hiding.length > 0;
    for (const { allEntries } of hiding)
      for (const { at } of allEntries) this.#withheldFiles.add(at.file);
  }

  /** `standard` is the one whose page shows it. */
  of(finding: RatedFinding, standard: Standard): FindingView {
    const { rule, severity, identifier, message, hint, at, related = [] } = finding;
    const known = RULES.get(rule);
    // A user's rule, and an entry of the baseline, may quote any standard of the site.
    const isOwnText = known !== undefined && rule !== "stale-baseline";
    const isOpen = isOwnText
      ? standard.hidden.size === 0 && !this.#withheldFiles.has(at.file)
      : !this.#anyHides;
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
      excerpt: isOpen ? excerptOf(this.#sources.of(at.file, standard), at, message) : undefined,
      related: related.map((other) => ({
        message: words(other.message),
        place: placeOf(other.at, root),
      })),
    };
  }
}

function placeOf({ file, line, column }: Position, root: string): string {
  return `${isInside(root, file) ? relativePath(root, file) : path.basename(file)}:${line}:${column}`;
}

/** The messages of libraries may name a file by its whole path. */
function withoutRoot(text: string, root: string): string {
  const isShort = root.split(path.sep).length <= 2;
  return isShort ? text : text.replaceAll(root + path.sep, "");
}
