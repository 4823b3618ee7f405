import { element } from "../../../model/html.js";
import { asInline, blockTitle, codeBlock, joined, labelled, withLead, wrap } from "../blocks.js";
import type { Phrase } from "../phrases.js";
import { childOf, childrenOf } from "../tree.js";
import { wordsIn } from "../plain-text.js";
import { CAPTION_PARTS, captionOf, floatAttributes } from "./figures.js";
import { externalLink } from "./links.js";
import { headingLine } from "./lists.js";
import { fields } from "./names.js";
import type { JatsRule } from "./survey.js";

/** A block with a heading made of its label and title, or else of `phrase`. */
export const titled =
  (className: string, phrase?: Phrase): JatsRule =>
  (source, writer) => {
    const caption = captionOf(source, writer);
    const heading =
      labelled(caption.line, writer.line(childOf(source, "title"))) ||
      (phrase ? writer.phrase(phrase, source) : "");
    const isWarning = /warning|caution|danger|important|safety/i.test(
      source.attributes["content-type"] ?? "",
    );
    const attributes = {
      ...floatAttributes(source, writer),
      class: isWarning ? "note warning" : className,
    };
    return element(
      "div",
      attributes,
      blockTitle(heading) + caption.rest + writer.blocks(source, ...CAPTION_PARTS, "title"),
    );
  };

/** A block whose label starts its first paragraph. */
export const led =
  (lead: string, className?: string): JatsRule =>
  (source, writer) => {
    const html = wrap("b", {}, writer.line(childOf(source, lead)));
    return wrap("div", { class: className }, withLead(html, writer.blocks(source, lead)));
  };

const STYLES: [RegExp, string][] = [
  [/bold/, "b"],
  [/italic/, "i"],
  [/underline/, "u"],
  [/line-through|strike/, "s"],
  [/monospace|courier/i, "code"],
  [/^(?:addition|insert)/, "ins"],
  [/^delet/, "del"],
];

export const styled: JatsRule = (source, writer) => {
  const style = joined([source.attributes.style, source.attributes["style-type"]], " ");
  const names = STYLES.filter(([mark]) => mark.test(style)).map(([, name]) => name);
  return names.reduce((html, name) => element(name, {}, html), writer.inner(source));
};

export const code: JatsRule = (source, writer) => {
  // Metanorma puts the explanations of a listing's callouts inside it.
  const callouts = childrenOf(source, "element-citation").flatMap((each) =>
    childrenOf(each, "annotation"),
  );
  const lines = writer.verbatim(() =>
    writer.inner(source, ...(callouts.length > 0 ? ["element-citation"] : [])),
  );
  const html = asInline(lines)
    .replace(/^[ \t]*\n/, "")
    .trimEnd();
  const language = source.attributes.language ?? source.attributes["code-type"];
  return codeBlock(language, html) + writer.flow(callouts);
};

export const quotation: JatsRule = (source, writer) =>
  element("blockquote", {}, headingLine(source, writer) + writer.blocks(source, "label", "title"));

export const abbreviation: JatsRule = (source, writer) => {
  const meaning = writer.line(childOf(source, "def"));
  return (
    element("abbr", { title: source.attributes.alt }, writer.inner(source, "def")) +
    (meaning && ` (${meaning})`)
  );
};

export const keywords: JatsRule = (source, writer) => {
  const heading = writer.line(childOf(source, "title", "label")).replace(/\s?:$/, "");
  return joined([heading, fields(source, ", ", writer, "title", "label")], ": ");
};

export const permissions: JatsRule = (source, writer) => {
  const parts = ["copyright-year", "copyright-holder"];
  const notice = writer.lines(childrenOf(source, ...parts), " ");
  const isStated = childrenOf(source, "copyright-statement").some((each) =>
    /©|\(c\)|copyright/i.test(wordsIn(each)),
  );
  return wrap(
    "div",
    { class: "permissions" },
    (notice && !isStated ? `<p>© ${notice}</p>` : "") + writer.blocks(source, ...parts),
  );
};

export const licence: JatsRule = (source, writer) => {
  if (childOf(source, "license-p", "p")) return writer.blocks(source, "license_ref");
  return writer.blocks(source) || wrap("p", {}, externalLink({ ...source, children: [] }, writer));
};
