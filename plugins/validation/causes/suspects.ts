import path from "node:path";
import { relativePath } from "../../model/file-names.js";
import { uriKey } from "../../model/identifiers.js";
import { classKindOf, type Kind } from "../../model/kinds.js";
import { append, remembered } from "../../model/lists.js";
import type { AnyEntry, Link, Standard } from "../../model/register.js";
import type { Found } from "../collector.js";
import { differingWords, isSlipFor, wordsIn, type IsWord } from "../hints/likeness.js";
import { named, quote, writtenIn } from "../messages.js";
import type { Groups } from "./groups.js";
import type { StrayFiles } from "./stray-files.js";
import { holderByPath, nameOf } from "./wants.js";

// Causes that no finding states, or whose reach can only be guessed. Each takes a standard's own findings.

const UNTESTED = new Set(["untested-requirement", "untested-class"]);
const isUnexplained = ({ facts: { deadEnd, meant }, finding }: Found): boolean =>
  deadEnd !== undefined && deadEnd.within === deadEnd.standard && !meant && !finding.hint;

/** A file beside the document defines what is missed. */
export function blameStrayFiles(found: Found[], groups: Groups, strays: () => StrayFiles): void {
  const first = new Map<string, Found>();
  for (const each of found) {
    const { finding, facts } = each;
    const { deadEnd, entry } = facts;
    const isMissed =
      deadEnd && deadEnd.within === each.standard && finding.rule !== "wrong-target-kind";
    const isUntested = UNTESTED.has(finding.rule) && entry;
    const file = isMissed
      ? !finding.fix && strays().definers.get(nameOf(deadEnd))
      : isUntested && strays().testers.get(entry.key);
    if (!file) continue;
    const lead = remembered(first, file, () => each);
    const name = relativePath(path.dirname(each.standard!.spec.path), file);
    const hint = `${name} ${isMissed ? "defines" : "tests"} it, but is not included.`;
    if (lead === each) groups.retell(each, { hint });
    else groups.put(each, lead);
  }
}

/** Nobody can tell what a file that is nowhere would define. */
export function blameMissingInclude(found: Found[], groups: Groups): void {
  const cause = found.find(
    ({ finding, facts }) =>
      finding.rule === "missing-include" &&
      finding.severity === "error" &&
      !facts.meantFile &&
      /\.(?:a(?:scii)?doc|xml)$/i.test(facts.missingFile ?? ""),
  );
  for (const each of cause ? found : []) {
    const { rule } = each.finding;
    if (isUnexplained(each) || UNTESTED.has(rule) || rule === "orphan" || rule === "empty-class")
      groups.put(each, cause!);
  }
}

/** An object without an identifier of its own is the one that is missed, if only one of its kind is. */
export function blameUnnamedObjects(found: Found[], groups: Groups): void {
  const missed = new Map<string, Found[]>();
  for (const each of found.filter(isUnexplained)) {
    const { uri, kinds = [] } = each.facts.deadEnd!;
    if (!uri) continue;
    for (const kind of kinds)
      for (const key of [kind, `${kind} ${uriKey(holderByPath(uri))}`]) append(missed, key, each);
  }
  for (const cause of found) {
    const { entry } = cause.facts;
    const { rule } = cause.finding;
    if (!entry || (rule !== "missing-identifier" && rule !== "duplicate-identifier")) continue;
    const holders = [holderByPath(entry.uri), ...entry.classes.map(({ uri }) => uri)];
    const keys = entry.identifier
      ? holders.map((uri) => `${entry.kind} ${uriKey(uri)}`)
      : [entry.kind];
    const key = keys.find((each) => missed.has(each)) ?? "";
    const ends = missed.get(key) ?? [];
    missed.delete(key);
    if (new Set(ends.map(({ facts }) => nameOf(facts.deadEnd!))).size === 1)
      for (const each of ends) groups.put(each, cause);
  }
}

/** Members that stand after an empty class, in no class, are meant for it. */
export function blameEmptyClasses(found: Found[], groups: Groups, standard: Standard): void {
  const byEntry = new Map<AnyEntry | undefined, Found>();
  for (const each of found)
    if (/^(?:orphan|empty-class)$/.test(each.finding.rule)) byEntry.set(each.facts.entry, each);
  const latest = new Map<Kind, Found | undefined>();
  for (const entry of byEntry.size > 1 ? standard.entries : []) {
    const own = byEntry.get(entry);
    const holder = latest.get(classKindOf(entry.kind));
    if (entry.kind === classKindOf(entry.kind)) latest.set(entry.kind, own);
    else if (own && holder?.finding.at.file === entry.at.file) groups.put(own, holder);
  }
}

/** Where references agree with each other, or with the standard's words, the slip is in the definition. */
export function blameDefinitions(found: Found[], groups: Groups, isWord: IsWord): void {
  const byName = new Map<string, Found[]>();
  for (const each of found) {
    const { deadEnd, meant } = each.facts;
    if (deadEnd?.uri && meant && !each.finding.fix && each.finding.rule !== "wrong-target-kind")
      append(byName, `${nameOf(deadEnd)} ${meant}`, each);
  }
  for (const ends of byName.values()) {
    const { deadEnd, meant } = ends[0]!.facts;
    const { standard, uri } = deadEnd!;
    const entry = standard.register.claimants.get(uriKey(meant!))?.[0];
    if (entry?.sort !== "object" || entry.standard !== standard) continue;
    // A class that holds the definition does not spell it anew.
    const lists = (link: Link): boolean =>
      link.type === "object" && link.entry === entry && link.reference.at.line !== entry.at.line;
    const isListed = entry.classes.some(({ links }) => links.members.some(lists));
    if (isListed || entry.testedBy.length + entry.neededBy.length > 0) continue;
    const [used, defined] = differingWords(wordsIn(uri!), wordsIn(entry.uri)) ?? [];
    if (!used || !defined || !isSlipFor(used, defined, isWord)) continue;
    const isInflected = defined.startsWith(used) && /^e?s$/.test(defined.slice(used.length));
    const isAgreed =
      new Set(ends.map(({ facts }) => facts.deadEnd!.relation)).size > 1 ||
      (!isInflected &&
        ends.some(({ facts }) => wordsIn(facts.entry?.identifier ?? "").includes(used)));
    const isMisspelt = isWord(used) && !isWord(defined) && !isInflected;
    if (!isMisspelt && !(isAgreed && (isWord(used) || !isWord(defined)))) continue;
    const wanted = quote(writtenIn(standard, uri!));
    groups.retell(ends[0]!, {
      message: `The ${named(entry)} is referred to as ${wanted}, which is not defined.`,
      at: entry.at,
      identifier: entry.identifier,
      hint: `Did you mean ${wanted}?`,
    });
    for (const each of ends.slice(1)) groups.put(each, ends[0]!);
  }
}
