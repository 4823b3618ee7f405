import type { Contributor } from "../../model/history.js";
import { describe, itemsOf, valueOf, type Data } from "../yaml/data.js";

const SEPARATOR = /\s*(?:[,;&]|\band\b)\s*(?![^()]*\))/;
const NOT_A_NAME = /^(?:(?:\p{Lu}\.[ -]?)+|Jr\.?|Sr\.?|Inc\.?|Ltd\.?)$/u;
const LONGEST_LIST = 2000;

/** The people in "A. One, B. Two & C. Three". What may be one name ("One, A.") stays whole. */
export function contributorsIn(written: string): Contributor[] {
  if (written === "") return [];
  const names = written.length > LONGEST_LIST ? [] : written.split(SEPARATOR).filter(Boolean);
  const isList =
    names.length > 1 &&
    !names.some((name) => NOT_A_NAME.test(name)) &&
    names.every((name) => /[\s.]|^\p{Lu}+$/u.test(name)) &&
    !/\b(?:of|for|group|committee)\b/i.test(written);
  return (isList ? names : [written]).map((name) => ({ name }));
}

export const lineOf = (data: Data): string => describe(data).replace(/\s+/g, " ");

/** The words of a Relaton value, which may be text, `{ content }`, or one for each language. */
export function wordsIn(data: Data | undefined): string | undefined {
  const [first] = itemsOf(data);
  if (first?.type === "map") return wordsIn(valueOf(first, "content"));
  return first && lineOf(first);
}

/** A Relaton contributor. Undefined if it names nobody. */
export function relatonContributor(data: Data): Contributor | undefined {
  const organization = valueOf(data, "organization") ?? valueOf(data, "organisation");
  const name =
    personName(valueOf(data, "person")) ??
    wordsIn(valueOf(organization, "name")) ??
    wordsIn(valueOf(organization, "abbreviation")) ??
    wordsIn(organization) ??
    personName(data);
  const roles = itemsOf(valueOf(data, "role")).flatMap(
    (role) => wordsIn(valueOf(role, "type") ?? role) ?? [],
  );
  return name ? { name, role: roles.join(", ") || undefined } : undefined;
}

function personName(person: Data | undefined): string | undefined {
  const name = valueOf(person, "name") ?? person;
  const given = valueOf(name, "given") ?? name;
  const forenames = itemsOf(valueOf(given, "forename")).map(wordsIn).join(" ");
  const surname = wordsIn(valueOf(name, "surname"));
  const first = forenames || wordsIn(valueOf(given, "formatted_initials"));
  return (
    wordsIn(valueOf(name, "completename")) ??
    (surname && first ? `${first} ${surname}` : surname) ??
    wordsIn(valueOf(name, "abbreviation")) ??
    wordsIn(name)
  );
}
