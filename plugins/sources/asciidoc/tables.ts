import { element, outOfParagraph } from "../../model/html.js";
import { listIn } from "../../model/lists.js";
import { captionOf } from "./captions.js";
import type { Conversion } from "./conversion.js";
import { sourceOf, type Cell, type Table } from "./tree.js";

const STYLE_TAGS: Record<string, string> = { strong: "strong", emphasis: "em", monospaced: "code" };

export async function tableHtml(table: Table, conversion: Conversion): Promise<string> {
  const caption = await captionOf(table, conversion, "table");
  const { head, body, foot } = table.rows;
  // Metanorma lets a table have more header rows than one.
  const more = Math.max(0, (Number(table.attributes.headerrows) || 0) - head.length);
  const groups = { thead: [...head, ...body.slice(0, more)], tbody: body.slice(more), tfoot: foot };

  let html = caption.html && element("caption", {}, caption.html);
  for (const [group, rows] of Object.entries(groups)) {
    let content = "";
    for (const row of rows) {
      content += "<tr>";
      for (const cell of row) content += await cellElement(cell, group === "thead", conversion);
      content += "</tr>\n";
    }
    if (content) html += element(group, {}, content);
  }
  return element("table", caption.attributes, html);
}

async function cellElement(cell: Cell, inHead: boolean, conversion: Conversion): Promise<string> {
  const span = (count: number | null): string | undefined =>
    count && count > 1 ? String(count) : undefined;
  const { halign } = cell.attributes;
  const isHeader = inHead || cell.style === "header";
  const attributes = {
    colspan: span(cell.colspan),
    rowspan: span(cell.rowspan),
    align: halign === "left" ? undefined : halign,
    scope: isHeader ? (inHead ? "col" : "row") : undefined,
  };
  const html = await cellHtml(cell, conversion);
  return element(isHeader ? "th" : "td", attributes, outOfParagraph(html, "p"));
}

/** The blocks of a cell. */
export async function cellHtml(cell: Cell, conversion: Conversion): Promise<string> {
  if (cell.innerDocument) return conversion.blocks(cell.innerDocument.blocks);
  if (cell.style === "literal") {
    return `<pre>${await conversion.inline(cell, sourceOf(cell), ["specialcharacters"])}</pre>`;
  }
  const tag = STYLE_TAGS[cell.style ?? ""];
  return listIn(await conversion.inline(cell), /\n\s*\n/)
    .map((paragraph) => `<p>${tag ? element(tag, {}, paragraph) : paragraph}</p>`)
    .join("\n");
}
