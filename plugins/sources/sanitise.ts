import type { Position } from "../model/finding.js";
import { parseAnew, simpleTree, trees } from "../model/html-tree.js";
import { print, unescapeHtml, type Attributes, type HtmlNode } from "../model/html.js";
import { nameList } from "../model/lists.js";
import { Recent } from "../model/recent.js";

const COMMON = nameList("id class title lang dir data-label data-made-from data-note-for");

const MATHML =
  nameList(`math maction menclose merror mfenced mfrac mi mlabeledtr mmultiscripts mn mo
  mover mpadded mphantom mprescripts mroot mrow ms mspace msqrt mstyle msub msubsup msup mtable mtd
  mtext mtr munder munderover none semantics annotation`);
const MATHML_ATTRIBUTES =
  nameList(`accent accentunder alttext close columnalign columnlines columnspan
  columnspacing depth display displaystyle encoding fence form height largeop linethickness lspace
  mathvariant maxsize minsize movablelimits notation open rowalign rowlines rowspacing rowspan rspace
  scriptlevel separator separators stretchy symmetric voffset width`);

const CELL = nameList("colspan rowspan scope headers align valign");
const OWN_ATTRIBUTES: Record<string, string[]> = {
  a: nameList("href data-style data-locality data-optional"),
  audio: nameList("src controls"),
  code: nameList("data-lang"),
  col: nameList("span width"),
  colgroup: nameList("span"),
  details: nameList("open"),
  div: nameList("data-object data-generated"),
  img: nameList("src alt width height"),
  li: nameList("value"),
  ol: nameList("start type reversed"),
  td: CELL,
  th: CELL,
  time: nameList("datetime"),
  video: nameList("src controls width height"),
};
const PLAIN =
  nameList(`abbr aside b bdi blockquote br caption cite dd del dfn dl dt em figcaption figure
  h1 h2 h3 h4 h5 h6 hr i ins kbd mark p pre q rp rt ruby s samp section small span strong sub summary
  sup table tbody tfoot thead tr tt u ul var wbr`);

const ALLOWED = new Map<string, ReadonlySet<string>>([
  ...PLAIN.map((name) => [name, new Set(COMMON)] as const),
  ...MATHML.map((name) => [name, new Set([...COMMON, ...MATHML_ATTRIBUTES])] as const),
  ...Object.entries(OWN_ATTRIBUTES).map(
    ([name, own]) => [name, new Set([...COMMON, ...own])] as const,
  ),
]);

const SAFE_SCHEME = /^(?:https?|mailto|ftp|tel|urn):/i;
const INLINE_IMAGE = /^data:image\/(?:png|jpeg|gif|webp);base64,/i;

/** False for `javascript:` and every other scheme that is not known to be harmless. */
export function isSafeUrl(url: string): boolean {
  // Browsers pass over spaces and control characters in a scheme, and we trim wider spaces.
  const compact = url.replace(/[\0- \s]/g, "");
  return SAFE_SCHEME.test(compact) || !/^[a-z][a-z0-9+.-]*:/i.test(compact);
}

/**
 * Keeps the markup that a standard needs, and balances it. Any other tag is shown as the text that
 * the author typed, so `<placeholder>` in a sentence is not lost. The site's own classes
 * (`ss-…`) are taken out, so that a text cannot pose as a part of the site.
 */
export function sanitise(html: string, at: Position): string {
  const { safe, nodes } = sanitised.get(html) ?? sanitised.set(html, sanitiseAnew(html, at));
  trees.set(safe, nodes);
  return safe;
}

/** A standard repeats many of its texts, and after an edit nearly all are as they were. */
const sanitised = new Recent<{ safe: string; nodes: HtmlNode[] }>(2_000_000);

function sanitiseAnew(html: string, at: Position): { safe: string; nodes: HtmlNode[] } {
  const nodes = allowedOf(simpleTree(html) ?? parseAnew(escapeUnknownTags(html), at));
  const safe = print(nodes);
  // As a rule nothing has changed, and one copy of the text will do.
  return { safe: safe === html ? html : safe, nodes };
}

const COMMENT = /<!--[^]*?(-->|$)/g;
const TAG = /<(?:\/?([a-z][^\s/<>]*)(?:[^<>=]+|=\s*"[^"]*"|=\s*'[^']*'|=){0,200}(>)?)?/gi;

/**
 * A parser drops a tag that never ends, or that is out of place, and takes all that follows <title>
 * for its content. This keeps the author's words from that. Safety rests on `allowedOf` alone.
 */
function escapeUnknownTags(html: string): string {
  return html
    .replace(COMMENT, (comment, end) => (end ? "" : comment))
    .replace(TAG, (tag, name: string, end) => {
      const rest = tag.slice(1).replaceAll("<", "&lt;");
      // As in XML, the lines of an attribute's value run together.
      return end && ALLOWED.has(name.toLowerCase())
        ? `<${rest.replace(/\s/g, " ")}`
        : `&lt;${rest}`;
    });
}

const ESCAPES: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  "\xa0": "&nbsp;",
};

function allowedOf(nodes: readonly HtmlNode[], kept: HtmlNode[] = []): HtmlNode[] {
  for (const node of nodes) {
    if (typeof node === "string") {
      kept.push(unescapeHtml(node).replace(/[&<>\xa0]/g, (sign) => ESCAPES[sign]!));
      continue;
    }
    const allowed = ALLOWED.get(node.name);
    if (!allowed) {
      allowedOf(node.children, kept);
      continue;
    }
    const attributes: Attributes = {};
    for (const key in node.attributes) {
      const value = allowed.has(key)
        ? safeValue(node.name, key, node.attributes[key]!.trim())
        : undefined;
      if (value !== undefined) attributes[key] = value;
    }
    kept.push({ name: node.name, attributes, children: allowedOf(node.children) });
  }
  return kept;
}

function safeValue(name: string, key: string, value: string): string | undefined {
  if (key === "class")
    return (
      nameList(value)
        .filter((each) => !each.startsWith("ss-"))
        .join(" ") || undefined
    );
  if (key !== "href" && key !== "src") return value;
  return isSafeUrl(value) || (name === "img" && INLINE_IMAGE.test(value)) ? value : undefined;
}
