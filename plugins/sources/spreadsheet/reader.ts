import path from "node:path";
import { startOf } from "../../model/finding.js";
import { looksLikeIdentifier, prefixOf } from "../../model/identifiers.js";
import { vocabularyIn } from "../house-style.js";
import type { RowContext } from "../rows/object.js";
import { Vocabulary } from "../rows/vocabulary.js";
import { MarkdownRenderer } from "../markdown/renderer.js";
import { readMetaEntries, refusesVersion } from "../meta-entries.js";
import { mergeMeta } from "../meta.js";
import { emptyContent, type Markup, type ReadContext, type Reader } from "../reader.js";
import { columnEntries, sheetEntries, versionOf } from "./metadata.js";
import { readObjects } from "./objects.js";
import type { Cell, Sheet } from "./sheet.js";
import { tableOf, type Table } from "./table.js";

/** Reads CSV, TSV and xlsx files that have one row for each object. */
export const reader: Reader = {
  async select(candidates, files) {
    const chosen: string[] = [];
    for (const file of candidates) {
      // Excel keeps a lock file of this name beside a workbook that is open.
      if (/[\\/]~\$[^\\/]*$/.test(file)) continue;
      const vocabulary = vocabularyIn(path.dirname(file), files);
      const sheets = await sheetsOf(file, { files, vocabulary, report() {} });
      // Beside a _meta.yaml, a file that cannot be opened is kept, so that the reader says why.
      const isSource =
        sheets?.some((sheet) => versionOf(sheet) ?? holdsObjects(sheet, vocabulary)) ??
        !files.refusal(path.join(path.dirname(file), "_meta.yaml"));
      if (isSource) chosen.push(file);
    }
    return chosen;
  },

  async read(file, context) {
    const { report } = context;
    const content = emptyContent();
    const sheets = await sheetsOf(file, context);
    if (!sheets) return content;
    const about = sheets.find(versionOf);
    const version = about && versionOf(about);
    if (version && refusesVersion(version.text, version.at, report)) return content;

    const stated = readMetaEntries(about ? sheetEntries(about) : [], report);
    const vocabulary = new Vocabulary(mergeMeta(stated, context.overrides).vocabulary);
    const others = sheets.filter((sheet) => sheet !== about);
    const tables = tablesOf(others, file, { ...context, vocabulary });
    const markup = inCells(new MarkdownRenderer(context, content.document));
    content.objects = tables.flatMap((table) => readObjects(table, { markup, report, vocabulary }));
    content.meta = mergeMeta(
      { title: tables[0]?.above[0]?.values().next().value?.text.replace(/\s+/g, " ").trim() },
      readMetaEntries(columnEntries(tables, report), report),
      stated,
    );
    return content;
  },
};

async function sheetsOf(file: string, context: RowContext): Promise<Sheet[] | undefined> {
  const { files, report } = context;
  if (/\.xlsx$/i.test(file)) {
    const bytes = files.bytes(file, report);
    return bytes && (await import("./workbook.js")).parseWorkbook(bytes, file, report);
  }
  const text = files.text(file, report);
  if (text === undefined) return undefined;
  const sheet = (await import("./csv.js")).parseCsv(text, file, context);
  return sheet && [sheet];
}

function isObjectIdentifier(cell: Cell | undefined): boolean {
  const text = cell?.text.trim() ?? "";
  return looksLikeIdentifier(text) && prefixOf(text) !== undefined;
}

/** Tells a standard from other tables that have an ID and a name. */
function holdsObjects(sheet: Sheet, vocabulary: Vocabulary): boolean {
  const table = tableOf(sheet, vocabulary);
  if (!table) return false;
  const { rows, columns } = table;
  return rows.some((row) => {
    const identifier = row.get(columns.get("identifier")!);
    const kind = vocabulary.kindNamed(row.get(columns.get("kind") ?? -1)?.text ?? "");
    return isObjectIdentifier(identifier) || (kind && looksLikeIdentifier(identifier?.text ?? ""));
  });
}

/** A sheet with no headings is passed over: in silence, unless it seems to hold objects. */
function tablesOf(sheets: Sheet[], file: string, { report, vocabulary }: ReadContext): Table[] {
  const found = sheets.map((sheet) => tableOf(sheet, vocabulary));
  const tables = found.filter((table) => table !== undefined);
  const hint = 'Expected a row with "Identifier" and others, such as "Kind", "Name" and "Text".';
  sheets.forEach(({ rows }, index) => {
    if (found[index] || tables.length === 0) return;
    const cell = rows.flatMap((row) => [...row.values()]).find(isObjectIdentifier);
    const message = "This sheet names objects but has no headings, so it is not read.";
    if (cell) report({ rule: "unsupported-markup", message, at: cell.at, hint });
  });
  if (tables.length === 0) {
    const at = sheets[0]?.rows[0]?.values().next().value?.at ?? startOf(file);
    report({ rule: "syntax", message: "No row of headings was found.", at, hint });
  }
  return tables;
}

/** Gives each link and image the cell that it stands in. */
function inCells(markup: Markup): Markup {
  return {
    text(source, at) {
      const text = markup.text(source, at);
      for (const each of [...text.links, ...text.assets]) each.at = at;
      return text;
    },
  };
}
