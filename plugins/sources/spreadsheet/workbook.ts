import { startOf, type Report } from "../../model/finding.js";
import { findingOf } from "../unreadable.js";
import { WorkbookPackage } from "./package.js";
import type { Sheet } from "./sheet.js";
import { readWorksheet, StringBuilder, type Workbook } from "./worksheet.js";

/** The sheets of an .xlsx file, or nothing after a fault is reported. */
export function parseWorkbook(bytes: Buffer, file: string, report: Report): Sheet[] | undefined {
  try {
    return readSheets(new WorkbookPackage(bytes), file, report);
  } catch (error) {
    report(findingOf(error, startOf(file)));
    return undefined;
  }
}

function readSheets(parts: WorkbookPackage, file: string, report: Report): Sheet[] {
  const main = parts.relations("").find(({ type }) => type === "officeDocument")?.part ?? "";
  const related = parts.relations(main);
  const partOf = (wanted: string): string | undefined =>
    related.find(({ type }) => type === wanted)?.part;
  const workbook: Workbook = {
    parts,
    file,
    report,
    strings: [],
    dateStyles: dateStyles(parts, partOf("styles")),
    firstDay: Date.UTC(1899, 11, 30),
  };
  readStrings(workbook, partOf("sharedStrings"));

  const worksheets = new Map(
    related.filter(({ type }) => type === "worksheet").map(({ id, part }) => [id, part]),
  );
  const names = new Map<string, string>();
  parts.scan(main, {
    open(name, attribute) {
      const part = name === "sheet" && worksheets.get(attribute("id"));
      if (part) names.set(part, attribute("name") ?? "");
      if (name === "workbookPr" && /^(?:1|true)$/.test(attribute("date1904") ?? "")) {
        workbook.firstDay = Date.UTC(1904, 0, 1);
      }
    },
  });
  return [...names].map(([part, name]) => readWorksheet(workbook, part, name));
}

function readStrings({ parts, strings }: Workbook, part: string | undefined): void {
  const builder = new StringBuilder();
  if (part === undefined) return;
  parts.scan(part, {
    open: (name) => builder.open(name),
    text: (text) => builder.text(text),
    close(name) {
      builder.close(name);
      if (name === "si") strings.push(builder.take());
    },
  });
}

/** For each cell style, whether it shows a number as a date. */
function dateStyles(parts: WorkbookPackage, part: string | undefined): boolean[] {
  const dateFormats = new Set(["14", "15", "16", "17", "22"]);
  const styles: boolean[] = [];
  let inCellStyles = false;
  if (part === undefined) return styles;
  parts.scan(part, {
    open(name, attribute) {
      const format = (): string => attribute("numFmtId") ?? "";
      if (name === "cellXfs") inCellStyles = true;
      else if (name === "xf" && inCellStyles) styles.push(dateFormats.has(format()));
      else if (name === "numFmt") {
        const code = (attribute("formatCode") ?? "").slice(0, 255);
        if (/[dy]/i.test(code.replace(/"[^"]*"|\[[^\]]*\]|\\./g, ""))) dateFormats.add(format());
      }
    },
    close: (name) => void (inCellStyles &&= name !== "cellXfs"),
  });
  return styles;
}
