import { cleanIdentifier, looksLikeIdentifier } from "../model/identifiers.js";

/** One item of a list of identifiers. */
export interface Listed {
  identifier: string;
  /** The whole item, where it says more: "Requirement 4: /req/a", "/req/a B to D". */
  words?: string;
}

const SEPARATOR = String.raw`(?:[\s,.;&]|(?:and|et)(?= ))*`;
const LABEL = String.raw`(?:(?:[Rr]equirements?|[Cc]onformance|[Aa]bstract) )?(?:[Rr]eq|REQ|[Rr]equirement|[Rr]ecommendation|[Pp]ermission|[Cc]lass|[Tt]est) (?:[A-Z]\.)?[\d.]+:? `;
const LETTER = String.raw`(?:[A-Z](?:\.?\d{1,2})?\)?|\(?[a-z]\)|\([A-Z\d]{1,2}\)|(?<=[Pp]arts? )[a-z\d])(?![\p{L}\d])`;
const LINK = String.raw`(?:,? (?:and|to|through|et|à) | ?[,/&–-] ?| )`;
const PARTS = String.raw`[,:]? \(?(?:[Pp]arts? )?${LETTER}(?:${LINK}(?:[Pp]art )?${LETTER})*\)?`;
// A comma or semicolon with no space after it parts two identifiers, or else belongs to one.
const WORD = String.raw`(?:[^\s,;]|[,;](?![\s/\uE000]|https?:|(?:req|rec|per|conf|ats)/|$))+`;
const ITEM = new RegExp(`${SEPARATOR}(${LABEL})?(${WORD})(${PARTS})?${SEPARATOR}`, "uy");

/**
 * Reads "/req/a, /req/b A to C and /req/c". The letters of parts are set aside. Undefined if the
 * words are anything more than such a list.
 */
export function identifiersIn(
  words: string,
  isItem: (word: string) => boolean = looksLikeIdentifier,
): Listed[] | undefined {
  const items: Listed[] = [];
  for (ITEM.lastIndex = 0; ITEM.lastIndex < words.length;) {
    const [, label = "", word = "", parts = ""] = ITEM.exec(words) ?? [];
    const identifier = cleanIdentifier(word.replace(/[.:]$/, ""));
    if (!isItem(identifier)) return undefined;
    items.push({ identifier, words: label || parts ? label + word + parts : undefined });
  }
  return items.length > 0 ? items : undefined;
}
