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

// Macros of Metanorma and of Asciidoctor's extensions whose result we cannot make.
const NOT_RUN =
  /(?<![\w\\/:-])(cite|citenp|toc|input|pass-format|source-id|autonumber|lutaml\w*):[\w,-]*\[/g;

export function isInCode(source: string, offset: number): boolean {
  return source.slice(0, offset).split("`").length % 2 === 0;
}

export function mendMacros(source: string): string {
  if (!source.includes("[")) return source;
  return source
    .replace(MISPLACED_IMAGE, (match, at, text) => (isInCode(text, at) ? match : "image:"))
    .replace(ATTACHED_LINK, (_, at, text) => (isInCode(text, at) ? "" : "link:"));
}

export function macrosNotRun(source: string): string[] {
  return [...source.matchAll(NOT_RUN)]
    .filter(({ index }) => !isInCode(source, index))
    .map(([, name]) => name!);
}
