import { existsSync } from "node:fs";
import type { RatedFinding } from "../model/finding.js";
import { without, wordsOf } from "../model/html.js";
import { isStatement } from "../model/kinds.js";
import { allParts } from "../model/object.js";
import type { AnyEntry, Register } from "../model/register.js";

/** The result of one check of the sources. */
export interface Checked {
  register: Register;
  findings: RatedFinding[];
  touched: ReadonlySet<string>;
}

export interface Change {
  finding: RatedFinding;
  replaced: string;
  text: string;
}

/** It only adds a delimiter or a blank line, which tells where the author's words end. */
export function addsMarkupOnly({ replaced, text }: Change): boolean {
  return replaced === "" && /^[\s=*_+.|:`~/-]*$/.test(text) && text.includes("\n");
}

/** Why changes must be undone, as the end of a sentence; undefined if they may stay. */
export function objection(
  changes: readonly Change[],
  before: Checked,
  after: Checked,
): string | undefined {
  const [old, fresh] = [before.register, after.register];
  const named = old.standards.flatMap(({ allEntries }) => allEntries.filter((e) => e.identifier));
  const isKept = ({ key, uri }: AnyEntry): boolean =>
    fresh.claimants.get(key)?.some((each) => each.uri === uri) ?? false;
  if (!named.every((entry) => !entry.path || isKept(entry)) || !keepsCores(old, fresh))
    return "would change a URI";
  if (!changes.every(addsMarkupOnly) && !keepsWords(changes, old, fresh))
    return "would change the words of a provision";
  return helped(changes, before, after) ? undefined : "did not help, and was undone";
}

function keepsCores(old: Register, fresh: Register): boolean {
  return old.standards.every(({ uri }) => fresh.standards.some((each) => each.uri === uri));
}

function keepsWords(changes: readonly Change[], old: Register, fresh: Register): boolean {
  const present = new Set(provisionsOf(fresh));
  // A path that is mended brings in words that the author wrote elsewhere.
  const letters = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
  const mayGain = changes.every(({ replaced, text }) => letters(replaced) === letters(text));
  return provisionsOf(old).every(
    (words) => present.has(words) || (mayGain && [...present].some((all) => isWithin(words, all))),
  );
}

/** The URI and words of each. Those of a link or a missing image stand for what it leads to. */
function provisionsOf({ standards }: Register): string[] {
  return standards.flatMap(({ entries }) =>
    entries.flatMap(({ kind, uri, object: { text, conditions, parts } }) => {
      if (!isStatement(kind)) return [];
      const texts = [text ?? [], conditions, allParts(parts).map((part) => part.text)].flat();
      const words = texts.map(({ html }) => wordsOf(without(html, "a, span.missing-file")));
      return [uri, ...words].join(" ").replace(/\s+/g, " ").trim();
    }),
  );
}

function isWithin(some: string, all: string): boolean {
  const wanted = some.split(" ");
  if (!all.startsWith(`${wanted[0]} `)) return false;
  let found = 0;
  for (const word of all.split(" ")) if (word === wanted[found]) found++;
  return found === wanted.length;
}

function helped(changes: readonly Change[], before: Checked, after: Checked): boolean {
  const fall = (counts: (finding: RatedFinding) => boolean): number =>
    placesOf(before, counts) - placesOf(after, counts);
  const mended = changes.map(({ finding }) => finding);
  const isGone = (finding: RatedFinding): boolean => {
    const isSame = ({ rule, message, at }: RatedFinding): boolean =>
      rule === finding.rule && message === finding.message && at.file === finding.at.file;
    return fall(isSame) >= mended.filter(isSame).length;
  };
  if (!mended.every(isGone)) return false;

  const isError = ({ severity }: RatedFinding): boolean => severity === "error";
  const errors = mended.filter(isError).length;
  if (fall(isError) >= errors && (errors === mended.length || fall(() => true) >= mended.length))
    return true;
  // Text that can at last be read may have faults of its own. They must not excuse another change.
  if (mended.length > 1) return false;
  const isSyntax = ({ rule }: RatedFinding): boolean => rule === "syntax";
  return (mended.some(isSyntax) && fall(isSyntax) > 0) || readsMore(before, after);
}

/** A finding may stand for several places. An entry of the baseline that is mended is no fault. */
function placesOf({ findings }: Checked, counts: (finding: RatedFinding) => boolean): number {
  return findings
    .filter((each) => each.rule !== "stale-baseline" && counts(each))
    .reduce((sum, { related = [] }) => sum + 1 + related.length, 0);
}

function readsMore(before: Checked, after: Checked): boolean {
  // A text that is read a second time adds no name.
  const sizeOf = ({ register: { standards, claimants } }: Checked): number =>
    standards.reduce((sum, { anchors }) => sum + anchors.size, claimants.size);
  const isNew = (file: string): boolean => !before.touched.has(file) && existsSync(file);
  return sizeOf(after) > sizeOf(before) || [...after.touched].some(isNew);
}
