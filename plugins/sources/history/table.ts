import { allClauses, type Clause } from "../../model/document.js";
import { historyTexts, type Revision } from "../../model/history.js";
import { element, holds, parse, rewrite, select, wordsOf, type Html } from "../../model/html.js";
import { compare } from "../../model/lists.js";
import type { SpecContent } from "../../model/spec.js";
import { ASSET_SCHEME, plainText, type RichText } from "../../model/text.js";
import type { ReadContext } from "../reader.js";
import {
  holdsPlaceholder,
  makeLastAnnex,
  namesHistory,
  PLACEHOLDER,
  removeClause,
} from "./annex.js";
import { columnsOf } from "./columns.js";
import { isIsoDate } from "./dates.js";
import { gridsOf, type Grid } from "./grid.js";
import { takeHeadedRevisions } from "./headings.js";
import { revisionsOf } from "./rows.js";

/**
 * Moves the rows of a document's own revision table, or its headed entries, into its history, in any source format. The
 * clause that held the table becomes the annex, with its anchor and its prose.
 */
export function takeHistoryTable(content: SpecContent, context: ReadContext): void {
  const { clauses, footnotes } = content.document;
  const all = allClauses(clauses);
  const placed = all.find(holdsPlaceholder);
  const notes = new Set(footnotes.map(({ anchor }) => `#${anchor}`));
  let annex = placed;
  let rows: Revision[] = [];

  for (const clause of all) {
    const headed = takeHeadedRevisions(clause, notes, context);
    rows = rows.concat(headed);
    if (headed.length > 0 && !annex) {
      annex = clause;
      clause.body = { ...clause.body, html: clause.body.html + PLACEHOLDER };
    }
    if (!holds(clause.body.html, "table")) continue;
    const body = parse(clause.body.html);
    const tables = revisionTablesOf(clause, body, context);
    if (tables.length === 0) continue;
    const grids = tables.map(({ grid }) => grid);
    rows = rows.concat(tables.flatMap(({ revisions }) => revisions));
    const isBare = clause.clauses.length === 0 && !holdsContent(cut(body, grids, () => ""));
    if (isBare || namesHistory(plainText(clause.title))) annex ??= clause;
    const first = annex === clause && !holdsPlaceholder(clause) ? grids[0] : undefined;
    const html = cut(body, grids, (grid) => remainsOf(grid) + (grid === first ? PLACEHOLDER : ""));
    const kept = new Set(select(html, "[href]").map(({ attributes }) => attributes.href));
    const links = clause.body.links.filter(
      ({ target, places }) => places || kept.has(target) || notes.has(target),
    );
    clause.body = { ...clause.body, html, links };
    if (isBare && annex && annex !== clause) {
      removeClause(clauses, clause);
      annex.body.html =
        element("span", { id: clause.anchor }, "") + clause.body.html + annex.body.html;
    }
  }
  content.history = merge(rows, content.history);
  for (const text of historyTexts(content.history)) loosenLinks(text, notes);

  if (!annex && (content.history.length > 0 || context.overrides.releaseTags?.length)) {
    annex = all.find((clause) => namesHistory(plainText(clause.title)));
    if (annex) annex.body = { ...annex.body, html: annex.body.html + PLACEHOLDER };
  }
  if (annex && !placed) makeLastAnnex(clauses, annex);
}

function revisionTablesOf(
  clause: Clause,
  body: Html,
  context: ReadContext,
): { grid: Grid; revisions: Revision[] }[] {
  return gridsOf(body).flatMap((grid) => {
    const headings = grid.rows[0]?.map((cell) => wordsOf(cell.html)) ?? [];
    const titled = [clause.title.html, grid.caption ?? ""].map(wordsOf).some(namesHistory);
    const columns = columnsOf(headings, titled);
    if (columns) return { grid, revisions: revisionsOf(grid, columns, clause, context) };
    if (titled) {
      context.report({
        rule: "history",
        message: `This table is not read as the revision history: its headings are "${headings.join(", ")}".`,
        at: context.files.locate(clause.body.at, headings[0] ?? ""),
        hint: "Expected Date, Release, Author, Paragraph modified and Description.",
      });
    }
    return [];
  });
}

function cut(body: Html, grids: Grid[], standIn: (grid: Grid) => string): string {
  const standIns = new Map(grids.map((grid) => [grid.table, standIn(grid)]));
  return rewrite(body, "table", (table) => standIns.get(table));
}

function holdsContent(html: string): boolean {
  return wordsOf(html) !== "" || holds(html, "img, [data-object], [data-generated]");
}

/** What others may link to stays: the anchors of a table, and its caption. */
function remainsOf({ table, caption }: Grid): string {
  const anchors = select([table], "[id]", "caption").map(
    ({ attributes: { id, "data-label": label } }) =>
      element("span", { id, "data-label": label }, ""),
  );
  return anchors.join("") + (caption ? element("div", { class: "block-title" }, caption) : "");
}

/** History outlives what it names, so a link in it that leads nowhere is text and no fault. */
function loosenLinks(text: RichText, notes: Set<string>): void {
  text.links = text.links.filter(({ target }) => notes.has(target));
  text.html = rewrite(text.html, "[href]", ({ attributes }) =>
    attributes.href!.startsWith(ASSET_SCHEME) ? undefined : { ...attributes, "data-optional": "" },
  );
}

/** An editor who moves from a table to YAML may have an entry in both. */
function merge(rows: Revision[], stated: Revision[]): Revision[] {
  if (rows.length === 0 || stated.length === 0) return rows.concat(stated);
  const keysOf = ({ date, release, changes }: Revision): string[] =>
    changes.map((change) => JSON.stringify([date, release, plainText(change.description)]));
  const known = new Set(stated.flatMap(keysOf));
  const all = rows.filter((row) => !known.has(keysOf(row)[0]!)).concat(stated);
  if (!all.every(({ date }) => isIsoDate(date))) return all;
  return all.sort((one, other) => compare(one.date!, other.date!));
}
