import { uriKey } from "../model/identifiers.js";
import { isClass, isStatement } from "../model/kinds.js";
import type { Entry, Standard } from "../model/register.js";
import { groupBy } from "../model/lists.js";
import type { PublicFinding } from "../reports/public-findings.js";
import { uriOf, type Comparison, type ObjectDifference } from "./compare.js";
import { entriesByName, nameOf } from "./names.js";
import { obligationChanges, type ObligationChange } from "./obligations.js";
import { shiftsOf, type Shift } from "./part-letters.js";

/** Something that a reviewer should look at, beyond the changed words. */
export type ReviewItem =
  | { type: "new-finding"; finding: PublicFinding }
  | ObligationChange
  | { type: "parts-shifted"; identifier: string; shifts: Shift[] }
  /** `movedTo` is the identifier that it evidently has now. */
  | { type: "uri-gone"; identifier: string; uri: string; movedTo?: string }
  | { type: "base-changed"; uri: string; movedTo: string }
  | { type: "test-unchanged"; entry: Entry; others: Entry[] }
  | { type: "dependants"; entry: Entry; others: Entry[]; more: boolean };

export interface ReviewSettings {
  /** The two revisions are published at one address, so the core URI should be one. */
  sameSite: boolean;
  /** That of a standard that states none. */
  language?: string;
  /** Those that the old revision lacks. */
  findings: PublicFinding[];
}

/** The fields that say what an implementation must do. */
const NORMATIVE = new Set([
  "kind",
  "subject",
  "condition",
  "statement",
  "parts",
  "members",
  "dependencies",
]);
/** The fields that say what a test does. */
const TESTING = new Set(["description", "purpose", "method", "parts", "condition", "targets"]);
const MOST_DEPENDANTS = 20;
const MOST_STEPS = 200;

/** What matters most comes first. */
export function reviewOf(
  comparison: Comparison,
  standard: Standard,
  { sameSite, language, findings }: ReviewSettings,
): ReviewItem[] {
  return [
    ...findings.map((finding): ReviewItem => ({ type: "new-finding", finding })),
    ...obligationChanges(comparison, standard.spec.meta.language ?? language),
    ...goneUris(comparison, sameSite),
    ...shiftedParts(comparison),
    ...affected(comparison, standard),
  ];
}

/** The three ranks of a review. The last is told with the object that it is about. */
export function rankReview(review: ReviewItem[]): {
  findings: Extract<ReviewItem, { type: "new-finding" }>[];
  weighty: ReviewItem[];
  byObject: Map<string, ReviewItem[]>;
} {
  const ofObjects = review.filter((item) => "entry" in item);
  return {
    findings: review.filter((item) => item.type === "new-finding"),
    weighty: review.filter((item) => item.type !== "new-finding" && !("entry" in item)),
    byObject: groupBy(ofObjects, ({ entry }) => nameOf(entry)),
  };
}

/** A part may get another letter while no word changes, so this looks at every object. */
function shiftedParts({ old, current, rename }: Comparison): ReviewItem[] {
  const olds = new Map(old.objects.map((object) => [rename(object.identifier), object]));
  return current.objects.flatMap((object) => {
    const { identifier } = object;
    const shifts = olds.has(identifier) ? shiftsOf(olds.get(identifier)!, object, rename) : [];
    return shifts.length > 0 ? { type: "parts-shifted", identifier, shifts } : [];
  });
}

function goneUris({ old, current, objects }: Comparison, sameSite: boolean): ReviewItem[] {
  const items: ReviewItem[] = [];
  if (sameSite && uriKey(old.uri) !== uriKey(current.uri) && old.objects.length > 0) {
    items.push({ type: "base-changed", uri: old.uri, movedTo: current.uri });
  }
  const retired = new Set(current.moved.map(([from]) => from).concat(current.withdrawn));
  for (const { old: before, current: after, rename, fields } of objects) {
    const hasLeft = !after || rename || fields.some(({ field }) => field === "uri");
    if (!before || !hasLeft || retired.has(before.identifier)) continue;
    const identifier = before.elsewhere ?? before.identifier;
    items.push({
      type: "uri-gone",
      identifier,
      uri: uriOf(before, old),
      movedTo: after?.elsewhere ?? after?.identifier,
    });
  }
  return items;
}

/** The tests and the classes that a changed object bears on. */
function affected({ objects }: Comparison, standard: Standard): ReviewItem[] {
  const entries = entriesByName(standard.entries);
  const touches = ({ fields }: ObjectDifference, names: Set<string>): boolean =>
    fields.some(({ field }) => names.has(field));
  const editedTests = new Set(
    objects.filter((each) => touches(each, TESTING)).map((each) => each.current?.identifier),
  );
  const items: ReviewItem[] = [];
  for (const difference of objects) {
    const entry = difference.current && entries.get(difference.current.identifier);
    if (!entry || !difference.old || !touches(difference, NORMATIVE)) continue;
    const tests = entry.testedBy.filter((test) => test.standard === standard);
    const isReworded =
      isStatement(entry.kind) &&
      difference.fields.some(({ field }) => field !== "dependencies" && NORMATIVE.has(field));
    if (isReworded && tests.length > 0 && !tests.some((test) => editedTests.has(nameOf(test)))) {
      items.push({ type: "test-unchanged", entry, others: tests });
    }
    const dependants = dependantsOf(entry);
    if (dependants.others.length > 0) items.push({ type: "dependants", entry, ...dependants });
  }
  return items;
}

/** The classes that need an object or its class, the nearest first. The search is bounded. */
function dependantsOf(entry: Entry): { others: Entry[]; more: boolean } {
  const own = new Set([entry, ...entry.classes]);
  const reached = new Set(own);
  let steps = 0;
  search: for (const each of reached) {
    for (const other of each.neededBy) {
      if (++steps > MOST_STEPS) break search;
      reached.add(other);
      if (!isClass(other.kind) && other.class) reached.add(other.class);
    }
  }
  const classes = [...reached].filter((each) => isClass(each.kind) && !own.has(each));
  return {
    others: classes.slice(0, MOST_DEPENDANTS),
    more: classes.length > MOST_DEPENDANTS || steps > MOST_STEPS,
  };
}
