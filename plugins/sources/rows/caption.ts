import { cleanIdentifier, looksLikeIdentifier } from "../../model/identifiers.js";
import { nearest } from "../../model/suggest.js";
import type { NamedKind } from "../kind-names.js";
import type { Vocabulary } from "./vocabulary.js";

/** What the caption or the first row of a table says about its object. */
export interface Caption extends NamedKind {
  number?: string;
  name?: string;
  identifier?: string;
}

const LEAD = /^\p{L}[\p{L}'’_-]*(?: [\p{L}'’]+)*/u;
const NUMBER = /^(?:[A-Z][.-]?)?\d+(?:[.-]\d+)*[a-z]?(?=$|[\s:.—–-])/;
const TABLE_LABEL = /^Table(?:au)? (?:[A-Z]\.)?[\d.]+ ?[:—–-]? /;
const CLAUSE_NUMBER = /^(?:[A-Z]|\d+)(?:\.\d+)+\.? /;
// With a version in it, as no words with slashes between them have.
const VERSIONED_PATH = /^[\w-]+(?:\/[\w-]+)*\/v?\d[\d.]*(?:\/[\w.-]+)+$/;
const PUNCTUATION = /^[\s:.,—–-]+|[\s:,—–-]+$/g;

/** Reads "Requirements class 1: Core" or "Requirement 4 /req/core/a". Undefined if no kind starts it. */
export function readCaption(written: string, vocabulary: Vocabulary): Caption | undefined {
  const text = written.replace(/\s+/g, " ").trim().replace(TABLE_LABEL, "");
  const words = LEAD.exec(text.split(" ", vocabulary.longestKind).join(" "))?.[0].split(" ") ?? [];
  for (; words.length > 0; words.pop()) {
    const lead = words.join(" ");
    const named = vocabulary.kindInCaption(lead.replace(/[_-]$/, ""));
    if (named) return { ...named, ...readRest(text.slice(lead.length)) };
  }
  return undefined;
}

export const withoutClauseNumber = (title: string): string => title.replace(CLAUSE_NUMBER, "");

function readRest(written: string): Omit<Caption, "kind"> {
  let rest = written
    .replace(PUNCTUATION, "")
    .replace(/^(?:id|identifier|ur[il]|iri)(?::\s*|$)|^(?:#|no\.?|n°) ?(?=\d)/i, "");
  const number = NUMBER.exec(rest)?.[0];
  rest = rest.slice(number?.length ?? 0).replace(PUNCTUATION, "");
  const word = rest
    .split(" ")
    .find(
      (each) =>
        (looksLikeIdentifier(bare(each)) && each.length > 1) || VERSIONED_PATH.test(bare(each)),
    );
  const name = (word ? rest.replace(word, " ") : rest).replace(PUNCTUATION, "").replace(/ +/g, " ");
  return { number, name: name || undefined, identifier: word && cleanIdentifier(bare(word)) };
}

const bare = (word: string): string => word.replace(/^[([]|[)\],:;]$/g, "");

/** The kind that the start of a caption is probably a slip for: "Requirment 4" gives "requirement". */
export function misspeltKind(written: string, vocabulary: Vocabulary): string | undefined {
  const words = /^[\p{L} _-]+/u.exec(written.trim())?.[0].replace(/ [A-Z]$/, "") ?? "";
  const name = words.trim().replace(/[ _]+/g, "-").toLowerCase();
  const isKnown = vocabulary.kindNamed(name) ?? vocabulary.kindNamed(name.replace(/e?s$/, ""));
  return name.length < 6 || isKnown ? undefined : nearest(name, vocabulary.kindNames);
}
