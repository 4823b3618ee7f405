import { looksLikeIdentifier } from "../../../model/identifiers.js";
import { isStatement, statementKindIn } from "../../../model/kinds.js";
import { readCaption, withoutClauseNumber, type Caption } from "../caption.js";
import type { Vocabulary } from "../vocabulary.js";
import { after, COUNTED, isNormative, shown, type Passage } from "./passage.js";

/** The caption with which an object opens. */
export interface Opening extends Caption {
  /** It has a number, typed or counted. */
  isNumbered?: boolean;
  /** The words before its kind, as in "TG Requirement 4". */
  series?: string;
}

export const LONGEST_CAPTION = 400;
const COUNTER = new RegExp(`(?<= )(?:[A-Z][.-]?)?${COUNTED}`);
const NUMBER_END = new RegExp(`^[^:]{0,60}?(?:[\\d${COUNTED}][a-z]?(?=[\\s:]|\\. )[\\s:.—–-]*|:)`);
const SERIES = /^(\p{Lu}\p{L}+(?: \p{Lu}\p{L}+)??) (?=(?:Req|Rec|Perm|Conf)\p{L}*\b)/u;
const NO_SERIES =
  /^(?:see|the|this|in|for|per|from|to|of|on|and|under|note|example|old|new|former|removed?|added|deleted|changed|amend|replace|test(?:ing)?)\b/i;

const isInitials = (series: string): boolean => /^\p{Lu}{2,5}$/u.test(series);

/** Reads words that are all caption. */
export function openingOf(words: string, vocabulary: Vocabulary): Opening | undefined {
  if (!vocabulary.kindWord.test(words.slice(0, 60)) || !/^[\p{L}\d]/u.test(words)) return undefined;
  const text = withoutClauseNumber(shown(words.replace(COUNTER, "")));
  const plain = readCaption(text, vocabulary);
  const series = plain || NO_SERIES.test(text) ? undefined : SERIES.exec(text)?.[1];
  const caption = series ? readCaption(text.slice(series.length), vocabulary) : plain;
  if (!caption) return undefined;
  const isNumbered = caption.number !== undefined || words.includes(COUNTED);
  // Without a number, "Core Conformance Class" has a name and no series.
  if (series && !isNumbered && !(isInitials(series) && isStatement(caption.kind))) return undefined;
  return { ...caption, isNumbered, series };
}

/** The caption that a title is. "Requirement 2 in use" only speaks of one. */
export function captionOfTitle(title: string, vocabulary: Vocabulary): Opening | undefined {
  const caption = openingOf(title, vocabulary);
  const speaksOfOne =
    (caption?.isNumbered || caption?.kind === "test") &&
    /^\p{Ll}/u.test(caption.name ?? "") &&
    !/[:—–]|\. | - /.test(title);
  return speaksOfOne ? undefined : caption;
}

/** A heading may also end with the kind, as "Core Conformance Class" does, or be an identifier. */
export function captionOfHeading(written: string, vocabulary: Vocabulary): Opening | undefined {
  const leading = captionOfTitle(written, vocabulary);
  if (leading)
    return /^(?:suites?|methods?|cases)\b/i.test(leading.name ?? "") ? undefined : leading;
  const title = withoutClauseNumber(written);
  // A path with one segment after its kind names a class.
  const [, series] = /^\S*?\b(req|rec|per|conf|ats)\/[^\s/]+\/\S/.exec(title) ?? [];
  if (series && looksLikeIdentifier(title))
    return {
      kind: series === "conf" || series === "ats" ? "test" : statementKindIn(title),
      identifier: title,
    };
  const words = vocabulary.kindWord.test(title) ? title.split(" ") : [];
  for (let count = Math.min(vocabulary.longestKind, words.length - 1); count > 0; count--) {
    const named = vocabulary.kindNamed(words.slice(-count).join(" "));
    if (named)
      return { ...named, name: named.kind === "test" ? title : words.slice(0, -count).join(" ") };
  }
  return undefined;
}

/** The longest start of a passage that is a caption. The statement may follow it in the same line. */
export function captionAt<Source>(
  passage: Passage<Source>,
  vocabulary: Vocabulary,
): { caption: Opening; rest: Passage<Source> } | undefined {
  const { lead } = passage;
  const words = passage.words.slice(0, LONGEST_CAPTION).split("\n\n", 1)[0]!;
  const whole = openingOf(words, vocabulary);
  // Only markup tells "Implementation Requirement 4" from the start of a sentence.
  if (!whole || (whole.series && !isInitials(whole.series) && lead === 0)) return undefined;
  const named = whole.identifier ? words.indexOf(whole.identifier) : -1;
  const identifierEnd =
    named < 0 ? 0 : named + /^\S*(?: [:—–-](?= ))?/.exec(words.slice(named))![0].length;
  const ends = [
    words[identifierEnd] === "\n" ? identifierEnd : 0,
    words.length < LONGEST_CAPTION ? words.length : 0,
    identifierEnd,
    /^ \d/.test(words.slice(lead)) && !/[\d:]/.test(words.slice(0, lead))
      ? 0
      : Math.min(lead, words.length),
    NUMBER_END.exec(words)?.[0].length ?? 0,
  ];
  for (const end of ends) {
    const caption = end > 0 ? openingOf(words.slice(0, end), vocabulary) : undefined;
    if (!caption) continue;
    const { name = "" } = caption;
    const isLong = name.split(" ").length > 6 || (lead > 0 && end > lead);
    const isSentence =
      isNormative(name) || (isLong && /[.:]$/.test(words.slice(0, end)) && name !== "");
    // An identifier in the middle of a sentence is one that the sentence speaks of.
    const isMidSentence =
      end === identifierEnd && name && lead < end && /^ [a-z]/i.test(words.slice(end));
    if (isSentence || isMidSentence) continue;
    const marks = /^ ?[:.—–-](?=\s|$)/.exec(passage.words.slice(end))?.[0].length ?? 0;
    return { caption, rest: after(passage, end + marks) };
  }
  return undefined;
}

const PLACEHOLDER = /^(?:[#?.]+|[XYN](?:\.[XYN])?|x+|nn?|\[[^\]]*\]|<[^>]*>)(?:$|[: ])/;

/** A standard's conventions show its own style, with a placeholder for the number. */
export function isSpecimen({ isNumbered, name = "" }: Opening, identifier = "<"): boolean {
  return !isNumbered && PLACEHOLDER.test(name) && /[<{[]/.test(identifier);
}
