import type { Position } from "../../model/finding.js";
import type { Clause } from "../../model/document.js";
import type { Change, Revision } from "../../model/history.js";
import { element, holds, linesOf, withoutIds, wordsOf } from "../../model/html.js";
import { inertText, type RichText } from "../../model/text.js";
import type { ReadContext } from "../reader.js";
import type { Column } from "./columns.js";
import { contributorsIn } from "./contributors.js";
import { readDate } from "./dates.js";
import type { Cell, Grid } from "./grid.js";
import { classify, MORE_THAN_WORDS } from "./tags.js";

const NEXT_CELL_LINES = 2;

/** One revision for each row under the headings. No cell is left out. */
export function revisionsOf(
  { rows: [headings = [], ...rows] }: Grid,
  columns: Map<Column, number>,
  clause: Clause,
  { files, report }: ReadContext,
): Revision[] {
  const titles = headings.map((cell) => wordsOf(cell.html));
  const columnAt = new Map([...columns].map(([column, index]) => [index, column]));
  let cursor = files.locate(clause.body.at, titles[0]!);
  const locate = (written: string, isSure: boolean): Position => {
    // Markup and typography may part the source from the text, so look for its start only.
    const start = /^[\w ./,-]{1,40}/.exec(written)?.[0].trim() ?? "";
    const found = files.locate(cursor, start);
    // A cell may not stand in the source as it reads, and then its words are those of a later row.
    if (!isSure && found.line > cursor.line + NEXT_CELL_LINES) return cursor;
    if (found !== cursor) cursor = { ...found, column: found.column + start.length };
    return found;
  };

  return rows.flatMap((row, rowIndex): Revision[] => {
    const words = row.map((cell) => wordsOf(cell.html));
    const isBlank = row.every((cell, at) => !words[at] && !holds(cell.html, MORE_THAN_WORDS));
    if (isBlank || words.join("|") === titles.join("|")) return [];
    const isOwn = (index: number): boolean => rows[rowIndex - 1]?.[index] !== row[index];
    const places = words.map((each, index) =>
      isOwn(index) ? locate(each, index === 0 || index === columns.get("date")) : cursor,
    );
    const at = places[words.findIndex((each, index) => each && isOwn(index))] ?? cursor;

    const change: Change = { description: inertText("", at), locations: [] };
    const revision: Revision = { contributors: [], changes: [change], clause: clause.anchor, at };
    const description = row[columns.get("description")!];
    row.forEach((cell, index) => {
      const column = columnAt.get(index);
      if (column === "description") change.description = textOf(cell.html, places[index]!);
      else if (cell !== description && cell !== row[index - 1]) {
        const text = textOf(cell.html, places[index]!);
        const isRich = holds(text.html, MORE_THAN_WORDS);
        const written = words[index]!;
        if (column === "location" || column === "page") addLocation(change, column, written, text);
        else if (column === undefined || column === "type" || isRich) {
          classify(change, column === "type" ? column : (titles[index] ?? ""), text);
        }
        if (column === "date")
          revision.date = readDate(written, text.at, isOwn(index) ? report : () => {});
        else if (column === "release") revision.release = written || undefined;
        else if (column === "author") revision.contributors = contributorsOf(cell, titles[index]!);
      }
    });
    return [revision];
  });
}

/** Its anchors stay behind in the clause, as the table is shown on more than one page. */
export function textOf(html: string, at: Position): RichText {
  const copy = withoutIds(html);
  const isInline = copy !== "" && !holds(copy, "p, div, ul, ol, dl, pre, table, figure");
  return inertText(isInline ? element("p", {}, copy) : copy, at);
}

function addLocation(change: Change, column: Column, written: string, text: RichText): void {
  if (holds(text.html, MORE_THAN_WORDS)) change.locationText = text;
  if (written === "") return;
  const isPageList = column === "page" && /^[\divxlc]|^[A-Z]-\d/.test(written);
  change.locations.push(isPageList ? `page=${written}` : written);
}

function contributorsOf({ html }: Cell, heading: string): Revision["contributors"] {
  const role = /^(?:author|editor)/i.exec(heading)?.[0].toLowerCase();
  return linesOf(html, "br, p, li")
    .flatMap((line) => contributorsIn(line.replace(/[,;]$/, "")))
    .map((contributor) => ({ ...contributor, role }));
}
