import createParser, { type MarkdownIt, type StateInline, type Token } from "markdown-it";
import definitionLists from "markdown-it-deflist";
import footnotes from "markdown-it-footnote";
import { element, escapeHtml } from "../../model/html.js";
import { LIMITS } from "../limits.js";
import { diagramSource, isPlantUml } from "../plantuml/source.js";
import { isSafeUrl } from "../sanitise.js";
import { countTokens } from "./budget.js";
import { blockMarkers } from "./markers.js";

const LABEL = /\[((?:[^[\]\n]|\[[^[\]\n]{0,200}\]){1,200})\]\{#([^\s{}]+)\}/y;

/** `[RFC 8259]{#json}` makes an anchor with a label. */
function labelledAnchor(state: StateInline, silent: boolean): boolean {
  LABEL.lastIndex = state.pos;
  const match = LABEL.exec(state.src);
  if (!match || LABEL.lastIndex > state.posMax) return false;
  if (!silent) {
    const token = state.push("labelled_anchor", "", 0);
    token.content = match[1]!;
    token.info = match[2]!;
  }
  state.pos += match[0].length;
  return true;
}

const CLOSING_MARKS = /\{ *(?:(?:[#.][^\s{}]+|-)(?: +|(?=\})))+\}$/y;

/** The `{#anchor}` that ends a heading or a figure holds no markup: `_items_` is a name there. */
function closingMarks(state: StateInline, silent: boolean): boolean {
  CLOSING_MARKS.lastIndex = state.pos;
  const match = CLOSING_MARKS.exec(state.src);
  if (!match || CLOSING_MARKS.lastIndex > state.posMax) return false;
  if (!silent) state.pending += state.md.utils.unescapeAll(match[0]);
  state.pos += match[0].length;
  return true;
}

const OVERLONG_NOTE = /\[\^[^ \n\]]{200}/y;

/** From each "[^" the footnote plugin would search on to the end of the line. */
function overlongNote(state: StateInline, silent: boolean): boolean {
  OVERLONG_NOTE.lastIndex = state.pos;
  if (!OVERLONG_NOTE.test(state.src)) return false;
  if (!silent) state.pending += "[";
  state.pos++;
  return true;
}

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
