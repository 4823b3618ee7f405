import { createRequire } from "node:module";
import type * as Prism from "prismjs";
import { print, replace, type Html } from "../../model/html.js";

const require = createRequire(import.meta.url);

// Some grammars take quadratic time on a long line, and data that long gains nothing from colour.
const LONGEST_LISTING = 50_000;
const LONGEST_LINE = 2_000;

const ALIASES = new Map(
  Object.entries({
    geojson: "json",
    jsonld: "json",
    "json-ld": "json",
    jsonc: "json",
    xsd: "xml",
    xslt: "xml",
    gml: "xml",
    ttl: "turtle",
    console: "bash",
    "c++": "cpp",
  }),
);

const grammars = new Map<string, Prism.Grammar | undefined>();

function grammarOf(language: string): Prism.Grammar | undefined {
  if (!grammars.has(language)) {
    const { languages } = require("prismjs") as typeof Prism;
    const load = require("prismjs/components/index.js") as (names: string[]) => void;
    Object.assign(load, { silent: true });
    const isName = /^[a-z][a-z\d-]*$/.test(language) && language !== "meta";
    if (isName && !(language in languages)) load(["json", language]);
    const found = languages[language];
    grammars.set(language, isName && typeof found === "object" ? found : undefined);
  }
  return grammars.get(language);
}

/** Colours what a `code` element holds. Markup in it, such as callouts, stays as it is. */
export function highlight(code: Html, written: string): Html {
  const language = ALIASES.get(written.toLowerCase()) ?? written.toLowerCase();
  const html = print(code);
  const isLong =
    html.length > LONGEST_LISTING || html.split("\n").some((line) => line.length > LONGEST_LINE);
  const grammar = !isLong && grammarOf(language);
  if (!grammar) return code;
  const prism = require("prismjs") as typeof Prism;
  return replace(
    code,
    "span.line-number",
    (kept) => kept,
    (text) => prism.highlight(text, grammar, language),
  );
}
