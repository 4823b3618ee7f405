import { clauseWords, type Clause } from "../../model/document.js";
import { contentOf, holds, is, select, without, wordsOf } from "../../model/html.js";
import type { Html, HtmlElement, HtmlNode } from "../../model/html.js";
import { contentByTitle, isNoTerm, isOpening, namesGroup } from "./titles.js";

/** A term as a document sets it out. */
export interface TermEntry {
  /** Where it stands. */
  clause: Clause;
  /** The clause is its own, and no list. */
  isClause?: boolean;
  /** Its designations, the first of which names it. */
  heads: Html[];
  blocks: HtmlNode[];
}

type Listed = Pick<TermEntry, "heads" | "blocks">;

/** The entries of each terms clause, in reading order. */
export function termEntries(clauses: readonly Clause[], outer?: Clause): TermEntry[] {
  return clauses.flatMap((clause) => {
    if (clause.defines === "term") return entryAndInner(clause);
    const content = clause.defines ?? contentByTitle(clauseWords(clause));
    const isTerms =
      content === "doubtful"
        ? !outer || isOpening(clauseWords(outer))
        : content === "terms" || content === "mixed";
    return isTerms ? entriesOfGroup(clause) : termEntries(clause.clauses, clause);
  });
}

function entriesOfGroup(clause: Clause): TermEntry[] {
  const inner = innerEntries(clause);
  const blocks = blocksOf(clause.body.html);
  const isMixed = contentByTitle(clauseWords(clause)) === "mixed";
  const listed = listedEntries(blocks, isMixed);
  // Bold type alone is a weak sign, so it counts only where there is no other, and never once.
  const bold = listed.length + inner.length === 0 ? boldEntries(blocks) : [];
  const own = [...listed, ...(bold.length > 1 ? bold : [])];
  return [...own.map((entry) => ({ ...entry, clause })), ...inner];
}

function innerEntries({ clauses }: Clause): TermEntry[] {
  return clauses.flatMap((clause, index) => {
    if (clause.defines === "term") return entryAndInner(clause);
    const title = clauseWords(clause);
    const content = clause.defines ?? contentByTitle(title);
    if (content === "nothing" || content === "signs") return termEntries(clause.clauses, clause);
    const isGroup = content !== undefined && (content !== "doubtful" || /s$/i.test(title));
    if (isGroup || namesGroup(title) || isList(clause)) return entriesOfGroup(clause);
    const isProse = (index === 0 && isOpening(title)) || holds(clause.body.html, "[data-object]");
    if (isProse || isNoTerm(title)) return innerEntries(clause);
    return clause.clauses.length === 0 || readsAsDefinition(clause)
      ? entryAndInner(clause)
      : entriesOfGroup(clause);
  });
}

function entryAndInner(clause: Clause): TermEntry[] {
  const [heads, blocks] = [[clause.title.html], blocksOf(clause.body.html)];
  return [{ clause, isClause: true, heads, blocks }, ...innerEntries(clause)];
}

function isList({ body }: Clause): boolean {
  const [first] = blocksOf(body.html);
  return is(first, "dl") && !select([first], "dt").some((dt) => /^definition/i.test(wordsOf([dt])));
}

/** Tells a term with narrower ones under it from the heading of a group. */
function readsAsDefinition({ body: { html } }: Clause): boolean {
  return (
    holds(html, ".term-admitted, .term-source, .term-domain") || /^\p{Ll}/u.test(wordsOf(html))
  );
}

/** The blocks of a text, without the frames that only give them an anchor or a style. */
function blocksOf(html: Html): HtmlNode[] {
  return contentOf(html).flatMap((node) =>
    is(node, "div") && /^(?:table-wrap|def-list)?$/.test(node.attributes.class ?? "")
      ? blocksOf(node.children)
      : node,
  );
}

const childrenOf = ({ children }: HtmlElement, selector: string): HtmlElement[] =>
  children.filter((node) => is(node, selector));

const FOLLOWERS = "div.note, div.example, p.term-source";

/** Those of definition lists and tables, each with the notes that follow it. */
function listedEntries(blocks: HtmlNode[], isMixed: boolean): Listed[] {
  const entries: Listed[] = [];
  let last: Listed | undefined;
  for (const block of blocks) {
    if (last && is(block, FOLLOWERS)) last.blocks.push(block);
    else {
      const own = is(block, "dl") ? itemsOf(block) : is(block, "table") ? rowsOf(block) : [];
      const areSigns = isMixed && own.filter(isAbbreviation).length > own.length / 2;
      last = areSigns ? undefined : own.at(-1);
      if (!areSigns) for (const entry of own) entries.push(entry);
    }
  }
  return entries;
}

const isAbbreviation = ({ heads }: Listed): boolean =>
  /^\S*[A-Z\d]\S*[A-Z\d]\S*$/.test(wordsOf(heads[0]!));

function itemsOf(list: HtmlElement): Listed[] {
  const entries: Listed[] = [];
  let isOpen = false;
  for (const item of childrenOf(list, "dt, dd")) {
    if (item.name === "dt" && !isOpen) entries.push({ heads: [], blocks: [] });
    const entry = entries.at(-1);
    if (item.name === "dt") entry!.heads.push([item]);
    else if (entry) entry.blocks = entry.blocks.concat(blocksIn(item.children));
    isOpen = item.name === "dt";
  }
  return entries;
}

function rowsOf(table: HtmlElement): Listed[] {
  const [head = [], ...rows] = select(table.children, "tr", "table").map((row) =>
    childrenOf(row, "td, th"),
  );
  const column = (title: RegExp): number => head.findIndex((cell) => title.test(wordsOf([cell])));
  const name = column(/^(?:terms?|termes?|begriff|término|concept|name)$/i);
  const meaning = column(/^(?:d[eé]finitions?|definición|meaning|description|explanation)$/i);
  if (name < 0 || meaning < 0) return [];
  const source = column(/^(?:source|reference)s?$/i);
  return rows
    .filter((cells) => cells.length === head.length)
    .map((cells) => ({
      heads: [[cells[name]!]],
      blocks: [
        ...blocksIn(cells[meaning]!.children),
        ...blocksIn(cells[source]?.children ?? []).map((block) =>
          is(block, "p") ? { ...block, attributes: { class: "term-source" } } : block,
        ),
      ],
    }));
}

const BLOCKS = "p, div, ul, ol, dl, table, figure, pre, blockquote";

/** The words of a tight item or a cell stand in no paragraph. */
function blocksIn(nodes: readonly HtmlNode[]): HtmlNode[] {
  const found = nodes.findIndex((node) => is(node, BLOCKS));
  const end = found < 0 ? nodes.length : found;
  const lead = nodes.slice(0, end);
  const paragraph =
    contentOf(lead).length > 0 ? [{ name: "p", attributes: {}, children: lead }] : [];
  return [...paragraph, ...blocksOf(nodes.slice(end))];
}

/** Paragraphs or items that start with a term in bold type. Each takes what follows, up to the next. */
function boldEntries(blocks: HtmlNode[]): Listed[] {
  const entries: Listed[] = [];
  const opened = (block: HtmlNode): HtmlNode[] => {
    const items = is(block, "ul, ol")
      ? childrenOf(block, "li").map((li) => blocksIn(li.children))
      : [];
    return items.length > 0 && items.every(([first]) => boldLead(first)) ? items.flat() : [block];
  };
  for (const block of blocks.flatMap(opened)) {
    const entry = boldLead(block);
    if (entry) entries.push(entry);
    else entries.at(-1)?.blocks.push(block);
  }
  return entries;
}

function boldLead(block: HtmlNode | undefined): Listed | undefined {
  if (!is(block, "p")) return undefined;
  const { children } = block;
  const index = children.findIndex((node) => is(node, "strong, b, dfn"));
  const head = children.slice(0, index + 1);
  const name = wordsOf(head).replace(/[:.]$/, "");
  if (index < 0 || /\p{L}/u.test(wordsOf(without(head, "strong, b, dfn"))) || isNoTerm(name))
    return;
  const rest = children.slice(index + 1);
  while (is(rest[0], "br") || (typeof rest[0] === "string" && /^[\s:.–—-]*$/.test(rest[0])))
    rest.shift();
  if (typeof rest[0] === "string") rest[0] = rest[0].replace(/^\s*(?:[:–—-]\s+)?/, "");
  return { heads: [head], blocks: blocksIn(rest) };
}
