import type { Kind } from "../../model/kinds.js";
import { readCaption } from "../rows/caption.js";
import type { Vocabulary } from "../rows/vocabulary.js";

/** One object, or a run of them, named by kind and number. */
export interface Citation {
  kind: Kind;
  number: string;
  /** The end of a range. */
  last?: string;
}

const NUMBER = String.raw`(?:[A-Z][.-]?)?\d+(?:\.\d+)*[a-z]?(?![\p{L}\d])`;
const PLACE = String.raw`(?:clause|subclause|section|annex|annexe|article|§) ?[A-Z\d][\d.]*(?!\p{L})`;
// A link to a clause or a table gives its target.
const PASSED_OVER = new RegExp(
  String.raw`^(?:[\s,;:.&()]|(?:and|et|see|clause|section|table)(?= [#\p{L}])|and |et |${PLACE}|#\S+)+`,
  "iu",
);
const KIND =
  /^(?:\p{L}[\p{L}'’]*\.? ){0,3}?\p{L}[\p{L}'’]+\.?(?:[ -]?(?:#|No\.?|n°) ?|[ -])?(?=(?:[A-Z][.-]?)?\d)/u;
const NUMBERS = new RegExp(
  String.raw`^(${NUMBER}(?:-\d+)*)(?:(?: ?[–—] ?| - | (?:to|through|à) )(${NUMBER}))?`,
  "u",
);
const PARTS =
  /^(?: ?(?:parts? )?\(?[A-Za-z]\)?(?:(?:, ?| and | to |[–-])\(?[A-Z]\)?)*(?![\p{L}\d]|\.\d))/u;
const REMARK = /^(?::| [—–-] | \()/;

/**
 * Reads "Clause 4.1 Req 7:", "TG Requirements C.4 and C.6" or "Requirement 2 to 5". Words that say
 * more, such as the name of another standard, cite nothing here.
 */
export function citationsIn(words: string, vocabulary: Vocabulary): Citation[] {
  const citations: Citation[] = [];
  let kind: Kind | undefined;
  for (let rest = words; ;) {
    const remark = citations.length > 0 && REMARK.test(rest);
    rest = rest.replace(PASSED_OVER, "");
    if (rest === "") return citations;
    const lead = NUMBERS.test(rest) ? "" : (KIND.exec(rest)?.[0] ?? "");
    if (lead) kind = kindIn(lead, vocabulary);
    const numbers = kind && (lead || !remark) && NUMBERS.exec(rest.slice(lead.length));
    if (!numbers) return remark ? citations : [];
    citations.push({ kind: kind!, number: numbers[1]!, last: numbers[2] });
    rest = rest.slice(lead.length + numbers[0].length).replace(PARTS, "");
  }
}

function kindIn(lead: string, vocabulary: Vocabulary): Kind | undefined {
  const words = lead.replace(/(?:#|No\.?|n°) ?$/, "").replace(/[ .-]+$/, "");
  // Two capitals before the kind name the series of a house style.
  for (const name of [words, words.replace(/^[A-Z]{2} /, "")]) {
    for (const singular of [name, name.replace(/s$/, ""), name.replace(/es$/, "")]) {
      const caption = readCaption(`${singular} 1`, vocabulary);
      if (caption?.number === "1" && !caption.name) return caption.kind;
    }
  }
  return undefined;
}
