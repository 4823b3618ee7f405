import {
  closeTag,
  contentOf,
  escapeHtml,
  holds,
  is,
  type HtmlElement,
  type HtmlNode,
} from "../../model/html.js";
import {
  asParagraph,
  backticksAround,
  inline,
  labelledAnchor,
  oneLine,
  type InlineContext,
} from "./inline.js";
import { pipeTable } from "./table.js";
import { hasOnly, htmlOf, isBlock, soleText, tagOf } from "./elements.js";

export interface BlockContext extends InlineContext {
  /** The forms that only a Markdown file has, and a YAML field or a cell has not. */
  special?(element: HtmlElement): string | undefined;
}

export function indent(text: string, by: string): string {
  return text.replace(/\n(?!\n)/g, `\n${by}`);
}

/** Markdown for HTML. What Markdown cannot say stays HTML, with Markdown inside it. */
export function blocks(nodes: readonly HtmlNode[], context: BlockContext): string {
  return blockList(nodes, context).join("\n\n");
}

function blockList(nodes: readonly HtmlNode[], context: BlockContext): string[] {
  const written: string[] = [];
  let run: HtmlNode[] = [];
  let last: HtmlNode | undefined;
  const add = (markdown: string, node?: HtmlNode): void => {
    if (!markdown) return;
    // A definition list takes in whatever follows it and looks like one more term.
    if (is(last, "dl") && /^.*\n+ *[:~]\s/.test(markdown)) {
      written[written.length - 1] = `<div>\n\n${written.at(-1)}\n\n</div>`;
    }
    written.push(markdown);
    last = node;
  };
  const endRun = (): void => {
    if (run.length > 0) add(asParagraph(inline(run, context)));
    run = [];
  };
  for (const node of nodes) {
    if (typeof node === "string" || !isBlock(node)) {
      run.push(node);
      continue;
    }
    endRun();
    add(
      context.special?.(node) ?? native(node, context, written.at(-1)) ?? raw(node, context),
      node,
    );
  }
  endRun();
  return written;
}

function native(node: HtmlElement, context: BlockContext, before = ""): string | undefined {
  const { name, children } = node;
  if (name === "ul" || name === "ol") return list(node, context, before);
  if (name === "table") return pipeTable(node, context);
  if (!hasOnly(node)) return undefined;
  if (name === "p") return blocks(children, context);
  if (name === "pre") return fence(node);
  if (name === "hr") return "***";
  if (name === "dl") return definitions(node, context);
  if (name === "blockquote") return blocks(children, context).replace(/^(.?)/gm, quoteLine);
  return undefined;
}

const quoteLine = (first: string): string => (first ? `> ${first}` : ">");

function fence(pre: HtmlElement): string | undefined {
  const [only, more] = pre.children;
  const code = is(only, "code") && !more && hasOnly(only, "data-lang") ? only : pre;
  const language = code.attributes["data-lang"] ?? "";
  const text = soleText(code)?.replace(/\n$/, "");
  if (text === undefined || /[\s`\\&]/.test(language)) return undefined;
  const marks = backticksAround(text, 3);
  return `${marks}${language}\n${text}\n${marks}`;
}

function list(node: HtmlElement, context: BlockContext, before: string): string | undefined {
  const { start = "1", class: style } = node.attributes;
  const plain = hasOnly(node, "start") || (style === "bibliography" && hasOnly(node, "class"));
  const items = contentOf(node.children).map((item) => is(item, "li") && itemContent(item));
  if (!plain || !/^\d{1,8}$/.test(start) || !items.every((item) => item !== false))
    return undefined;

  // Two lists in a row stay apart only if their marks differ.
  const [bullet, stop] = [before.startsWith("- ") ? "+" : "-", /^\d+\. /.test(before) ? ")" : "."];
  const contents = items.map((item) => blockList(item, context));
  const isTight = contents.every(
    ([first = "", second, third]) =>
      !second || (!third && /^(?:-|1\.) \S/.test(second) && /^[\p{L}\d*[]/u.test(first)),
  );
  const gap = isTight ? "\n" : "\n\n";
  return contents
    .map((content, index) => {
      const mark = node.name === "ul" ? bullet : `${Number(start) + index}${stop}`;
      return `${mark} ${indent(content.join(gap), " ".repeat(mark.length + 1))}`;
    })
    .join(gap);
}

/** False if the item has attributes that Markdown cannot give it. */
function itemContent(item: HtmlElement): readonly HtmlNode[] | false {
  if (hasOnly(item)) return item.children;
  const { id, "data-label": label } = item.attributes;
  if (!id || !hasOnly(item, "id", "data-label") || !labelledAnchor(label, id)) return false;
  // An entry of the bibliography starts with its label.
  const [first, ...others] = contentOf(item.children);
  const line = is(first, "p") ? first.children : item.children;
  const rest = line.filter((node) => !is(node, "span.citation-label"));
  const anchor = { name: "span", attributes: item.attributes, children: [escapeHtml(label!)] };
  const opening = [anchor, ...(rest.length < line.length ? [] : [" "]), ...rest];
  return is(first, "p") ? [...opening, ...others] : opening;
}

function definitions(node: HtmlElement, context: BlockContext): string | undefined {
  const content = contentOf(node.children);
  const entries: string[] = [];
  for (let index = 0; index < content.length; index += 2) {
    const [term, definition] = [content[index], content[index + 1]];
    if (!is(term, "dt") || !is(definition, "dd")) return undefined;
    if (!hasOnly(term) || !hasOnly(definition) || term.children.some(isBlock)) return undefined;
    const words = asParagraph(oneLine(inline(term.children, context)));
    const meaning = blocks(definition.children, context);
    if (!words || /^<[^<>]*>$/.test(words) || !meaning) return undefined;
    entries.push(`${words}\n:   ${indent(meaning, "    ")}`);
  }
  return entries.join("\n\n");
}

const TAG_LINE = /^<\/?(?:div|figure|figcaption|table|caption|col|t[bdfhr]|[dou]l|d[dt]|li|p[ >])/;

function raw(node: HtmlElement, context: BlockContext): string {
  if (node.name === "pre") return htmlOf(node).replaceAll("\n", "&#10;");
  if (!closeTag(node.name)) return tagOf(node);
  const html = node.children.some(isBlock) ? undefined : htmlOf(node);
  // A footnote's mark is read only in Markdown.
  if (html && !holds([node], "sup.footnote")) return html.replace(/\s*\n\s*/g, " ");
  if (html && /^(?:p|h\d)$/.test(node.name)) return blocks(node.children, context);

  const pieces = [tagOf(node), ...blockList(node.children, context), `</${node.name}>`];
  return pieces
    .map((piece, index) => {
      const before = pieces[index - 1];
      if (before === undefined) return piece;
      const lastLine = before.slice(before.lastIndexOf("\n") + 1);
      return (TAG_LINE.test(lastLine) && TAG_LINE.test(piece) ? "\n" : "\n\n") + piece;
    })
    .join("");
}
