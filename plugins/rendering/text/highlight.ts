import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { createContext, runInContext } from "node:vm";
import type * as Prism from "prismjs";
import { print, replace, type Html } from "../../model/html.js";
import { byNames, remembered } from "../../model/lists.js";

const require = createRequire(import.meta.url);

// Some grammars take quadratic time on a long line, and data that long gains nothing from colour.
const LONGEST_LISTING = 50_000;
const LONGEST_LINE = 2_000;

const ALIASES = byNames({
  "geojson jsonld json-ld jsonc": "json",
  "xsd xslt gml": "xml",
  ttl: "turtle",
  console: "bash",
  "c++": "cpp",
});

type Highlighter = (text: string) => string;

const highlighters = new Map<string, Highlighter | undefined>();
const BUILT_IN = ["markup", "css", "clike", "javascript"];

/**
 * Each language has a Prism of its own. In a shared one, loading a grammar changes others, so a page
 * would depend on which pages were rendered before it.
 */
function highlighterOf(language: string): Highlighter | undefined {
  const components = require("prismjs/components.js");
  // A source may name any number of languages that do not exist.
  const names = Object.entries<{ alias?: string | string[] }>(components.languages).flatMap(
    ([name, { alias = [] }]) => (name === "meta" ? [] : [name, alias].flat()),
  );
  if (!names.includes(language)) return undefined;
  const context = createContext({});
  const run = (file: string): void =>
    runInContext(readFileSync(require.resolve(`prismjs/${file}`), "utf8"), context);
  run("prism.js");
  const prism = context.Prism as typeof Prism;
  if (!(language in prism.languages)) {
    require("prismjs/dependencies.js")(components, ["json", language], BUILT_IN).load(
      (name: string) => run(`components/prism-${name}.js`),
    );
  }
  const grammar = prism.languages[language];
  return typeof grammar === "object"
    ? (text) => prism.highlight(text, grammar, language)
    : undefined;
}

/** Colours what a `code` element holds. Markup in it, such as callouts, stays as it is. */
export function highlight(code: Html, written: string): Html {
  const language = ALIASES.get(written.toLowerCase()) ?? written.toLowerCase();
  const html = print(code);
  const isLong =
    html.length > LONGEST_LISTING || html.split("\n").some((line) => line.length > LONGEST_LINE);
  const colour = !isLong && remembered(highlighters, language, () => highlighterOf(language));
  return colour ? replace(code, "span.line-number", (kept) => kept, colour) : code;
}
