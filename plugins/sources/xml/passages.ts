import { inkIn, OPAQUE, passageOf, type Block, type Passage } from "../rows/layouts/passage.js";
import { wordsIn } from "./plain-text.js";
import {
  childOf,
  childrenExcept,
  childrenOf,
  isElement,
  type XmlElement,
  type XmlNode,
} from "./tree.js";

// The names of JATS and of LaTeXML, which do not clash.
const names = (list: string): Set<string> => new Set(list.split(" "));
const TABLES = names("table-wrap table array tabular");
const GRID_PARTS = names("table tabular alternatives tgroup thead tbody tfoot");
const BOXES = names("boxed-text statement theorem");
const LISTS = names("list itemize enumerate def-list description");
const HOLDERS = names("p para td th entry list-item item def term tag");
const UNSPOKEN = names("fn note index-term indexmark target");
const INLINE = names(
  "bold italic underline monospace sc roman sans-serif styled-content named-content sub sup ext-link uri text emph verbatim code",
);
export const HEADINGS = ["label", "title", "caption", "object-id", "tags", "tag", "toccaption"];

export const contentOf = (source: XmlElement): XmlNode[] => childrenExcept(source, ...HEADINGS);

/** The blocks among some nodes, without the elements that only wrap them. */
export function blocksAmong(nodes: readonly XmlNode[], parent: XmlElement): XmlElement[] {
  return nodes.flatMap((node) => {
    if (!isElement(node))
      return node.trim() ? { ...parent, name: "p", attributes: {}, children: [node] } : [];
    return isWrapper(node) ? blocksAmong(node.children, node) : node;
  });
}

export function isWrapper({ name, children }: XmlElement): boolean {
  const isBlock = (node: XmlNode): boolean =>
    isElement(node)
      ? TABLES.has(node.name) || BOXES.has(node.name) || LISTS.has(node.name)
      : !node.trim();
  return name === "para" || (name === "p" && children.some(isElement) && children.every(isBlock));
}

interface Leaf {
  words: string;
  isSetOff: boolean;
  /** Where the node stands; absent for a break that no node makes. */
  place?: [parent: XmlElement, index: number];
}

function* leavesOf(parent: XmlElement, isSetOff = false): Generator<Leaf> {
  for (const [index, node] of parent.children.entries()) {
    const place: Leaf["place"] = [parent, index];
    if (!isElement(node)) yield { words: node.replace(/\s+/g, " "), isSetOff, place };
    else if (
      HEADINGS.includes(node.name) ||
      UNSPOKEN.has(node.name) ||
      /fn$/.test(node.attributes["ref-type"] ?? "")
    )
      continue;
    else if (node.name === "break") yield { words: "\n\n", isSetOff, place };
    else if (HOLDERS.has(node.name)) {
      yield* leavesOf(node);
      yield { words: "\n\n", isSetOff: false };
    } else if (INLINE.has(node.name) || (node.name === "ref" && node.attributes.href)) {
      yield* leavesOf(
        node,
        isSetOff ||
          /^(?:bold|underline)$/.test(node.name) ||
          /bold/.test(node.attributes.font ?? ""),
      );
    } else yield { words: OPAQUE + wordsIn(node), isSetOff: false, place };
  }
}

function passageAt(source: XmlElement): Passage<XmlElement> {
  if (!HOLDERS.has(source.name)) return passageOf(source, OPAQUE + wordsIn(source));
  const leaves = [...leavesOf(source)];
  const joined = (end?: number): string =>
    leaves
      .slice(0, end)
      .map(({ words }) => words)
      .join("");
  const plain = leaves.findIndex(({ words, isSetOff }) => !isSetOff && words.trim());
  return passageOf(source, joined(), joined(plain < 0 ? undefined : plain).trimEnd().length);
}

/** Takes the skipped words out of a passage's element, and gives what is left of it. */
export function restOf({ source, skip }: Passage<XmlElement>): XmlNode[] {
  let left = skip;
  for (const { words, place } of skip > 0 ? [...leavesOf(source)] : []) {
    const ink = inkIn(words);
    if (!place) continue;
    const [parent, index] = place;
    if (ink <= left) parent.children[index] = "";
    else if (!isElement(parent.children[index]))
      parent.children[index] = words.replace(new RegExp(`^(?:\\s*\\S){${left}}\\s*`), "");
    if ((left -= ink) < 0) break;
  }
  if (skip > 0) prune(source);
  return HOLDERS.has(source.name) && source.name !== "p" ? contentOf(source) : [source];
}

function prune(parent: XmlElement): void {
  parent.children = parent.children.filter((node) => {
    if (!isElement(node)) return node !== "";
    if (
      node.children.length === 0 ||
      !(INLINE.has(node.name) || node.name === "p" || node.name === "ref")
    )
      return true;
    prune(node);
    return node.children.length > 0;
  });
}

function rowsIn(parent: XmlElement): XmlElement[] {
  return childrenOf(parent).flatMap((each) => {
    if (each.name === "tr" || each.name === "row") return each;
    return GRID_PARTS.has(each.name) ? rowsIn(each) : [];
  });
}

/** What a table holds beside its rows, such as notes at its foot. */
export const besideRows = (table: XmlElement): XmlElement[] =>
  TABLES.has(table.name)
    ? contentOf(table)
        .filter(isElement)
        .filter(({ name }) => !GRID_PARTS.has(name) && !/^(?:tr|row|col|colgroup)$/.test(name))
    : [];

function cellsOf(table: XmlElement): XmlElement[][] {
  let spanned = 0;
  return rowsIn(table).map((row) => {
    const cells = childrenOf(row);
    // Under a label that spans rows, each row gets an empty cell in its place.
    if (spanned-- > 0) return [{ ...row, name: "td", attributes: {}, children: [] }, ...cells];
    const { morerows, rowspan = 1 } = cells[0]?.attributes ?? {};
    spanned = Number(morerows ?? Number(rowspan) - 1) || 0;
    return cells;
  });
}

function itemsOf(list: XmlElement): XmlElement[][] {
  return childrenOf(list, "list-item", "item", "def-item").map((item) => {
    if (item.name === "def-item") return childrenOf(item, "term", "def");
    const term =
      list.name === "description" &&
      (childOf(childOf(item, "tags"), "tag") ?? childOf(item, "tag"));
    return term ? [term, item] : [item];
  });
}

/** Describes an element to the finder of layouts. */
export function blockOf(
  source: XmlElement,
  titleOf: (source: XmlElement) => string,
): Block<XmlElement> {
  const { name } = source;
  const block: Block<XmlElement> = {
    shape: name === "p" ? "paragraph" : "other",
    whole: passageAt(source),
    rows: [],
  };
  const passages = (rows: XmlElement[][]): Passage<XmlElement>[][] =>
    rows.map((row) => row.map(passageAt));
  if (LISTS.has(name) && !childOf(source, "title"))
    return { ...block, shape: "list", rows: passages(itemsOf(source)) };
  if (!TABLES.has(name) && !BOXES.has(name)) return block;
  const title = titleOf(source) || undefined;
  if (TABLES.has(name)) return { ...block, shape: "table", title, rows: passages(cellsOf(source)) };
  const content = blocksAmong(contentOf(source), source).map((each) => blockOf(each, titleOf));
  return { ...block, shape: "box", title, content };
}
