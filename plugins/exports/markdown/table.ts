import {
  contentOf,
  holds,
  is,
  paragraphOf,
  type HtmlElement,
  type HtmlNode,
} from "../../model/html.js";
import { inline, oneLine, type InlineContext } from "./inline.js";
import { hasOnly, htmlOf, isBlock, tagOf } from "./elements.js";

const RULES: Record<string, string> = { left: ":--", center: ":-:", right: "--:" };

/** A table with one row of headings and one line in each cell. Undefined for any other. */
export function pipeTable(table: HtmlElement, context: InlineContext): string | undefined {
  const content = contentOf(table.children).filter((node) => !is(node, "colgroup"));
  const [first] = content;
  const caption = is(first, "caption") ? first : undefined;
  const [head, body, more] = content.slice(caption ? 1 : 0);
  if (!is(head, "thead") || !is(body, "tbody") || more || contentOf(head.children).length !== 1) {
    return undefined;
  }
  const rows = [...contentOf(head.children), ...contentOf(body.children)].map((row) =>
    is(row, "tr") && hasOnly(row) ? contentOf(row.children) : [],
  );
  const headings = rows[0] as HtmlElement[];
  const cells = rows.map((row) => row.map(lineOf));
  const fits = cells.every((row) => row.length === headings.length && row.every(Boolean));
  const title = caption && htmlOf({ ...caption, name: "figcaption" }).replace(/\s*\n\s*/g, " ");
  if (!fits || headings.length === 0 || (caption && holds([caption], "sup.footnote")))
    return undefined;

  const lines = cells.map((row) =>
    row.map((nodes) => oneLine(inline(nodes!, context)).replaceAll("|", "\\|")),
  );
  lines.splice(
    1,
    0,
    headings.map(({ attributes }) => RULES[attributes.align ?? ""] ?? "---"),
  );
  const markdown = lines.map((line) => `| ${line.join(" | ")} |`).join("\n");
  if (!title && hasOnly(table, "class")) return markdown;
  // A Markdown table has no anchor and no caption, so a figure holds them.
  const opening = [tagOf({ ...table, name: "figure" }), title].filter(Boolean).join("\n");
  return `${opening}\n\n${markdown}\n\n</figure>`;
}

function lineOf(cell: HtmlNode): readonly HtmlNode[] | undefined {
  if (typeof cell === "string" || !hasOnly(cell, "align", "valign", "scope")) return undefined;
  const nodes = paragraphOf(cell.children) ?? cell.children;
  return nodes.some(isBlock) ? undefined : nodes;
}
