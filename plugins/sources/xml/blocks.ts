import {
  element,
  holds,
  is,
  openTag,
  outOfParagraph,
  rewrite,
  splitOpening,
  without,
  wordsOf,
  type Attributes,
} from "../../model/html.js";

const CONTAINERS = "p, div, section, ul, ol, li, dl, dt, dd, figure, figcaption, pre, blockquote";
const BLOCKS = `${CONTAINERS}, table, hr`;

export function holdsBlock(html: string): boolean {
  return holds(html, BLOCKS);
}

/** For a heading or a line of code, where the tag sets allow blocks and HTML does not. */
export function asInline(html: string): string {
  if (!holdsBlock(html)) return html;
  return rewrite(html, `${CONTAINERS}, math`, ({ name, attributes }, content) =>
    name === "math" ? inLine(attributes) : ` ${element("span", attributes, content())}`,
  );
}

/** The attributes of a formula that stands in a line. */
export function inLine({ display, ...others }: Attributes): Attributes {
  return display === "block" ? others : { display, ...others };
}

/** Removes the paragraph around what is only one paragraph. */
export function tight(html: string): string {
  return outOfParagraph(html, BLOCKS);
}

/** Puts a label at the start of the first paragraph. */
export function withLead(lead: string, html: string): string {
  if (!lead) return html;
  const [first, rest] = splitOpening(html);
  return is(first, "p") ? `${openTag("p", first.attributes)}${lead} ${rest}` : `${lead} ${html}`;
}

/** Like `element`, but nothing for no content. */
export function wrap(name: string, attributes: Attributes, content: string): string {
  return content.trim() ? element(name, attributes, content) : "";
}

export function joined(pieces: readonly (string | undefined)[], separator: string): string {
  return pieces.filter((piece) => piece?.trim()).join(separator);
}

export function blockTitle(html: string): string {
  return wrap("p", { class: "block-title" }, asInline(html));
}

/** "Table 1" and "Sizes" give "Table 1 — Sizes". A label that has its own punctuation needs none. */
export function labelled(label: string, title: string): string {
  return joined(
    [label, title],
    /[.:—–-]$/.test(wordsOf(without(label, "a:empty", "_"))) ? " " : " — ",
  );
}

export function footnoteMark(link: string): string {
  return element("sup", { class: "footnote" }, link);
}

export function codeBlock(language: string | undefined, html: string): string {
  return element("pre", {}, element("code", { "data-lang": language?.toLowerCase() }, html));
}
