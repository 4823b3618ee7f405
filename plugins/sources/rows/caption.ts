import { cleanIdentifier, looksLikeIdentifier } from "../../model/identifiers.js";
import { nearest } from "../../model/suggest.js";
import { CAPTION_NAMES, type NamedKind } from "../kind-names.js";
import type { Vocabulary } from "./vocabulary.js";

/** What the caption or the first row of a table says about its object. */
export interface Caption extends NamedKind {
  number?: string;
  name?: string;
  identifier?: string;
}

const NUMBER = /^(?:[A-Z][.-]?)?\d+(?:[.-]\d+)*[a-z]?(?=$|[\s:.—–-])/;
const TABLE_LABEL = /^Table(?:au)? (?:[A-Z]\.)?[\d.]+ ?[:—–-]? /;
const CLAUSE_NUMBER = /^(?:[A-Z]|\d+)(?:\.\d+)+\.? /;
// With a version in it, as no words with slashes between them have.
const VERSIONED_PATH = /^[\w-]+(?:\/[\w-]+)*\/v?\d[\d.]*(?:\/[\w.-]+)+$/;
const PUNCTUATION = /^[\s:.,—–-]+|[\s:,—–-]+$/g;

/** Reads "Requirements class 1: Core" or "Requirement 4 /req/core/a". Undefined if no kind starts it. */
export function readCaption(written: string, vocabulary: Vocabulary): Caption | undefined {
  const text = written.replace(/\s+/g, " ").trim().replace(TABLE_LABEL, "");
  for (let count = vocabulary.longestKind; count > 0; count--) {
    const lead = new RegExp(`^\\p{L}[\\p{L}'’_-]*(?: [\\p{L}'’]+){${count - 1}}`, "u").exec(text);
    const named = lead && vocabulary.kindInCaption(lead[0].replace(/[_-]$/, ""));
    if (named) return { ...named, ...readRest(text.slice(lead[0].length)) };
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

/** The kind that `/req/`, `/rec/` or `/per/` in an identifier tells. */
export function statementKindIn(identifier: string): NamedKind {
  const series = /(?:^|\/)(req|rec|per)\//.exec(identifier)?.[1];
  return CAPTION_NAMES.get(series ?? "req")!;
}
