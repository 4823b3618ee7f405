import { contentOf, holds, is, parse, select, unescapeHtml, wordsOf } from "../../model/html.js";
import type { HtmlElement, HtmlNode } from "../../model/html.js";
import { printable } from "../../model/printable.js";
import { STRUCTURE } from "../marks/blocks.js";
import { stretchesOf } from "../pair-up.js";
import { markWords } from "./mark-words.js";
import { onOneLine } from "./phrases.js";

const LONGEST_RUN = 600;
const TAGS = "code, sub, sup, ins.ss-mark, del.ss-mark";

/** An author's words can start no markup, link to nothing, and notify nobody. */
export function escape(text: string): string {
  return onOneLine(text.length > LONGEST_RUN ? shortened(text) : text)
    .replace(/[\\`*_[\]~|$!]/g, "\\$&")
    .replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/@|(?<!&)#|:(?=\/\/)|www(?=\.)/g, "$&&#8203;");
}

function shortened(text: string): string {
  return `${text.slice(0, LONGEST_RUN / 2)} … ${text.slice(-LONGEST_RUN / 2)}`;
}

/** For the start of a line, where these would open a list. */
export function escapeStart(line: string): string {
  return line.replace(/^(\d+)([.)](?: |$))|^([-+=])/, "$1\\$2$3");
}

/** Marked rich text as blocks of GitHub's Markdown. A table stays a table, and a listing a listing. */
export function markdownBlocks(html: string | readonly HtmlNode[]): string[] {
  const nodes = typeof html === "string" ? parse(html) : html;
  const blocks = stretchesOf(nodes, (node) => is(node, STRUCTURE)).flatMap((stretch) => {
    const [node] = stretch;
    if (!is(node, STRUCTURE)) return escapeStart(inline(stretch));
    if (node.name === "pre") return listing(node);
    if (node.name === "table") return table(node);
    const [first = "", ...rest] = markdownBlocks(node.children);
    return [node.name === "li" && isLine(first) ? `• ${first}` : first, ...rest];
  });
  return blocks.filter(Boolean);
}

/** An author's `|` and backticks are escaped, so only a table or a listing has several lines. */
export function isLine(block: string): boolean {
  return !block.includes("\n");
}

function inline(nodes: readonly HtmlNode[]): string {
  return tagged(nodes).replace(/ {2,}/g, " ").trim();
}

/** Words are escaped together, since a tag that is dropped might have parted "http:" from "//". */
function tagged(nodes: readonly HtmlNode[]): string {
  let [markdown, words] = ["", ""];
  const flush = (): void => {
    [markdown, words] = [markdown + escape(words.replace(/\s+/g, " ")), ""];
  };
  const visit = (node: HtmlNode): void => {
    if (typeof node === "string") return void (words += unescapeHtml(node));
    const { name, attributes, children } = node;
    if (name === "math" || (name === "a" && children.length === 0)) words += wordsOf([node]);
    else if (attributes.src !== undefined) words += `[${attributes.alt || "image"}]`;
    else if (is(node, TAGS)) {
      flush();
      markdown += markWords(tagged(children), (inner) => `<${name}>${inner}</${name}>`);
    } else {
      const gap = is(node, `${STRUCTURE}, br`) ? " " : "";
      [gap, ...children, gap].forEach(visit);
    }
  };
  nodes.forEach(visit);
  flush();
  return markdown;
}

function listing(pre: HtmlElement): string {
  const lines: string[] = [];
  let [sign, line] = [" ", ""];
  const endLine = (): void => {
    lines.push(`${sign} ${printable(line.slice(0, LONGEST_RUN))}`.trimEnd());
    [sign, line] = [" ", ""];
  };
  const visit = (node: HtmlNode, own: string): void => {
    if (typeof node !== "string") {
      const inner = is(node, "ins.ss-mark") ? "+" : is(node, "del.ss-mark") ? "-" : own;
      for (const child of (node as HtmlElement).children) visit(child, inner);
      return;
    }
    unescapeHtml(node)
      .split("\n")
      .forEach((piece, index) => {
        if (index > 0) endLine();
        if (piece && own !== " ") sign = own;
        line += piece;
      });
  };
  visit(pre, " ");
  if (line) endLine();
  const ticks = lines.join("\n").match(/`+/g) ?? [];
  const fence = "`".repeat(ticks.reduce((most, { length }) => Math.max(most, length + 1), 3));
  return [`${fence}diff`, ...lines, fence].join("\n");
}

function table({ children }: HtmlElement): string[] {
  const captions = select(children, "caption", "table").flatMap((each) =>
    markdownBlocks(each.children),
  );
  const rows = select(children, "tr", "tr");
  const cells = rows.map((row) =>
    (contentOf(row.children) as HtmlElement[]).flatMap((cell) => [
      inline(cell.children),
      ...Array<string>(Math.min(Number(cell.attributes.colspan) || 1, 50) - 1).fill(""),
    ]),
  );
  if (rows.length === 0) return captions;
  const width = Math.max(...cells.map(({ length }) => length), 1);
  const header = holds(rows[0]!.children, "td") ? [] : cells.shift()!;
  const lines = [header, Array<string>(width).fill("---"), ...cells].map(
    (row) => `| ${Array.from({ length: width }, (_, at) => row[at] ?? "").join(" | ")} |`,
  );
  return [...captions, lines.join("\n")];
}
