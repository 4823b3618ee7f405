import type { Position, Report } from "../../model/finding.js";
import type { WorkbookPackage } from "./package.js";
import { cellName, type Row, type Sheet } from "./sheet.js";

export interface Workbook {
  parts: WorkbookPackage;
  file: string;
  report: Report;
  strings: string[];
  dateStyles: boolean[];
  /** The time of the day that has the number 0. */
  firstDay: number;
}

/** Joins the runs of a string, without the readings that Japanese text carries. */
export class StringBuilder {
  #text = "";
  #inText = false;
  #inReading = false;

  open(name: string): void {
    if (name === "t") this.#inText = true;
    if (name === "rPh") this.#inReading = true;
  }

  close(name: string): void {
    if (name === "t") this.#inText = false;
    if (name === "rPh") this.#inReading = false;
  }

  text(text: string): void {
    if (this.#inText && !this.#inReading) this.#text += text;
  }

  take(): string {
    const text = this.#text;
    this.#text = "";
    return text
      .replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
      .replace(/\r\n?/g, "\n");
  }
}

interface Written {
  type: string;
  style: number;
  v: string;
  f: string;
}

function addressOf(name: string | undefined): [row: number, column: number] | undefined {
  const [, letters, digits] = /^([A-Z]{1,3})(\d{1,7})$/.exec(name ?? "") ?? [];
  if (!letters) return undefined;
  return [
    Number(digits),
    [...letters].reduce((sum, each) => sum * 26 + each.charCodeAt(0) - 64, 0),
  ];
}

export function readWorksheet(workbook: Workbook, part: string, name: string): Sheet {
  const rows = new Map<number, Row>();
  const merged: string[] = [];
  const inline = new StringBuilder();
  const placeOf = (line: number, column: number): Position => ({
    file: workbook.file,
    line,
    column,
    cell: cellName(name, line, column),
  });
  let [row, column] = [0, 0];
  let cell: Written = { type: "", style: 0, v: "", f: "" };
  let within = "";

  workbook.parts.scan(part, {
    open(element, attribute) {
      within = element;
      inline.open(element);
      if (element === "row") [row, column] = [Number(attribute("r")) || row + 1, 0];
      else if (element === "mergeCell") merged.push(attribute("ref") ?? "");
      else if (element === "drawing") reportDrawing(workbook, name, placeOf(1, 1));
      else if (element === "c") {
        [row, column] = addressOf(attribute("r")) ?? [row, column + 1];
        cell = { type: attribute("t") ?? "n", style: Number(attribute("s") ?? 0), v: "", f: "" };
      }
    },
    text(text) {
      inline.text(text);
      if (within === "v" || within === "f") cell[within] += text;
    },
    close(element) {
      within = "";
      inline.close(element);
      if (element !== "c") return;
      const at = placeOf(row, column);
      const text = inline.take() || textOf(cell, at, workbook);
      if (!text.trim()) return;
      rows.set(row, (rows.get(row) ?? new Map()).set(column - 1, { text, at }));
    },
  });

  // A cell that is merged downwards speaks for each of its rows.
  for (const [first, last] of merged.map((range) => range.split(":").map(addressOf))) {
    const top = first && rows.get(first[0])?.get(first[1] - 1);
    for (let line = (first?.[0] ?? 0) + 1; top && last && line <= last[0]; line++) {
      workbook.parts.countMergedCell();
      rows.get(line)?.set(first[1] - 1, { ...top, repeats: true });
    }
  }
  return { rows: [...rows.values()] };
}

function reportDrawing({ report }: Workbook, sheet: string, at: Position): void {
  report({
    rule: "unsupported-markup",
    message: `The sheet "${sheet}" holds pictures or charts, which are not read.`,
    at,
    hint: "Save each as a file, and show it in a cell with ![words](file.png).",
  });
}

function textOf({ type, style, v, f }: Written, at: Position, workbook: Workbook): string {
  const { report } = workbook;
  if (f && (type === "e" || (v === "" && type !== "str"))) {
    const message = `This cell is a formula with ${v ? `the result ${v}` : "no result"}, so it is read as it was typed.`;
    report({ rule: "unsupported-markup", message, at, hint: "Format the cell as text." });
    return `=${f}`;
  }
  if (type === "e") report({ rule: "syntax", message: `This cell holds the error ${v}.`, at });
  if (type === "s") return workbook.strings[Number(v || NaN)] ?? "";
  if (type === "b") return v === "1" ? "true" : "false";
  if (type !== "n" || v === "" || Number.isNaN(Number(v))) return v;
  const day = new Date(workbook.firstDay + Number(v) * 86_400_000);
  // Excel shows 15 digits, and the rest is noise.
  const number = String(Number(Number(v).toPrecision(15)));
  return (workbook.dateStyles[style] && day.toJSON()?.slice(0, 10)) || number;
}
