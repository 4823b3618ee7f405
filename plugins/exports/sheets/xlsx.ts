import { escapeHtml } from "../../model/html.js";
import { kindName, KINDS } from "../../model/kinds.js";
import { letter } from "../../model/numbering.js";
import { FORMULA_START, METADATA_MARK } from "../../sources/spreadsheet/columns.js";
import type { ExportContext } from "../export-context.js";
import { metaEntries } from "../metadata.js";
import { XML_DECLARATION } from "../xml/escape.js";
import { columnsOf, type Column } from "./rows.js";
import { MAIN, STYLE, workbookParts } from "./xlsx-parts.js";
import { zip } from "./zip.js";

const KIND_LIST = [...KINDS.map((kind) => kindName({ kind })), "Abstract test"].join(",");

const WIDTHS: Partial<Record<NonNullable<Column["name"]>, number>> = {
  kind: 20,
  number: 10,
  belongsTo: 26,
  subject: 20,
  testType: 14,
  text: 70,
  parts: 60,
  purpose: 45,
  method: 45,
  steps: 45,
  guidance: 45,
};

// In points.
const LINE_HEIGHT = 15;
const HIGHEST_ROW = 409;

/** A sheet of objects, and one of metadata. */
export function write(exporting: ExportContext): Uint8Array {
  const sheets = { Objects: objectsSheet(columnsOf(exporting)), Standard: metaSheet(exporting) };
  const parts = Object.entries(workbookParts(sheets)).map(([name, xml]) => [
    name,
    Buffer.from(XML_DECLARATION + xml),
  ]);
  return zip(Object.fromEntries(parts));
}

function objectsSheet(columns: Column[]): string {
  const rows = columns[0]!.cells.map((_, row) => columns.map(({ cells }) => cells[row]!));
  return worksheet(
    '<pane xSplit="2" ySplit="1" topLeftCell="C2" activePane="bottomRight" state="frozen"/>',
    columns.map(({ name }) => (name && WIDTHS[name]) ?? 36),
    [columns.map(({ heading }) => heading), ...rows],
    `<autoFilter ref="A1:${letter(columns.length)}${rows.length + 1}"/>` +
      '<dataValidations count="1">' +
      '<dataValidation type="list" allowBlank="1" showErrorMessage="1" sqref="A2:A1048576">' +
      `<formula1>"${KIND_LIST}"</formula1></dataValidation></dataValidations>`,
  );
}

function metaSheet(exporting: ExportContext): string {
  const rows = metaEntries(exporting).map(({ key, name, value }) =>
    name === undefined ? [key, value] : [key, name, value],
  );
  return worksheet("", [20, 80, 40], [[METADATA_MARK, "1"], ...rows], "");
}

function worksheet(pane: string, widths: number[], rows: string[][], after: string): string {
  const letters = widths.map((_, index) => letter(index + 1));
  const columns = widths.map(
    (width, index) =>
      `<col min="${index + 1}" max="${index + 1}" width="${width}" style="${STYLE.text}" customWidth="1"/>`,
  );
  let data = "";
  rows.forEach((cells, index) => {
    let [xml, lines] = ["", 1];
    cells.forEach((text, column) => {
      if (!text) return;
      lines = Math.max(lines, linesOf(text, widths[column]!));
      const style =
        index === 0 ? STYLE.heading : FORMULA_START.test(text) ? STYLE.guarded : STYLE.text;
      xml += `<c r="${letters[column]}${index + 1}" s="${style}" t="inlineStr"><is>${textElement(text)}</is></c>`;
    });
    // LibreOffice does not fit rows to their text when it opens a file, and would show one line.
    const height = lines > 1 ? ` ht="${Math.min(lines * LINE_HEIGHT, HIGHEST_ROW)}"` : "";
    data += `<row r="${index + 1}"${height}>${xml}</row>`;
  });
  return (
    `<worksheet xmlns="${MAIN}"><dimension ref="A1:${letters.at(-1)}${rows.length}"/>` +
    `<sheetViews><sheetView workbookViewId="0">${pane}</sheetView></sheetViews>` +
    `<cols>${columns.join("")}</cols><sheetData>${data}</sheetData>${after}</worksheet>`
  );
}

/** An estimate, with room for the words that do not fit at the end of a line. */
function linesOf(text: string, width: number): number {
  if (!text.includes("\n")) return Math.ceil(text.length / (width - 3)) || 1;
  return text.split("\n").reduce((sum, line) => sum + linesOf(line, width), 0);
}

/** A workbook writes what XML cannot hold as `_x0001_`, so it escapes that pattern too. */
function textElement(text: string): string {
  const escaped = escapeHtml(text).replace(
    /[^\t\n -\ufffd]|_(?=x[\da-fA-F]{4}_)/g,
    (character) => `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`,
  );
  const hasSpace = text.includes("\n") || text.trim().length < text.length;
  return hasSpace ? `<t xml:space="preserve">${escaped}</t>` : `<t>${escaped}</t>`;
}
