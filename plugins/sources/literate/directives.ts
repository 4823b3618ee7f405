import { parseAnew } from "../../model/html-tree.js";
import { element, escapeHtml, holds, openTag, print, without } from "../../model/html.js";
import { cleanIdentifier, looksLikeIdentifier } from "../../model/identifiers.js";
import { byNames } from "../../model/lists.js";
import { didYouMean, nearest, respelling } from "../../model/suggest.js";
import { UNKNOWN_BLOCK } from "../../model/text.js";
import { bareTex, texToMathml } from "../math.js";
import { diagramSource } from "../plantuml/source.js";
import { generatedClause } from "../rich-text.js";
import { optionOf, type Directive, type Opening } from "./directive.js";
import { verbatim, wordsIn, type Code } from "./lines.js";
import type { Reading } from "./reading.js";
import { shownCode } from "./sentences.js";

// What the directives mean that both markups have. Their HTML must still pass the sanitiser.

type Leaf = (directive: Directive, reading: Reading) => string;

export function listing(code: string, language?: string): string {
  const attributes = { "data-lang": language?.toLowerCase().replace(/^rocq$/, "coq") || undefined };
  return code && `<pre>${element("code", attributes, escapeHtml(code))}</pre>`;
}

export function coqListing(code: Code, { context }: Reading): string {
  return listing(shownCode(code, context.report), "coq");
}

const coq: Leaf = ({ argument, body }, reading) => {
  // Its lines keep their numbers and columns, for a finding about a flag.
  const source = body.map(({ indent, text }) => " ".repeat(indent) + text).join("\n");
  const at = body[0] && { ...body[0].at, column: 1 };
  return at ? coqListing({ source, at, flags: argument[0] }, reading) : "";
};

const math: Leaf = ({ body, at }, { context: { report } }) =>
  verbatim(body)
    .split(/\n{2,}/)
    .filter(Boolean)
    .map((written) => {
      const tex = bareTex(written);
      const hasRows = /\\\\|(?<!\\)&/.test(tex.replace(/\\begin\{[^]*/, ""));
      const whole = hasRows ? `\\begin{aligned}${tex}\\end{aligned}` : tex;
      const mathml = texToMathml(whole, { display: true, at: body[0]?.at ?? at, report });
      return element("div", { class: "formula" }, mathml);
    })
    .join("\n");

const NOT_CONTENT = "style, script, link, meta";

const raw: Leaf = (directive, reading) => {
  if (!/\bhtml\b/i.test(wordsIn(directive.argument))) return "";
  const html = contentOf(directive, reading);
  const tree = parseAnew(html, directive.at);
  if (!holds(tree, NOT_CONTENT)) return html;
  reading.warn("Style sheets and scripts are left out of raw HTML.", directive.at);
  return print(without(tree, NOT_CONTENT));
};

/** What a directive holds, or else the file that its `:file:` names. */
export function contentOf(directive: Directive, reading: Reading): string {
  const [file, url] = [optionOf(directive, "file"), optionOf(directive, "url")];
  if (url)
    reading.warn(`"${url}" is not fetched.`, directive.at, "Keep a copy, and name it as :file:.");
  return file ? (reading.fileOf(directive, file)?.text ?? "") : verbatim(directive.body);
}

export function imageHtml(directive: Directive): string {
  const [alt, href] = [optionOf(directive, "alt"), optionOf(directive, "target")];
  const [width, height] = ["width", "height"].map(
    (name) => /^\d+(?:%|(?= ?px$)|$)/.exec(optionOf(directive, name) ?? "")?.[0],
  );
  const image = openTag("img", { src: wordsIn(directive.argument), alt, width, height });
  return href && !href.endsWith("_") ? element("a", { href }, image) : image;
}

const uml: Leaf = (directive, reading) => {
  const isNamed = directive.body.length === 0 && directive.argument.length > 0;
  const source = isNamed ? reading.fileOf(directive)?.text : verbatim(directive.body);
  return source ? diagramSource(escapeHtml(source.trimEnd())) : "";
};

const includedCode: Leaf = (directive, reading) => {
  const { text = "", start } = reading.fileOf(directive) ?? {};
  const language = optionOf(directive, "code") ?? optionOf(directive, "language");
  return listing(text.trimEnd(), language ?? (start?.file.endsWith(".v") ? "coq" : undefined));
};

const generated: Leaf = ({ argument, at }, { context }) =>
  generatedClause(wordsIn(argument), at, context.report);

/** The directives that hold no prose. */
const LEAVES = byNames<Leaf>({
  "coq rocq": coq,
  "code code-block sourcecode": ({ argument, body }) => listing(verbatim(body), wordsIn(argument)),
  "uml plantuml": uml,
  math,
  raw,
  generated,
  image: imageHtml,
  literalinclude: includedCode,
  // The site has its own contents, numbers and style, and there is no output to test or to fold.
  "contents sectnum section-numbering meta index tabularcolumns massert alectryon-toggle": () => "",
});

export function leafOf(directive: Directive): Leaf | undefined {
  const isCode = ["literal", "code"].some((name) => optionOf(directive, name) !== undefined);
  return directive.name === "include" && isCode ? includedCode : LEAVES.get(directive.name);
}

interface Box {
  className?: string;
  /** Its name is its heading. Otherwise the argument is. */
  isNamed?: boolean;
  /** The argument is for other tools. */
  isPlain?: boolean;
}

export function headingOf(name: string): string | undefined {
  if (!BOXES.get(name)?.isNamed) return undefined;
  return name === "seealso" ? "See also" : name[0]!.toUpperCase() + name.slice(1);
}

/** The directives that put a frame around prose. */
export const BOXES = byNames<Box>({
  "note hint tip important seealso todo": { className: "note", isNamed: true },
  "warning caution attention danger error": { className: "note warning", isNamed: true },
  example: { className: "example", isNamed: true },
  admonition: { className: "note" },
  "topic sidebar exercise": { className: "box" },
  rubric: {},
  "container compound class rst-class only glossary hlist header footer": { isPlain: true },
});

export function openingOf(name: string): Opening {
  const box = BOXES.get(name);
  if (box) return box.isNamed ? "text" : box.isPlain ? "argument" : "title";
  if (/^(?:math|replace|epigraph|highlights|pull-quote|parsed-literal|centered)$/.test(name))
    return "text";
  return /table$/.test(name) ? "title" : "argument";
}

/** The options of an exercise, which Alectryon shows after its title. */
export function exerciseMarks(directive: Directive): string {
  if (directive.name !== "exercise") return "";
  const marks = directive.options
    .filter(({ name }) => name === "difficulty" || name === "optional")
    .map(({ name, body }) => `${name} ${wordsIn(body)}`.trim());
  return marks.length > 0 ? escapeHtml(` (${marks.join(", ")})`) : "";
}

/** The start of a `div`. `title` is HTML. */
export function boxOpening(className: string | undefined, title: string): string {
  return (
    openTag("div", { class: className }) + (title && element("p", { class: "block-title" }, title))
  );
}

/** Reports a directive that has no meaning here, and gives the start of the `div` that shows it. */
export function unknownOpening(directive: Directive, reading: Reading): string {
  const { name, at, argument, options } = directive;
  const { vocabulary, report } = reading.context;
  const written = wordsIn(argument);
  const meant = nearest(name, vocabulary.kindNames);
  if (looksLikeIdentifier(cleanIdentifier(written)) && (meant || written.startsWith("/"))) {
    const hint = didYouMean(name, vocabulary.kindNames);
    const fix = meant ? respelling(at, name, meant) : undefined;
    report({ rule: "unknown-kind", message: `"${name}" is no kind of object.`, at, hint, fix });
  } else if (name === "mquote") reading.warn(NO_OUTPUT, at);
  else {
    const known = [...vocabulary.kindNames, ...LEAVES.keys(), ...BOXES.keys(), "include", "figure"];
    const hint = didYouMean(
      name,
      known.filter((other) => other !== name),
    );
    reading.warn(
      `The directive "${name}" is not known here, so its text is shown as it is.`,
      at,
      hint,
    );
  }
  const settings = options.map((option) => `${option.name}: ${wordsIn(option.body)}`);
  const lines = [written, ...settings].filter(Boolean).map(escapeHtml);
  return (
    boxOpening(UNKNOWN_BLOCK, escapeHtml(name)) + (lines[0] ? `<p>${lines.join("<br>")}</p>` : "")
  );
}

export const NO_OUTPUT = '"mquote" quotes the prover, which is not run, so only its path is shown.';
