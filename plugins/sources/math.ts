import { createRequire } from "node:module";
import type Temml from "temml";
import type { Position, Report } from "../model/finding.js";
import { element, escapeHtml, rewrite } from "../model/html.js";

const TEX_LIMITS = {
  /** Characters in one formula. */
  length: 20_000,
  /** Tokens that its macros may grow into, for each of its characters. */
  growth: 200,
  expansions: 2_000,
  /** One expansion of a macro with parameters can multiply the text, so those get fewer. */
  expansionsWithParameters: 200,
} as const;

export interface TexOptions {
  /** A formula on a line of its own. */
  display: boolean;
  at: Position;
  report: Report;
}

let temml: typeof Temml | undefined;

/**
 * MathML for a formula without its delimiters. If the TeX cannot be converted, that is reported and
 * the result is the TeX as code. The result is HTML that must still pass the sanitiser.
 */
export function texToMathml(tex: string, { display, at, report }: TexOptions): string {
  const source = tex.trim();
  try {
    if (source.length > TEX_LIMITS.length) throw new RangeError("The formula is too long.");
    // Readers are synchronous, and most standards have no formula.
    temml ??= createRequire(import.meta.url)("temml") as typeof Temml;
    const mathml = temml.renderToString(withoutPlacement(source), {
      displayMode: display,
      throwOnError: true,
      macros: countedMacros((source.length + 10) * TEX_LIMITS.growth),
      maxExpand: /#\d/.test(source) ? TEX_LIMITS.expansionsWithParameters : TEX_LIMITS.expansions,
      maxSize: [50, 500],
      wrap: "none",
    });
    return withoutStyles(mathml, source);
  } catch (error) {
    const { message } = error as Error;
    if (error instanceof RangeError || message.includes("Too many expansions")) {
      const message = "The formula is too long, nests too deeply or expands too many macros.";
      report({ rule: "limit", message, at });
    } else {
      const cause =
        error instanceof TypeError ? "" : ` (${message.split(/ at (?:pos|end)/)[0]!.trim()})`;
      const hint = "It is shown as TeX.";
      report({
        rule: "unsupported-markup",
        message: `The formula cannot be converted${cause}.`,
        at,
        hint,
      });
    }
    return element("code", { class: "tex" }, escapeHtml(source));
  }
}

/** Publishers wrap a formula in delimiters, and often in a whole LaTeX document. */
export function bareTex(written: string): string {
  const start = written.indexOf("\\begin{document}");
  const body =
    start < 0
      ? written
      : written.slice(start + "\\begin{document}".length).replace("\\end{document}", "");
  return body
    .trim()
    .replace(/^(?:\$\$([^]*)\$\$|\$([^]*)\$|\\\[([^]*)\\\]|\\\(([^]*)\\\))$/, "$1$2$3$4")
    .replace(/\\(?:begin|end)\{(?:equation\*?|displaymath|math)\}|\\nonumber\b/g, "")
    .replace(/\\(begin|end)\{(?:align|eqnarray)\*?\}/g, "\\$1{aligned}")
    .replace(/\\(begin|end)\{(?:gather|multline)\*?\}/g, "\\$1{gathered}");
}

/** Drops what only places an array on paper, and the library does not know: `[t]`, and `@{}` between columns. */
function withoutPlacement(tex: string): string {
  return tex
    .replace(/(\\begin\{(?:array|aligned|alignedat|gathered)\})\s*\[[tbc]?\]/g, "$1")
    .replace(/(?<=\\begin\{array\}\s{0,9}\{)(?:[lcr| ]|@\{[^{}]*\})+(?=\})/g, (columns) =>
      columns.replace(/@\{(?:\s|\\[,;:! ]|\\q?quad)*\}/g, ""),
    );
}

/** The library counts expansions but not their size. It looks up every token here. */
function countedMacros(most: number): Record<string, string> {
  let lookups = 0;
  return new Proxy<Record<string, string>>(
    { "\\mbox": "\\text{#1}", "\\ensuremath": "{#1}", "\\label": "\\@firstoftwo{}{#1}" },
    {
      getOwnPropertyDescriptor(macros, name) {
        if (++lookups > most) throw new RangeError("The macros grow too far.");
        return Reflect.getOwnPropertyDescriptor(macros, name);
      },
    },
  );
}

const STYLE_CLASSES: [RegExp, string][] = [
  [/border:/, "math-box"],
  [/border-left:/, "math-rule-left"],
  [/border-right:/, "math-rule-right"],
  [/border-top:/, "math-rule-top"],
  [/border-bottom:/, "math-rule-bottom"],
  [/font-weight:\s*bold/, "math-bold"],
  [/padding-left:0em/, "math-tight-left"],
  [/padding-right:0em/, "math-tight-right"],
  [/math-depth:0/, "math-accent"],
];

/** Pages allow no style attribute, so the styles that carry meaning become classes. */
function withoutStyles(mathml: string, alttext: string): string {
  return rewrite(mathml, "math, [style]", ({ name, attributes }) => {
    const { style, class: own, ...others } = attributes;
    const classes = STYLE_CLASSES.filter(([mark]) => mark.test(style ?? "")).map(
      ([, each]) => each,
    );
    const kept = style
      ? { ...others, class: classes.concat(own ?? []).join(" ") || undefined }
      : attributes;
    return name === "math" ? { alttext, ...kept } : kept;
  });
}
