import type { Position } from "../model/finding.js";
import { baseFault, identifierFault } from "../model/identifiers.js";
import { KINDS, type Kind } from "../model/kinds.js";
import { compare } from "../model/lists.js";
import type { PermanenceOptions } from "./options.js";
import { lockFileOf } from "../sources/locked-sources.js";
import type { SideFile } from "../sources/side-file.js";

export interface LockedUri {
  uri: string;
  /** Both are absent for a URI that had moved or was withdrawn before it was first locked. */
  kind?: string;
  /** Empty for what is not counted. */
  number?: string;
}

export interface LockedStandard<Uri = LockedUri, Anchor = { id: string }> {
  uri: string;
  /** Its file or folder, relative to the lock file. */
  source: string;
  uris: Uri[];
  /** Those of its document that an editor wrote. */
  anchors: Anchor[];
}

export type Placed<Item> = Item & { at: Position };

export interface Lock {
  keepsNumbers: boolean;
  standards: Placed<LockedStandard<Placed<LockedUri>, Placed<{ id: string }>>>[];
}

/** Undefined if the options name none and the usual one does not exist. */
export function readLock(options: Pick<PermanenceOptions, "lock" | "cwd">): Lock | undefined {
  const file = lockFileOf(options);
  const text = file?.read();
  if (text !== undefined) return parseLock(text, file!);
  if (options.lock) throw file!.missing('"specsite lock" writes it.');
  return undefined;
}

const KEEP_NUMBERS = "keep numbers";
const ANCHOR = "anchor";
/** Format 2 adds the lines of anchors, and of what is unnumbered. */
const LATEST_FORMAT = 2;
const UNNUMBERED = "unnumbered";

function parseLock(text: string, file: SideFile): Lock {
  const lock: Lock = { keepsNumbers: false, standards: [] };
  let format: number | undefined;
  for (const [index, written] of text.split("\n").entries()) {
    const line = written.trim();
    if (line === "" || line.startsWith("#")) continue;
    const at = { file: file.path, line: index + 1, column: 1 };
    const wrong = (cause: string): Error => file.fault(`${cause} at line ${at.line}.`);
    if (/^(?:<{7}|={7}|>{7})/.test(line)) throw wrong("holds a merge conflict");

    const [, uri = "", kind = "", rest = ""] = /^(\S+)\s+(\S+)\s*(.*)$/.exec(line) ?? [];
    const standard = lock.standards.at(-1);
    if (format === undefined) {
      format = uri === "format" ? Number(kind) : NaN;
      file.refuseLater(format || undefined, LATEST_FORMAT);
      if (format !== 1 && format !== LATEST_FORMAT)
        throw wrong('is not one that Specsite wrote: expected "format 1" or "format 2"');
    } else if (line === KEEP_NUMBERS) {
      lock.keepsNumbers = true;
    } else if (uri === ANCHOR && standard) {
      standard.anchors.push({ id: line.slice(ANCHOR.length).trim(), at });
    } else if (!isUri(uri)) {
      throw wrong("has no valid URI with its kind");
    } else if (kind === "standard" && rest) {
      lock.standards.push({ uri, source: rest, uris: [], anchors: [], at });
    } else if (!standard) {
      throw wrong("has a URI before any standard");
    } else if (kind === "retired") {
      standard.uris.push({ uri, at });
    } else if (kind === UNNUMBERED && rest) {
      standard.uris.push({ uri, kind: rest, number: "", at });
    } else if (KINDS.includes(kind as Kind) && rest) {
      standard.uris.push({ uri, kind, number: rest, at });
    } else {
      throw wrong('has no kind and number, such as "requirement 12",');
    }
  }
  if (format === undefined) throw file.fault('is empty. Delete it, and run "specsite lock".');
  return lock;
}

/** Pages are made at these, so they are held to the rules of identifiers. */
function isUri(uri: string): boolean {
  return !(uri.startsWith("/") ? identifierFault(uri) : baseFault(uri));
}

/** One line for each URI, sorted and not aligned, so that a change touches only its own line. */
export function formatLock(standards: readonly LockedStandard[], keepsNumbers: boolean): string {
  const byUri = (a: { uri: string }, b: { uri: string }): number => compare(a.uri, b.uri);
  const oneLine = (text: string): string => text.replace(/[\r\n\u2028\u2029]/g, " ");
  const stateOf = ({ kind, number }: LockedUri): string =>
    !kind ? "retired" : number ? `${kind} ${oneLine(number)}` : `${UNNUMBERED} ${kind}`;
  const needsFormat2 = ({ anchors, uris }: LockedStandard): boolean =>
    anchors.length > 0 || uris.some(({ kind, number }) => kind && !number);
  const lines = [
    '# The URIs that this site has published. "specsite lock" adds to this file; commit it.',
    // An earlier version refuses a later format, so a file has the earliest that can hold it.
    `format ${standards.some(needsFormat2) ? 2 : 1}`,
    keepsNumbers ? KEEP_NUMBERS : [],
    standards
      .toSorted(byUri)
      .flatMap(({ uri, source, uris, anchors }) => [
        "",
        `${uri} standard ${oneLine(source)}`,
        ...uris.toSorted(byUri).map((each) => `${each.uri} ${stateOf(each)}`),
        ...anchors.map(({ id }) => `${ANCHOR} ${id}`).sort(compare),
      ]),
  ];
  return `${lines.flat().join("\n")}\n`;
}
