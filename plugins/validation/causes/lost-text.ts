import { cleanIdentifier, toUri, uriKey } from "../../model/identifiers.js";
import { RELATIONS } from "../../model/object.js";
import type { Entry, Standard } from "../../model/register.js";
import type { Finding } from "../../model/finding.js";
import type { SourceLines } from "../source-lines.js";

const IDENTIFIER = /(?:https?:\/|\b(?:req|rec|per|conf|ats))?\/[^\s"'[\]{},<>#|*`]+/g;
const ANCHOR = /(?:\[\[\[?|[[{]#|\b(?:anchor|id)(?:: +|=["']))([^\s"',\]}%]+)/g;
const ABOVE_BLOCK = /^(?:\[.*\]|\.\S.*)$/;
const DELIMITER = /^(?:={4,}|\*{4,}|--|\|={3,})$/;

// The fields of an object end at a blank line or at the next object, and long before this.
const FIELD_LINES = 50;
const BLOCK_LINES = 500;

/** The URIs, and the anchors after a "#", that some lines of any format name. */
export function namesIn(lines: readonly string[], standard: Standard): string[] {
  return lines.flatMap((line) => [
    ...[...line.matchAll(IDENTIFIER)].map(([each]) =>
      uriKey(toUri(cleanIdentifier(each), standard.uri)),
    ),
    ...[...line.matchAll(ANCHOR)].map(([, id]) => `#${id}`),
  ]);
}

/** What reading lost with an error: the lines that it could not read, and the object that they are of. */
export class LostText {
  readonly #byIdentifier = new Map<string, Entry>();
  readonly #withObjects = new Set<string>();
  readonly #wholeFiles = new Set<string>();

  constructor(
    readonly standard: Standard,
    readonly sources: SourceLines,
  ) {
    for (const entry of standard.entries) {
      this.#byIdentifier.set(entry.identifier, entry);
      this.#withObjects.add(entry.at.file);
    }
  }

  /** A file that is lost as a whole is given for its first error only. */
  behind({ rule, at, identifier }: Finding): { lines: readonly string[]; damaged?: Entry } {
    const linesOf = (file: string): readonly string[] => this.sources.of(file, this.standard);
    if (rule === "unknown-kind" || rule === "unread-object")
      return { lines: blockAt(linesOf(at.file), at.line - 1) };
    if (rule !== "syntax" && rule !== "limit") return { lines: [] };
    if (!this.#withObjects.has(at.file) && !this.#wholeFiles.has(at.file)) {
      this.#wholeFiles.add(at.file);
      return { lines: linesOf(at.file) };
    }
    const damaged = identifier === undefined ? undefined : this.#byIdentifier.get(identifier);
    if (!damaged || RELATIONS.some((relation) => damaged.object[relation].length > 0))
      return { lines: [], damaged };
    const lines = linesOf(damaged.at.file).slice(damaged.at.line, damaged.at.line + FIELD_LINES);
    const end = lines.findIndex((line) => line.trim() === "" || /\bidentifier:/.test(line));
    return { lines: end < 0 ? lines : lines.slice(0, end), damaged };
  }
}

/** The block that a line heads or stands in, from its anchor to its delimiter or a blank line. */
function blockAt(all: readonly string[], index: number): string[] {
  const lineAt = (at: number): string => all[at]?.trimEnd() ?? "";
  const isDelimiter = (at: number): boolean => DELIMITER.test(lineAt(at));
  let [start, body] = [index, index];
  // The first cell of a table names its kind.
  if (lineAt(index).includes("|") && isDelimiter(index - 1)) start = --body;
  while (start > 0 && ABOVE_BLOCK.test(lineAt(start - 1))) start--;
  while (ABOVE_BLOCK.test(lineAt(body))) body++;
  const closing = isDelimiter(body) ? lineAt(body) : "";
  let end = body + 1;
  while (end < Math.min(all.length, body + BLOCK_LINES) && lineAt(end) !== closing) end++;
  return all.slice(start, end);
}
