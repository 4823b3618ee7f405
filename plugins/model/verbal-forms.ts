import { linesOf, without, wordsOf, type Html } from "./html.js";
import { STATEMENTS } from "./kinds.js";

/** The words by which a language marks each kind of statement. */
export interface VerbalForms {
  requirement: RegExp;
  recommendation: RegExp;
  permission: RegExp;
  /** Words that bind in some house styles, and in others only state a fact: "must". */
  alsoBinding: RegExp;
  /** Words that turn a statement into its opposite. */
  negation: RegExp;
  /** The usual word of each kind, for messages. */
  usual: readonly [requirement: string, recommendation: string, permission: string];
}

const [WORD_START, WORD_END] = ["(?<![\\p{L}-])", "(?![\\p{L}-])"];
const words = (pattern: string, flags = "iu"): RegExp =>
  new RegExp(`${WORD_START}(?:${pattern})${WORD_END}`, flags);

const FORMS: Record<string, VerbalForms> = {
  en: {
    requirement: words("[Ss]hall|SHALL|MUST", "u"),
    recommendation: words("should"),
    // The month has a capital.
    permission: words("may|(?<!\\d )MAY(?! \\d)", "u"),
    alsoBinding: words("must|required|mandatory"),
    negation: words("not|no|never|neither|cannot|\\p{L}{2,6}n['’]t"),
    usual: ["shall", "should", "may"],
  },
  fr: {
    requirement: words("doit|doivent"),
    recommendation: words("il (?:ne )?convient|devrait|devraient"),
    permission: words("peut|peuvent|il est (?:admis|permis)"),
    alsoBinding: words("devra|devront|obligatoires?"),
    negation: words("ne|pas|jamais|aucune?"),
    usual: ["doit", "il convient", "peut"],
  },
  de: {
    requirement: words(
      "muss|muß|müssen|(?:darf|dürfen)(?=[^.,;]{0,120} (?:nicht|kein\\p{L}*|nur)(?!\\p{L}))",
    ),
    recommendation: words("sollte|sollten"),
    permission: words("darf|dürfen"),
    alsoBinding: words("erforderlich|verpflichtend"),
    negation: words("nicht|nie|niemals|kein\\p{L}*"),
    usual: ["muss", "sollte", "darf"],
  },
  es: {
    requirement: words("deben?"),
    recommendation: words("deberían?"),
    permission: words("pueden?"),
    alsoBinding: words("deberán?|obligatori[oa]s?"),
    negation: words("no|nunca|ningún|ninguna"),
    usual: ["debe", "debería", "puede"],
  },
};

export const LANGUAGES_WITH_FORMS = Object.keys(FORMS);

/** The verbs of all languages. Each class of letters is slow to compile, so they share theirs. */
export const ANY_VERB = ["u", "iu"].map((wanted) => {
  const patterns = Object.values(FORMS)
    .flatMap((forms) => STATEMENTS.map((kind) => forms[kind]))
    .filter(({ flags }) => flags === wanted)
    .map(({ source }) => source.slice(WORD_START.length, -WORD_END.length));
  return words(patterns.join("|"), wanted);
});

/** A standard that states no language is taken as English. */
export function verbalFormsOf(language = "en"): VerbalForms | undefined {
  const primary = language.toLowerCase().split(/[-_]/)[0]!;
  return Object.hasOwn(FORMS, primary) ? FORMS[primary] : undefined;
}

const NOT_OWN = "code, pre, q, blockquote, math, div.note, div.example";
// A single quote is one only at the edge of a word: elsewhere it is an apostrophe.
const QUOTED =
  /"[^"]{0,1000}"|„[^„“”]{0,1000}[“”]|“[^“”]{0,1000}”|«[^«»]{0,1000}»|(?<![\p{L}\d])['‘][^'‘’]{0,1000}['’](?![\p{L}\d])/gu;

/** The words that a text says itself: without code, notes, examples and quotations. */
export function proseOf(html: Html): string {
  return wordsOf(without(html, NOT_OWN, " ")).replace(QUOTED, " ");
}

/** The same, sentence by sentence. A block ends a sentence too. */
export function sentencesOf(html: Html): string[] {
  return linesOf(without(html, NOT_OWN, " "), "p, li, dt, dd, tr, div").flatMap((line) =>
    line.replace(QUOTED, "“…”").split(/(?<=[.!?])\s+(?!\p{Ll})/u),
  );
}
