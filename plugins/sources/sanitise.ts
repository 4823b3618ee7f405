import { decodeHTMLAttribute } from "entities/decode";
import { defaultTreeAdapter, parseFragment, serialize } from "parse5";
import xss, { type IFilterXSSOptions } from "xss";
import type { Position } from "../model/finding.js";
import { escapeHtml, openTag, rewriteTags } from "../model/html.js";
import { LimitPassed, LIMITS } from "./limits.js";

// The package is CommonJS, and its types do not describe what the default import holds.
const { FilterXSS } = xss as unknown as typeof import("xss");

const words = (list: string): string[] => list.split(/\s+/);

const COMMON = words("id class title lang dir data-label");

const MATHML = words(`math maction menclose merror mfenced mfrac mi mlabeledtr mmultiscripts mn mo
  mover mpadded mphantom mprescripts mroot mrow ms mspace msqrt mstyle msub msubsup msup mtable mtd
  mtext mtr munder munderover none semantics annotation`);
const MATHML_ATTRIBUTES = words(`accent accentunder alttext close columnalign columnlines columnspan
  columnspacing depth display displaystyle encoding fence form height largeop linethickness lspace
  mathvariant maxsize minsize movablelimits notation open rowalign rowlines rowspacing rowspan rspace
  scriptlevel separator separators stretchy symmetric voffset width`);

const CELL = words("colspan rowspan scope headers align valign");
const OWN_ATTRIBUTES: Record<string, string[]> = {
  a: words("href data-style data-locality data-optional"),
  audio: words("src controls"),
  code: words("data-lang"),
  col: words("span width"),
  colgroup: words("span"),
  details: words("open"),
  div: words("data-object data-generated"),
  img: words("src alt width height"),
  li: words("value"),
  ol: words("start type reversed"),
  td: CELL,
  th: CELL,
  time: words("datetime"),
  video: words("src controls width height"),
};
const PLAIN =
  words(`abbr aside b bdi blockquote br caption cite dd del dfn dl dt em figcaption figure
  h1 h2 h3 h4 h5 h6 hr i ins kbd mark p pre q rp rt ruby s samp section small span strong sub summary
  sup table tbody tfoot thead tr tt u ul var wbr`);

const SAFE_SCHEME = /^(?:https?|mailto|ftp|tel|urn):/i;
const INLINE_IMAGE = /^data:image\/(?:png|jpeg|gif|webp);base64,/i;

/** False for `javascript:` and every other scheme that is not known to be harmless. */
export function isSafeUrl(url: string): boolean {
  // Browsers pass over spaces and control characters in a scheme, and we trim wider spaces.
  const compact = url.replace(/[\0- \s]/g, "");
  return SAFE_SCHEME.test(compact) || !/^[a-z][a-z0-9+.-]*:/i.test(compact);
}

const LONG_TAG = 200;
const WRITTEN_ATTRIBUTE = /\s([^\s="'<>/]+)(?:\s*=\s*("[^"]*"|'[^']*'|[^\s>]*))?/g;

/** The library reads a whole tag again at each space between attributes, so few may remain. */
function compactTag(name: string, written: string): string {
  const kept = new Map<string, string>();
  for (const [, key, value = ""] of written.matchAll(WRITTEN_ATTRIBUTE)) {
    const known = key!.toLowerCase();
    if (kept.has(known) || !RULES.whiteList![name]!.includes(known)) continue;
    const bare = /^["']/.test(value) ? value.slice(1, -1) : value;
    kept.set(known, ` ${known}="${bare.replaceAll('"', "&quot;")}"`);
  }
  return `<${name}${[...kept.values()].join("")}${written.endsWith("/>") ? "/" : ""}>`;
}

const RULES: IFilterXSSOptions = {
  whiteList: Object.fromEntries([
    ...PLAIN.map((name) => [name, COMMON]),
    ...MATHML.map((name) => [name, [...COMMON, ...MATHML_ATTRIBUTES]]),
    ...Object.entries(OWN_ATTRIBUTES).map(([name, own]) => [name, [...COMMON, ...own]]),
  ]),
  css: false,
  onTagAttr(tag, name, value, allowed) {
    if (allowed && name === "class") {
      const own = words(decodeHTMLAttribute(value)).filter((each) => !each.startsWith("ss-"));
      return own.length > 0 ? `class="${escapeHtml(own.join(" "))}"` : "";
    }
    if (!allowed || (name !== "href" && name !== "src")) return undefined;
    const url = decodeHTMLAttribute(value);
    const safe = isSafeUrl(url) || (tag === "img" && INLINE_IMAGE.test(url));
    return safe ? `${name}="${escapeHtml(url)}"` : "";
  },
  safeAttrValue: (_tag, _name, value) =>
    value.replace(/"/g, "&quot;").replace(/</g, "&lt;").replace(/>/g, "&gt;"),
};
const tagFilter = new FilterXSS(RULES);
const filter = new FilterXSS({
  ...RULES,
  onTag: (name, written, { isWhite, isClosing }) =>
    isWhite && !isClosing && written.length > LONG_TAG
      ? tagFilter.process(compactTag(name, written))
      : undefined,
});

/**
 * Keeps the markup that a standard needs, and balances it. Any other tag is shown as the text that
 * the author typed, so `<placeholder>` in a sentence is not lost. The site's own classes
 * (`ss-…`) are taken out, so that a text cannot pose as a part of the site.
 */
export function sanitise(html: string, at: Position): string {
  const balanced = balance(filter.process(html), at);
  // The serialiser leaves "<" and ">" in attribute values, and later steps take each for a tag's.
  if (!/="[^"<>]*[<>]/.test(balanced)) return balanced;
  return rewriteTags(balanced, ({ name, closing, attributes }) =>
    closing ? undefined : openTag(name, attributes),
  );
}

function balance(html: string, at: Position): string {
  let [depth, elements] = [0, 0];
  // The parser opens each unclosed <b> or <a> again in every later paragraph.
  let room = 4 * html.length + 100_000;
  const treeAdapter: typeof defaultTreeAdapter = {
    ...defaultTreeAdapter,
    createElement(...element) {
      if (++elements <= LIMITS.htmlElements) return defaultTreeAdapter.createElement(...element);
      const message = `The text has more than the limit of ${LIMITS.htmlElements} HTML elements.`;
      throw new LimitPassed(message, at);
    },
    onItemPush({ attrs }) {
      room -= attrs.reduce((size, { value }) => size + value.length, 3);
      if (++depth > LIMITS.htmlNesting) {
        const message = `The HTML nests deeper than the limit of ${LIMITS.htmlNesting} levels.`;
        throw new LimitPassed(message, at);
      }
      if (room < 0) throw new LimitPassed("The HTML leaves too many tags unclosed.", at);
    },
    onItemPop: () => void depth--,
  };
  return serialize(parseFragment(html, { treeAdapter }));
}
