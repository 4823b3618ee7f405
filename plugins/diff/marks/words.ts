import {
  element,
  escapeHtml,
  is,
  print,
  type HtmlElement,
  type HtmlNode,
} from "../../model/html.js";
import { SAYS } from "../comparable-text-reader.js";
import { hiddenPartOf, type Renaming } from "../comparable-text.js";
import { isSame, pairUp, type Worded } from "../pair-up.js";
import { wordedBy } from "../shown-texts.js";
import { inert, kept, mark } from "./mark.js";

interface Token extends Worded {
  node: HtmlNode;
  isCode: boolean;
  /** White space comes before it. */
  isSpaced: boolean;
  isAdded?: boolean;
  /** The old tokens that stood before it. */
  removed?: Token[];
}

const PIECES = { words: /(\S+)/, lines: /([^\n]*\n|[^\n]+)/ };
type Grain = keyof typeof PIECES;

/** A line of text of the new revision, with the words that came marked, and those that went put back. */
export function markInline(
  olds: readonly HtmlNode[],
  news: readonly HtmlNode[],
  rename: Renaming,
  within?: HtmlElement,
): string {
  const grain = is(within, "pre") ? "lines" : "words";
  const [before, after] = [tokensOf(olds, grain, rename), tokensOf(news, grain)];
  if (is(within, "caption, figcaption, .block-title")) [before, after].forEach(forgetNumber);
  const trailing = compareTokens(before, after, grain);

  let next = 0;
  const putBack = (token: Token | undefined, inCode: boolean): string => {
    if (!token?.removed?.length) return "";
    const html = removedHtml(token.removed.splice(0), grain, inCode);
    return grain === "words" && token.isSpaced ? `${html} ` : html;
  };
  const text = (written: string, inCode: boolean): string => {
    let [html, added] = ["", ""];
    const pieces = written.split(PIECES[grain]);
    for (let index = 1; index < pieces.length; index += 2) {
      const [space, word, token] = [pieces[index - 1]!, pieces[index]!, after[next++]!];
      if (added && token.isAdded && !token.removed?.length) added += space + word;
      else {
        html += (added && mark("ins", added)) + space + putBack(token, inCode);
        added = token.isAdded ? word : "";
        if (!added) html += word;
      }
    }
    return html + (added && mark("ins", added)) + pieces.at(-1);
  };
  const visit = (node: HtmlNode, inCode: boolean): string => {
    if (typeof node === "string") return text(node, inCode);
    const removed = putBack(after[next], inCode);
    const { name, attributes, children } = node;
    if (attributes[SAYS] !== undefined)
      return removed + (after[next++]!.isAdded ? addedAtom(node) : kept([node]));
    const inner = children.map((child) => visit(child, inCode || name === "code"));
    return removed + element(name, attributes, inner.join(""));
  };
  const html = news.map((node) => visit(node, grain === "lines")).join("");
  if (trailing.length === 0) return html;
  if (grain === "words") return `${html} ${removedHtml(trailing, grain, false)}`;
  return html + mark("del", `\n${linesOf(trailing)}`);
}

function tokensOf(nodes: readonly HtmlNode[], grain: Grain, rename?: Renaming): Token[] {
  const tokens: Token[] = [];
  let isSpaced = true;
  const add = (node: HtmlNode, isCode: boolean): void => {
    tokens.push({ ...wordedBy([node], rename), node, isCode, isSpaced });
    isSpaced = false;
  };
  const visit = (node: HtmlNode, isCode: boolean): void => {
    if (typeof node === "string") {
      node.split(PIECES[grain]).forEach((piece, index) => {
        if (index % 2) add(piece, isCode);
        else isSpaced ||= piece !== "";
      });
    } else if (node.attributes[SAYS] !== undefined) add(node, isCode);
    else {
      isSpaced ||= node.name === "br";
      for (const child of node.children) visit(child, isCode || node.name === "code");
    }
  };
  for (const node of nodes) visit(node, false);
  return tokens;
}

/** A table or a note that gets another number has not changed. */
function forgetNumber([, number]: Token[]): void {
  if (number && /^(?:[A-Z][.-])?\d[\d.:-]*$/.test(number.key)) number.key = "#";
}

/** Notes on the new tokens what happened. Returns the old ones that stood after them all. */
function compareTokens(olds: Token[], news: Token[], grain: Grain): Token[] {
  const pairs = pairUp(olds, news, [isSame]);
  const differs = (at: number): boolean => !!pairs[at] && !(pairs[at].old && pairs[at].current);
  let removed: Token[] = [];
  let firstAdded: Token | undefined;
  pairs.forEach(({ old, current }, at) => {
    // A short word that two rewritten passages share by chance would chop them up.
    const isChance =
      grain === "words" &&
      differs(at - 1) &&
      differs(at + 1) &&
      !!current &&
      current.key.length <= 3;
    if (old && current && !isChance) {
      (firstAdded ?? current).removed = removed;
      [removed, firstAdded] = [[], undefined];
      return;
    }
    if (old) removed.push(old);
    if (current) [current.isAdded, firstAdded] = [true, firstAdded ?? current];
  });
  if (!firstAdded) return removed;
  firstAdded.removed = removed;
  return [];
}

function linesOf(tokens: Token[]): string {
  return print(inert(tokens.map(({ node }) => node))).replace(/\n$/, "");
}

function removedHtml(tokens: Token[], grain: Grain, inCode: boolean): string {
  if (grain === "lines") return mark("del", `${linesOf(tokens)}\n`);
  let [html, code] = ["", ""];
  tokens.forEach(({ node, isCode, isSpaced }, index) => {
    const [space, word] = [isSpaced && index > 0 ? " " : "", print(inert([node], true))];
    if (code) code += space + word;
    else if (isCode && !inCode) [html, code] = [html + space, word];
    else html += space + word;
    if (code && !tokens[index + 1]?.isCode) [html, code] = [html + element("code", {}, code), ""];
  });
  return mark("del", html);
}

/** Where a link leads, or what a footnote says, may be all that has changed. */
function addedAtom(node: HtmlElement): string {
  const hidden = node.name === "a" && hiddenPartOf(node.attributes[SAYS]!);
  const aside = hidden ? element("span", { class: "ss-mark-aside" }, escapeHtml(` ${hidden}`)) : "";
  return mark("ins", kept([node]) + aside);
}
