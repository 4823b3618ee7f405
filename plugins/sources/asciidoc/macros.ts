import { element } from "../../model/html.js";

type Macro = (text: string, target: string) => string;

const wrap =
  (tag: string, className?: string): Macro =>
  (text) =>
    element(tag, { class: className }, text);

/** Metanorma's inline macros. Each takes and gives HTML. */
const MACROS: Record<string, Macro> = {
  preferred: wrap("strong"),
  alt: wrap("span", "term-admitted"),
  admitted: wrap("span", "term-admitted"),
  deprecated: wrap("span", "term-deprecated"),
  domain: wrap("span", "term-domain"),
  related: (text, relation) => `${relation}: ${text}`,
  inherit: (text) => text,
  span: (text) => text,
  symbol: (text) => text,
  bcp14: (text) => text.toUpperCase(),
  smallcap: wrap("span", "small-caps"),
  keyword: wrap("code"),
  strike: wrap("s"),
  underline: wrap("u"),
  add: wrap("ins"),
  del: wrap("del"),
  lang: (text, language) => element("span", { lang: language.replace(/[^\w-]/g, "") }, text),
  ruby: (text, reading) =>
    `<ruby>${text.replace(/^(?:\w+=[^,]*,\s*)+/, "")}<rt>${reading}</rt></ruby>`,
  number: (_, value) => value,
  date: (text) => text.split(",")[0]!,
  "std-link": (text) => `&lt;&lt;${text}&gt;&gt;`,
  footnoteblock: (text) => `<sup>&lt;&lt;${text}&gt;&gt;</sup>`,
  index: () => "",
  "index-range": (text) => text,
};

const WITH_TARGET = ["related", "span", "lang", "ruby", "number", "index", "index-range"];

const MACRO = new RegExp(
  `(\\\\)?(?<![\\w/:-])(${Object.keys(MACROS).join("|")}):([\\p{L}\\w.+-]*)` +
    "\\[((?:[^[\\]\\\\]|\\\\.|\\[[^[\\]]*\\])*)\\]",
  "gu",
);

export function expandMacros(html: string): string {
  return html.replace(MACRO, (match, escape, name: string, target: string, text: string) => {
    if (WITH_TARGET.includes(name) === (target === "")) return match;
    return escape ? match.slice(1) : MACROS[name]!(text.replaceAll("\\]", "]"), target);
  });
}

// Asciidoctor prints these as text: a block image in a sentence, and a link straight after "ISO-".
const MISPLACED_IMAGE = /(?<![\w\\])image::(?=[^\s[]+\[)/g;
const ATTACHED_LINK = /(?<=[\w\]][-.]|\]:)(?=https?:\/\/[^\s[]+\[)/g;

// "gml:Point[1]", "std::array[2]" and "role:[0..1]" are no macros. Those with a target are told by name, or by "key=".
const ANY_MACRO = /(?<![\w\\/:.-])([a-z][\w-]{1,40})(::?)([^\s[\]]{0,200})\[(?!\d+\.\.)(\w+=)?/g;
const PLUGIN =
  /^(?:cite|citenp|toc|input|pass-format|source-id|autonumber|lutaml\w*|glossarist|embed)$/;
// Asciidoctor also finds its own at the end of a word: "sitefootnote:[…]".
const OF_ASCIIDOC =
  /(?:anchor|(?:ascii|latex)math|footnote(?:ref)?|icon|image|indexterm2?|link|mailto|pass|stem|xref)$|^(?:identifier|term|include|ifn?def|ifeval|endif)$/;

export function isInCode(source: string, offset: number): boolean {
  return source.slice(0, offset).split("`").length % 2 === 0;
}

export function mendMacros(source: string): string {
  if (!source.includes("[")) return source;
  return source
    .replace(MISPLACED_IMAGE, (match, at, text) => (isInCode(text, at) ? match : "image:"))
    .replace(ATTACHED_LINK, (_, at, text) => (isInCode(text, at) ? "" : "link:"));
}

/** The macros in a text whose result we cannot make. */
export function macrosNotRun(source: string): string[] {
  if (!source.includes("[")) return [];
  return [...source.matchAll(ANY_MACRO)]
    .filter(({ 1: name = "", 2: colons, 3: target = "", 4: key, index }) => {
      if (Object.hasOwn(MACROS, name) || OF_ASCIIDOC.test(name) || target.startsWith("//"))
        return false;
      const isMacro = PLUGIN.test(name) || target === "" || (colons === "::" && key !== undefined);
      return isMacro && !isInCode(source, index);
    })
    .map(([, name]) => name!);
}
