import { element, is, parse, rewrite } from "../../../model/html.js";
import { bareTex, texToMathml } from "../../math.js";
import { asInline, inLine, wrap } from "../blocks.js";
import { mathml } from "../mathml.js";
import {
  ancestorOf,
  childOf,
  childrenExcept,
  descendantsOf,
  hasOwnText,
  idOf,
  textOf,
  type XmlElement,
} from "../tree.js";
import { captionOf, floatAttributes } from "./figures.js";
import type { JatsRule } from "./survey.js";

function isDisplayed(source: XmlElement): boolean {
  const holder = ancestorOf(source, "disp-formula", "inline-formula");
  return holder
    ? holder.name === "disp-formula" && !hasOwnText(holder)
    : source.attributes.display === "block";
}

export const math: JatsRule = (source, writer) => mathml(source, isDisplayed(source), writer);

export const texMath: JatsRule = (source, { context: { report } }) =>
  texToMathml(bareTex(textOf(source)), { display: isDisplayed(source), at: source.at, report });

/** Before there was `alternatives`, the other forms of a formula stood beside its MathML or TeX. */
function otherForms(source: XmlElement): string[] {
  if (hasOwnText(source) || !childOf(source, "math", "tex-math")) return [];
  return ["graphic", "inline-graphic", ...(childOf(source, "math") ? ["tex-math"] : [])];
}

export const inlineFormula: JatsRule = (source, writer) =>
  asInline(writer.inner(source, ...otherForms(source))).trim();

/** Metanorma writes a symbol in a sentence or a cell as a displayed formula too. */
function isSymbol(source: XmlElement): boolean {
  const inner = descendantsOf(source);
  const isPlain = ({ name, attributes }: XmlElement): boolean =>
    /^(?:math|mrow|mi|mn|mtext|msub|msup)$/.test(name) && attributes.display !== "block";
  const isInLine = /^(?:p|td|th|term)$/.test(source.parent!.name);
  return isInLine && !idOf(source) && inner.length > 1 && inner.length < 12 && inner.every(isPlain);
}

export const displayedFormula: JatsRule = (source, writer) => {
  if (isSymbol(source))
    return element(
      "span",
      { class: "formula" },
      rewrite(writer.line(source), "math", ({ attributes }) => inLine(attributes)),
    );
  const attributes = { ...floatAttributes(source, writer), class: "formula" };
  const html = writer.inner(source, "label", "caption", "legend", ...otherForms(source)).trim();
  const number = wrap("span", { class: "formula-number" }, writer.line(childOf(source, "label")));
  const { line, rest } = captionOf(
    { ...source, children: childrenExcept(source, "label") },
    writer,
  );
  const nodes = parse(html);
  const body = is(nodes[0], "math") && is(nodes.at(-1), "math") ? html : element("div", {}, html);
  return (
    element("div", attributes, body + number) +
    wrap("p", {}, line) +
    rest +
    writer.node(childOf(source, "legend"))
  );
};
