import { isClass, statementKindIn, type Kind } from "../../../model/kinds.js";
import type { NamedKind } from "../../kind-names.js";
import type { Meaning, Vocabulary } from "../vocabulary.js";

/** What is known of something that has no caption. */
interface Evidence {
  identifier?: string;
  labels: string[];
  /** Its text has "shall", "should" or the like. */
  isNormative?: boolean;
  /** The kind that the heading of its clause names. */
  heading?: Kind;
}

/** The kind that the path of an identifier and the fields tell. */
export function impliedKind(
  { identifier = "", labels, isNormative, heading }: Evidence,
  vocabulary: Vocabulary,
): NamedKind | undefined {
  const has = (kind: Kind, ...meanings: Meaning[]): boolean =>
    labels.some(
      (label) => /^\D/.test(label) && meanings.includes(vocabulary.fieldOf(label, kind)!),
    );
  const series = /(?:^|\/)(req|rec|per|conf|ats)\//i.exec(identifier)?.[1]!.toLowerCase();
  const isTesting = series === "conf" || series === "ats";
  const [purpose, method] = [has("test", "purpose"), has("test", "method", "steps")];
  // "Purpose" and "Method" alone are words of any procedure.
  const saysTest = labels.some(
    (label) =>
      /^(?:\(?[a-z]\) )?test[ -]/i.test(label) || (vocabulary.taught(label) && (purpose || method)),
  );
  if (
    identifier
      ? (purpose || method) && (saysTest || isTesting)
      : purpose && method && (saysTest || heading === "test")
  )
    return { kind: "test" };
  if (!identifier) return undefined;
  if (saysTest && identifier.includes("/") && has("test", "targets", "testType"))
    return { kind: "test" };
  if (isTesting) {
    const isHolder = has(
      "conformance-class",
      "targetType",
      "subject",
      "members",
      "targets",
      "dependencies",
      "classification",
    );
    if (isHolder) return { kind: heading === "test" ? "test" : "conformance-class" };
  } else if (series) {
    const isStated =
      has("requirement", "text", "parts") ||
      (isNormative && !has("requirements-class", "targetType"));
    if (isStated) return { kind: statementKindIn(identifier.toLowerCase()) };
    if (series === "req" && has("requirements-class", "targetType", "members", "dependencies"))
      return { kind: "requirements-class" };
  }
  return heading && isClass(heading) && has(heading, "targetType", "members")
    ? { kind: heading }
    : undefined;
}
