import { withAttributes } from "./include-graph.js";

/** What the text of a file says about what it is. */
export interface Traits {
  /** Its first line of text is a document title. */
  titled: boolean;
  /** It has a title, or attributes or a cover that only a whole document has. */
  headed: boolean;
  /** It starts with the style of an annex or its like. */
  annex: boolean;
  title: string;
  /** What its header or cover calls its type: "Release Notes". */
  type: string;
  /** It has a document number that is no placeholder. */
  numbered: boolean;
  /** It states an edition, a stage or a base. */
  versioned: boolean;
}

const BEFORE_TITLE = /^(?:$|\/\/|:!?[\w-]+!?:|\[.*\]$|(?:ifn?def|ifeval|endif|include)::)/;
const PART_STYLE = /^\[(?:appendix|annex|bibliography|glossary|index|preface)\b/m;
const LISTING = /^(-{4,}|\.{4,}|```).*\n[^]*?(?:^\1$|$(?!\n))/gm;
const HEADER_ATTRIBUTES = ["doctype", "mn-document-class", "flavor"];
const VERSION_ATTRIBUTES = ["edition", "docstage", "modspec-identifier-base"];

/** The heading of a clause, as opposed to one on a cover page. */
export const CLAUSE = /(?<!^\[(?:discrete|float)\]\n)^(?:==|##) +\S/m;

/** `header` is the start of the first files that it includes, which may hold its attributes. */
export function traitsOf(text: string, header: string): Traits {
  const own = text.slice(0, CLAUSE.exec(text)?.index).replace(LISTING, "");
  const front = `${own}\n${header}`;
  const attributes = new Map<string, string>();
  for (const [, name, value] of front.matchAll(/^:([\w-]+):[ \t]*(\S.*)$/gm)) {
    if (!attributes.has(name!.toLowerCase())) attributes.set(name!.toLowerCase(), value!);
  }
  const filled = (value = ""): string =>
    withAttributes(withAttributes(value, attributes), attributes);
  const stated = (...names: string[]): string[] =>
    names.flatMap((name) => (attributes.has(name) ? filled(attributes.get(name)) : []));
  const onCover = (label: string): string[] =>
    [...front.matchAll(new RegExp(`^[|*_ ]*(?:${label}):[|*_ \\t]*(.*)`, "gim"))].map((line) =>
      filled(line[1]),
    );

  const lines = text.split("\n");
  const first = lines.findIndex(
    (line, at) => !BEFORE_TITLE.test(line) && !lines[at - 1]?.endsWith(" \\"),
  );
  const [line = "", next = ""] = first < 0 ? [] : lines.slice(first, first + 2);
  const underlined = /^=+$/.test(next) && Math.abs(next.length - line.length) < 2;
  const heading = underlined ? line : /^[=#] +(\S.*)/m.exec(own)?.[1];
  const title =
    stated("title-main-en", "title-main")[0] ?? heading ?? stated("title", "doctitle")[0];
  const numbers = [
    ...stated("docnumber", "docidentifier", "tc-docnumber"),
    ...onCover("internal reference number[^:\\n]*|document number"),
  ];
  return {
    titled: underlined || /^[=#] +\S/.test(line),
    headed:
      title !== undefined ||
      numbers.length > 0 ||
      // A clause may have these too, so that an editor can preview it.
      (stated(...HEADER_ATTRIBUTES).length > 0 && own.includes("include::")),
    annex:
      !attributes.has("title") &&
      PART_STYLE.test(lines.slice(0, Math.max(first, 0)).join("\n").split("include::")[0]!),
    title: filled(title),
    type: [...stated("doctype"), ...onCover("category|document type")].join("; "),
    numbered: numbers.some((number) => !isPlaceholder(number)),
    versioned: stated(...VERSION_ATTRIBUTES).length > 0,
  };
}

/** As templates have them: `YY-nnnrx`, `20-XXX`, `00-000`, `99-999`. */
function isPlaceholder(number: string): boolean {
  return !/[1-9]/.test(number) || /xx|nn|yy|\?\?|[<{]|\b99-999\b/i.test(number);
}

const KIND =
  "(?:req(?:uirement)?s?|rec(?:ommendation)?|permission|abstract[ _]test|conformance[ _]test|test case)(?:[ _]class)?|conformance[ _]class";
const OBJECT_MARKS = [
  `^\\[\\.?(?:${KIND})[\\],#%]`,
  `(?:^\\.|^=+ |[|*"])[*_ ]{0,4}(?:[A-Z]{2,3} )?(?:${KIND})[*_: ]{1,4}(?:(?:[A-Z][.-]?)?\\d|\\{counter)`,
  `(?:\\||^identifier::)[*_\` ]{0,4}(?:https?:[^\\s|]{1,200})?/(?:req|rec|per|conf)/\\w`,
];
const OBJECT = new RegExp(OBJECT_MARKS.join("|"), "im");

/** A quick look, which need not find every object: one is enough. */
export function marksObjects(text: string): boolean {
  return OBJECT.test(text);
}

/** The clauses or the wording of a standard that marks nothing. */
export function isNormative(text: string): boolean {
  if (/^== +(?:[\d.]+ +)?(?:conformance|normative references)\s*$/im.test(text)) return true;
  return (text.match(/\b(?:shall|Shall|SHALL|MUST)\b/g)?.length ?? 0) >= 5;
}
