import { is, print, select, type Html, type HtmlElement } from "../../model/html.js";

/** A cell that spans rows or columns stands in each of its places, as one object. */
export interface Cell {
  html: string;
}

export interface Grid {
  table: HtmlElement;
  caption?: string;
  rows: Cell[][];
}

const WIDEST = 100;

/** The tables of a text, without those that stand in a cell, an example or a quotation. */
export function gridsOf(html: Html): Grid[] {
  return select(html, "table", "table, blockquote, div.example").map((table) => {
    const spanning: ({ cell: Cell; rows: number } | undefined)[] = [];
    const rows = select(table.children, "tr", "tr, caption").map((line) => {
      const row: Cell[] = [];
      const fillSpanned = (): void => {
        for (let above; (above = spanning[row.length])?.rows; above.rows--) row.push(above.cell);
      };
      for (const { attributes, children } of select(line.children, "td, th", "td, th")) {
        fillSpanned();
        const cell = { html: print(children).trim() };
        const span = (key: string): number => Math.max(1, Number(attributes[key]) || 1);
        for (let left = Math.min(span("colspan"), WIDEST); left > 0; left--) {
          spanning[row.length] = { cell, rows: span("rowspan") - 1 };
          row.push(cell);
        }
      }
      fillSpanned();
      return row;
    });
    const caption = table.children.find((child) => is(child, "caption"));
    return { table, caption: caption && print(caption.children), rows };
  });
}
