import { fieldsNamed } from "../model/fields.js";
import { isStatement, KINDS, type Kind } from "../model/kinds.js";
import { append, overlap, groupBy } from "../model/lists.js";
import { SET_FIELDS } from "./object-fields.js";
import type { ObjectSnapshot, Snapshot } from "./snapshot.js";
import { digestOf, keyOf, type Renaming } from "./comparable-text.js";

/** The share of features that two objects must have in common. */
const ALIKE = { byContentAlone: 0.85, withOneName: 0.6 };
// These bound the work for each object, which keeps the search linear.
const RAREST_FEATURES = 12;
const MOST_HOLDERS = 16;
const BEST_CANDIDATES = 4;

/** Each kind is recognised partly by what it refers to, so those come first. */
const STAGES: ((kind: string) => boolean)[] = [
  isStatement,
  (kind) => kind === "requirements-class",
  (kind) => kind === "test",
  (kind) => kind === "conformance-class",
  (kind) => !KINDS.includes(kind as Kind),
];

/** Where `moved` finally leads from each identifier. Circles lead nowhere. */
export function destinationsOf({ moved, objects }: Snapshot): Map<string, string> {
  const steps = new Map(moved);
  const ends = new Map<string, string | undefined>(
    objects.map(({ identifier }) => [identifier, identifier]),
  );
  const destinations = new Map<string, string>();
  for (const [from, to] of steps) {
    const way = new Set<string>();
    let current = from;
    while (steps.has(current) && !ends.has(current) && !way.has(current)) {
      way.add(current);
      current = steps.get(current)!;
    }
    const end = way.has(current) ? undefined : (ends.get(current) ?? current);
    for (const passed of way) ends.set(passed, end);
    destinations.set(from, end ?? to);
  }
  return destinations;
}

/** Adds to `renames` those that are evident from the content. A doubtful one is left out. */
export function addEvidentRenames(
  removed: ObjectSnapshot[],
  added: ObjectSnapshot[],
  renames: Map<string, string>,
  rename: Renaming,
): void {
  const taken = new Set(renames.values());
  for (const belongs of STAGES) {
    const gone = removed.filter((each) => belongs(each.kind) && !renames.has(each.identifier));
    const come = added.filter((each) => belongs(each.kind) && !taken.has(each.identifier));
    if (gone.length === 0 || come.length === 0) continue;
    const olds = new Set(gone.flatMap((object) => profileOf(object, rename) ?? []));
    const news = new Set(come.flatMap((object) => profileOf(object) ?? []));
    const accept = (pairs: [Profile, Profile][]): void => {
      for (const [old, current] of pairs) {
        renames.set(old.identifier, current.identifier);
        olds.delete(old);
        news.delete(current);
      }
    };
    accept(uniquePairs(olds, news, ({ digest, leaf }) => `${digest} ${leaf}`));
    accept(uniquePairs(olds, news, ({ digest }) => digest));
    accept(similarPairs([...olds], [...news]));
  }
}

interface Profile {
  identifier: string;
  /** The last segment of the identifier. */
  leaf: string;
  name: string;
  targets: string[];
  /** Pairs of words, and the items of relations. */
  features: Set<string>;
  digest: string;
}

const TELLING = fieldsNamed(
  "name conditions text description parts purpose method members targets",
);

function profileOf(
  { identifier, fields, withheld }: ObjectSnapshot,
  rename?: Renaming,
): Profile | undefined {
  const itemsOf = (name: string): string[] =>
    fields[name]?.split("\n").map((line) => keyOf(line, rename)) ?? [];
  const features = new Set<string>();
  for (const { diff: name } of TELLING) {
    if (withheld?.[name]) features.add(withheld[name]);
    if (SET_FIELDS.has(name)) for (const item of itemsOf(name)) features.add(`${name}\n${item}`);
    else if (fields[name]) {
      const words = keyOf(fields[name], rename).toLowerCase().split(" ");
      words.forEach((word, index) => features.add(`${words[index - 1] ?? ""} ${word}`));
    }
  }
  if (features.size === 0) return undefined;
  return {
    identifier,
    leaf: identifier.slice(identifier.lastIndexOf("/") + 1),
    name: itemsOf("name").join(),
    targets: itemsOf("targets"),
    features,
    digest: digestOf([...features].sort().join("\0")),
  };
}

function uniquePairs(
  olds: Set<Profile>,
  news: Set<Profile>,
  keyOfProfile: (profile: Profile) => string,
): [Profile, Profile][] {
  const current = groupBy(news, keyOfProfile);
  return [...groupBy(olds, keyOfProfile)].flatMap(([key, group]): [Profile, Profile][] => {
    const others = current.get(key);
    return group.length === 1 && others?.length === 1 ? [[group[0]!, others[0]!]] : [];
  });
}

/** Pairs in which each is the other's one best match. */
function similarPairs(olds: Profile[], news: Profile[]): [Profile, Profile][] {
  const cluesOf = ({ features, leaf }: Profile): string[] => [`/${leaf}`, ...features];
  const holders = new Map<string, Profile[]>();
  for (const each of news) for (const clue of cluesOf(each)) append(holders, clue, each);
  const best = new Map<Profile, { score: number; other?: Profile }>();
  const offer = (profile: Profile, other: Profile, score: number): void => {
    const held = best.get(profile)?.score ?? 0;
    if (score >= held) best.set(profile, { score, other: score > held ? other : undefined });
  };
  for (const old of olds) {
    const groups = cluesOf(old)
      .map((clue) => holders.get(clue) ?? [])
      .filter(({ length }) => length > 0 && length <= MOST_HOLDERS)
      .sort((one, other) => one.length - other.length);
    const votes = groupBy(groups.slice(0, RAREST_FEATURES).flat(), (holder) => holder);
    const ranked = [...votes].sort((one, other) => other[1].length - one[1].length);
    for (const [candidate] of ranked.slice(0, BEST_CANDIDATES)) {
      const score = likeness(old, candidate);
      if (score === 0) continue;
      offer(old, candidate, score);
      offer(candidate, old, score);
    }
  }
  return olds.flatMap((old): [Profile, Profile][] => {
    const match = best.get(old)?.other;
    return match && best.get(match)?.other === old ? [[old, match]] : [];
  });
}

/** Zero unless the two are alike enough to be one object. */
function likeness(old: Profile, current: Profile): number {
  const share = overlap(old.features, current.features);
  const sameName = old.name !== "" && old.name === current.name;
  if (sameName || old.leaf === current.leaf) return share >= ALIKE.withOneName ? share + 0.1 : 0;
  // Tests are written to a pattern, so their words alone prove little.
  const targets = new Set(current.targets);
  const testsAnother =
    targets.size > 0 && old.targets.length > 0 && !old.targets.some((each) => targets.has(each));
  return share >= ALIKE.byContentAlone && !testsAnother ? share : 0;
}
