import { createRequire } from "node:module";
import { element, escapeHtml, rewrite } from "../../model/html.js";
import { texToMathml, type TexOptions } from "../math.js";

interface AsciiMathParser {
  parse(source: string): string;
  simple(position: number): unknown;
}

const LONGEST = 5_000;
// The parser backtracks, and can take exponential time over brackets and bars.
const MOST_STEPS = 20_000;

/** Throws a RangeError past a limit. */
function asciiMathToTex(source: string): string {
  if (source.length > LONGEST) throw new RangeError("The formula is too long.");
  // Most standards have no formula.
  const Parser = createRequire(import.meta.url)("asciimath2tex") as new () => AsciiMathParser;
  const parser = new Parser();
  const { simple } = parser;
  let steps = 0;
  parser.simple = (position) => {
    if (++steps > MOST_STEPS) throw new RangeError("The formula nests too deeply.");
    return simple.call(parser, position);
  };
  const lines = source.split(/\n\s*\n|\\\n/).map((line) => {
    const tex = parser.parse(line.replaceAll("\n", " "));
    // Only a matrix has columns; elsewhere these are the characters themselves.
    return tex.replace(tex.includes("\\begin") ? /(?<!\\)[#$%]/g : /(?<!\\)[#$%&]/g, "\\$&");
  });
  return lines.length > 1 ? `\\begin{gathered}${lines.join("\\\\")}\\end{gathered}` : lines[0]!;
}

/** MathML for a formula in AsciiMath, TeX or MathML. It must still pass the sanitiser. */
export function formulaToMathml(notation: string, written: string, options: TexOptions): string {
  const source = written.trim();
  if (/^<(?:\w+:)?math[\s>]/.test(source)) return source.replace(/(?<=<\/?)\w+:/g, "");
  if (notation === "latexmath") {
    return texToMathml(source.replace(/^(?:\\\[|\$\$)(.*)(?:\\\]|\$\$)$/s, "$1"), options);
  }
  try {
    const mathml = texToMathml(asciiMathToTex(source), options);
    return rewrite(mathml, "math", ({ attributes }) => ({ ...attributes, alttext: source }));
  } catch (error) {
    const message = "The formula is too long or too intricate to convert, so it is shown as typed.";
    const rule = error instanceof RangeError ? "limit" : "unsupported-markup";
    options.report({ rule, message, at: options.at });
    return element("code", {}, escapeHtml(source));
  }
}
