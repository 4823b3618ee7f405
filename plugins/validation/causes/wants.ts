import { uriKey } from "../../model/identifiers.js";
import type { AnyEntry } from "../../model/register.js";
import type { Found } from "../collector.js";
import type { DeadEnd } from "../dead-ends.js";
import { twinKey } from "../hints/twins.js";

/**
 * Something that is missing, as a key. A finding has wants, and follows from the one that
 * accounts for any of them.
 */
export type Want = string;

export const WANT = {
  /** Text that was not read, and names a URI or `#anchor`. */
  text: (name: string): Want => `text ${name}`,
  definition: (name: string): Want => `definition ${name}`,
  /** A test of a statement, or a conformance class of a requirements class. */
  test: (uri: string): Want => `test ${twinKey(uri)}`,
  /** A class that holds it. */
  holder: (uri: string): Want => `holder ${uriKey(uri)}`,
  members: (uri: string): Want => `members ${uriKey(uri)}`,
  /** Some field of an object, which may have no identifier. */
  field: ({ at }: AnyEntry): Want => `field ${at.file} ${at.line} ${at.column}`,
};

/** The URI of the class that an object would belong to by its path. */
export function holderByPath(uri: string): string {
  return uri
    .replace(/\/[^/]*$/, "")
    .replace(/\/(?:rec|per)\//, "/req/")
    .replace("/ats/", "/conf/");
}

export function nameOf({ uri, written }: DeadEnd): string {
  return uri === undefined ? written : uriKey(uri);
}

/** What would make a finding go away, the most telling first. */
export function wantsOf({
  finding: { rule },
  facts: { entry, deadEnd, gone, aim },
}: Found): Want[] {
  const name = deadEnd && rule !== "wrong-target-kind" ? nameOf(deadEnd) : gone && uriKey(gone);
  if (name) return [WANT.text(name), WANT.definition(name)];
  if (entry?.sort !== "object") return [];
  const { uri, key, classes } = entry;
  const field = WANT.field(entry);
  const holder = uriKey(holderByPath(uri));
  switch (rule) {
    case "untested-requirement":
      return [
        WANT.test(uri),
        field,
        WANT.text(key),
        ...classes.map((each) => WANT.members(each.uri)),
      ];
    case "untested-class":
      return [WANT.test(uri), WANT.text(key)];
    case "orphan":
      return [WANT.holder(uri), field, WANT.text(key), WANT.text(holder), WANT.members(holder)];
    case "empty-class":
      return [field, WANT.text(key), WANT.members(uri)];
    case "test-outside-class":
      return [field, ...(aim?.classes ?? []).map((each) => WANT.test(each.uri))];
    case "missing-identifier":
    case "missing-text":
    case "test-without-target":
    case "empty-test":
    case "identifier-prefix":
    case "verbal-form":
      return [field];
    default:
      return [];
  }
}
