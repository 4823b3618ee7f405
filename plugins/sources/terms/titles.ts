const wordsOf = (list: string): Set<string> => new Set(list.split(/\s+/));

const TERMS = wordsOf(`terms definitions terminology glossary termes définitions terminologie
  glossaire begriffe definitionen glossar términos definiciones glosario termini definizioni termen
  definities 用語及び定義 术语和定义 термины определения`);
const SIGNS = wordsOf(`symbols abbreviations abbreviated acronyms conventions symboles abrégés
  abréviations sigles acronymes symbole abkürzungen símbolos abreviaturas abreviados`);
const FILLERS = wordsOf(`and of the their list document key defined used in this standard general
  common additional other specific basic core notation notations units et des und y e en и`);

const NUMBER = /^(?:(?:annexe?|appendix) [A-Z\d]\b[.:\s–—-]*|[A-Z]?\.?\d[\d.]* )/i;
const GROUP =
  /^(?:[\p{L}-]+ ){0,4}(?:terms|termes)(?: and definitions)?(?: (?:relat|for |from |defined |used |concern)|$)/iu;

/**
 * What the title of a clause says that it holds. "Definitions" alone is `doubtful`, as those of a
 * schema are called so too. With `mixed`, abbreviations stand among the terms.
 */
export function contentByTitle(
  title: string,
): "terms" | "mixed" | "doubtful" | "signs" | undefined {
  const bare = title.replace(NUMBER, "").replace(/\((?:in)?(?:for|nor)mative\)/i, "");
  const phrase = bare.toLowerCase().replace(/abbreviated terms|termes abrégés/, "abbreviated");
  const words = (phrase.match(/\p{L}+/gu) ?? []).filter((word) => !FILLERS.has(word));
  if (words.length === 0 || !words.every((word) => TERMS.has(word) || SIGNS.has(word))) return;
  if (!words.some((word) => TERMS.has(word))) return "signs";
  if (words.some((word) => SIGNS.has(word))) return "mixed";
  return words.length > 1 || /^(?:glos|begriffe|用|术)/.test(words[0]!) ? "terms" : "doubtful";
}

/** Inside a terms clause: "Terms related to time". */
export function namesGroup(title: string): boolean {
  return GROUP.test(title.replace(NUMBER, ""));
}

/** The title of a clause that speaks of the document, and so may hold its terms. */
export function isOpening(title: string): boolean {
  return /^(?:general|généralités|introduction|overview|scope|preliminaries|conventions.*)$/i.test(
    title.replace(NUMBER, ""),
  );
}

/** What explains the verbs of provisions, or only marks a remark, is no term. */
export function isNoTerm(name: string): boolean {
  return (
    /^(?:(?:shall|should|must|may|can)(?: not)?|verbal forms|requirements? (?:language|notation))$/i.test(
      name,
    ) ||
    /^(?:Term|Notes?|NOTES?|Examples?|EXAMPLES?|Source|SOURCE)(?: \d+)?(?: to entry)?$/.test(name)
  );
}
