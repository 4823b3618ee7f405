import { element, escapeHtml, holds, type Attributes } from "../../../model/html.js";
import { texToMathml } from "../../math.js";
import { asInline, blockTitle, codeBlock, footnoteMark, tight, wrap } from "../blocks.js";
import { addFootnote, list } from "../entries.js";
import { mathml } from "../mathml.js";
import { findFile, image } from "../media.js";
import {
  childOf,
  childrenExcept,
  childrenOf,
  isElement,
  textOf,
  type XmlElement,
} from "../tree.js";
import { asLabel } from "../plain-text.js";
import { withoutCode } from "./fonts.js";
import { theoremObject } from "./objects.js";
import { tagOf, tagWords, type LatexmlRule, type LatexmlWriter } from "./survey.js";

function floatAttributes(source: XmlElement, writer: LatexmlWriter): Attributes {
  return { id: writer.anchors.place(source), "data-label": asLabel(tagWords(source)) || undefined };
}

export const theorem: LatexmlRule = (source, writer) =>
  theoremObject(source, writer) ??
  element(
    "div",
    {
      ...floatAttributes(source, writer),
      class: source.name === "proof" ? "proof" : "box statement",
    },
    writer.blocks(source, "tag"),
  );

export const float: LatexmlRule = (source, writer) => {
  const attributes = floatAttributes(source, writer);
  const caption = childrenOf(source, "caption")
    .map((each) => writer.line(each))
    .join(" ");
  const content = childrenExcept(source, "caption", "toccaption", "tags").filter(
    (node) => isElement(node) || node.trim(),
  );
  const figure = (className: string | undefined, html: string): string =>
    element("figure", { ...attributes, class: className }, html);
  const figcaption = wrap("figcaption", {}, caption);
  if (source.name !== "table")
    return figure(
      source.name === "figure" ? undefined : "listing",
      writer.flow(content) + figcaption,
    );
  const [only] = content;
  const isGrid = content.length === 1 && isElement(only) && only.name === "tabular";
  const html = isGrid
    ? element("table", attributes, wrap("caption", {}, caption) + writer.inner(only))
    : figure("table-figure", figcaption + writer.flow(content));
  return element("div", { class: "table-wrap" }, html);
};

export const cell: LatexmlRule = (source, writer) => {
  const { colspan, rowspan, align, thead } = source.attributes;
  const html = tight(writer.blocks(source));
  return element(
    thead && html ? "th" : "td",
    { colspan, rowspan, align: /^(?:left|center|right)$/.exec(align ?? "")?.[0] },
    html,
  );
};

export const itemList: LatexmlRule = (source, writer) => {
  const items = childrenOf(source, "item").map((item) => ({
    source: item,
    label: writer.line(tagOf(item)),
    html: writer.blocks(item, "tag"),
  }));
  const rest = writer.blocks(source, "item");
  if (source.name === "description") {
    const pairs = items.map((item) =>
      writer.anchored(
        item.source,
        element("dt", {}, item.label) + element("dd", {}, tight(item.html)),
      ),
    );
    return wrap("dl", {}, pairs.join("\n")) + rest;
  }
  const isNumbered = source.name === "enumerate";
  const isCounted = isNumbered && items.every(({ label }, index) => label === `${index + 1}.`);
  const shown = isCounted ? items.map((item) => ({ ...item, label: "" })) : items;
  return list(isNumbered ? "ol" : "ul", {}, shown, writer) + rest;
};

export const listing: LatexmlRule = (source, writer) => {
  const lineOf = (line: XmlElement): string => {
    // Line ends inside a line only lay out the XML.
    const nodes = childrenExcept(line, "tag").map((node) =>
      isElement(node) ? node : node.replace(/\n\s*/g, ""),
    );
    const code = withoutCode(nodes.map((node) => writer.node(node)).join(""));
    const number = wrap("span", { class: "line-number" }, writer.line(tagOf(line)));
    return writer.anchored(line, (number && `${number} `) + asInline(code));
  };
  const lines = childrenOf(source, "listingline");
  const html = writer.verbatim(() =>
    lines.length > 0 ? lines.map(lineOf).join("\n") : asInline(writer.inner(source)),
  );
  const language = /ltx_lst_language_(\S+)/.exec(source.attributes.class ?? "")?.[1];
  return codeBlock(language, html.replace(/^\n/, "").trimEnd());
};

export const verbatim: LatexmlRule = (source, writer) =>
  textOf(source).includes("\n") || source.parent?.name === "para"
    ? listing(source, writer)
    : element(
        "code",
        {},
        writer.verbatim(() => writer.inner(source)),
      );

export const note: LatexmlRule = (source, writer) => {
  const { mark, role = "footnote" } = source.attributes;
  const content = (): string => writer.blocks(source, "tag");
  if (/margin/.test(role))
    return element(
      "span",
      { id: writer.anchors.place(source, "note"), class: "margin-note" },
      `[${asInline(tight(content())).trim()}]`,
    );
  const label = mark || tagWords(source, "refnum") || "*";
  if (role.endsWith("mark")) return element("sup", {}, escapeHtml(label));
  addFootnote(source, label, content, writer);
  return footnoteMark(writer.linkTo(source, escapeHtml(label), source));
};

export const graphics: LatexmlRule = (source, writer) => {
  const { imagesrc, graphic = "", candidates = "", description = "" } = source.attributes;
  const candidate = candidates.split(",").find((each) => each && findFile([each], source, writer));
  const written = imagesrc ?? candidate ?? graphic;
  return image(written, description, source, writer);
};

export const math: LatexmlRule = (source, writer) => {
  const { tex, text, mode } = source.attributes;
  const holder = source.parent?.name === "MathFork" ? source.parent.parent : source.parent;
  const display = mode === "display" || holder?.name === "equation";
  const converted = childOf(source, "math");
  if (converted) return mathml(converted, display, writer);
  if (tex === undefined)
    return element("i", {}, escapeHtml(text ?? textOf(source).replace(/\s+/g, " ")));
  // LaTeXML breaks long lines with a comment sign, even inside a word.
  const formula = tex
    .replace(/(?<!\\)%[\n ]/g, "")
    .replace(/\\qed(?:here)?\b/g, "\\quad\\blacksquare");
  return texToMathml(formula, { display, at: source.at, report: writer.context.report });
};

export const equation: LatexmlRule = (source, writer) => {
  const attributes = {
    ...floatAttributes(source, writer),
    class: source.name === "equation" ? "formula" : "formula-group",
  };
  const number = wrap(
    "span",
    { class: "formula-number" },
    writer.line(tagOf(source)) || escapeHtml(tagWords(source)),
  );
  const html = writer.inner(source, "tag").trim();
  // Subequations have numbers of their own.
  return element("div", attributes, html + (holds(html, "span.formula-number") ? "" : number));
};

export const heading: LatexmlRule = (source, writer) => blockTitle(writer.line(source));
