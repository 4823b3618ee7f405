import createParser, { type MarkdownIt, type StateInline, type Token } from "markdown-it";
import definitionLists from "markdown-it-deflist";
import footnotes from "markdown-it-footnote";
import { element, escapeHtml } from "../../model/html.js";
import { LIMITS } from "../limits.js";
import { diagramSource, isPlantUml } from "../plantuml/source.js";
import { isSafeUrl } from "../sanitise.js";
import { countTokens } from "./budget.js";
import { blockMarkers } from "./markers.js";

type InlineRule = (state: StateInline, silent: boolean) => boolean;

/** A rule that takes what a sticky pattern matches. */
function inlineRule(
  pattern: RegExp,
  take: (state: StateInline, match: string[]) => void,
): InlineRule {
  return (state, silent) => {
    pattern.lastIndex = state.pos;
    const match = pattern.exec(state.src);
    if (!match || pattern.lastIndex > state.posMax) return false;
    if (!silent) take(state, match);
    state.pos += match[0].length;
    return true;
  };
}

function asText(state: StateInline, [written]: string[]): void {
  state.pending += state.md.utils.unescapeAll(written!);
}

/** `[RFC 8259]{#json}` makes an anchor with a label. */
const labelledAnchor = inlineRule(
  /\[((?:[^[\]\n]|\[[^[\]\n]{0,200}\]){1,200})\]\{#([^\s{}]+)\}/y,
  (state, [, content, info]) =>
    Object.assign(state.push("labelled_anchor", "", 0), { content, info }),
);

/** The `{#anchor}` that ends a heading or a figure holds no markup: `_items_` is a name there. */
const closingMarks = inlineRule(/\{ *(?:(?:[#.][^\s{}]+|-)(?: +|(?=\})))+\}$/y, asText);

/** From each "[^" the footnote plugin would search on to the end of the line. */
const overlongNote = inlineRule(/\[(?=\^[^ \n\]]{200})/y, asText);

function createMarkdown(withBlocks: boolean): MarkdownIt {
  const parser = createParser({ html: true, maxNesting: LIMITS.nesting });
  parser.use(definitionLists).use(footnotes).use(countTokens);
  // Notes are numbered across the files of a standard, and one that is not used is still kept.
  parser.core.ruler.disable("footnote_tail");
  parser.inline.ruler.before("link", "labelled_anchor", labelledAnchor);
  parser.inline.ruler.before("link", "closing_marks", closingMarks);
  parser.inline.ruler.before("footnote_ref", "overlong_note", overlongNote);
  if (withBlocks) blockMarkers(parser);
  // Identifiers are kept as written.
  parser.normalizeLink = (url) => url;
  parser.validateLink = (url) => isSafeUrl(url) || /^data:image\/(?:png|jpeg|gif|webp);/i.test(url);

  const { rules } = parser.renderer;
  const render = (type: string, html: (token: Token) => string): void => {
    rules[type] = (tokens, index) => html(tokens[index]!);
  };
  render("ready_html", (token) => token.content);
  render("labelled_anchor", ({ info, content }) =>
    element("span", { id: info, "data-label": content }, escapeHtml(content)),
  );
  render("fence", ({ info, content }) => {
    const language = info.trim().split(/\s/)[0] || undefined;
    if (isPlantUml(language)) return `${diagramSource(escapeHtml(content))}\n`;
    return `<pre>${element("code", { "data-lang": language }, escapeHtml(content))}</pre>\n`;
  });
  // A style attribute would break under a strict Content-Security-Policy.
  for (const cell of ["th", "td"]) {
    render(`${cell}_open`, (token) => {
      const align = /left|center|right/.exec(String(token.attrGet("style")));
      return align ? `<${cell} align="${align[0]}">` : `<${cell}>`;
    });
  }
  return parser;
}

/** For Markdown files. */
export const documentParser = createMarkdown(true);
/** For the texts of YAML fields, in which `:::` means nothing. */
export const fieldParser = createMarkdown(false);
