import { element, rewrite } from "../../../model/html.js";
import { tokensOf } from "../tree.js";
import type { LatexmlRule } from "./survey.js";

const FONTS: [font: string, name: string, className?: string][] = [
  ["bold", "b"],
  ["italic", "i"],
  ["slanted", "i"],
  ["upright", "span", "upright"],
  ["smallcaps", "span", "small-caps"],
  ["underline", "u"],
  ["typewriter", "code"],
  ["rectangle", "span", "framed"],
];

export const styledText: LatexmlRule = (source, writer) => {
  const html = writer.inner(source);
  if (!html.trim()) return html;
  const fonts = tokensOf(source, "font");
  const classes = tokensOf(source, "class");
  if (classes.includes("ltx_phantom")) return " ";
  if (classes.includes("ltx_lstlisting")) fonts.push("typewriter");
  if (classes.includes("ltx_underline")) fonts.push("underline");
  fonts.push(...tokensOf(source, "framed"));
  return FONTS.filter(([font]) => fonts.includes(font)).reduce(
    (inner, [, name, className]) =>
      element(name, { class: className }, name === "code" ? withoutCode(inner) : inner),
    html,
  );
};

/** For text that will stand in code as a whole. */
export function withoutCode(html: string): string {
  return rewrite(html, "code", ({ attributes }, content) =>
    Object.keys(attributes).length > 0 ? undefined : content(),
  );
}
