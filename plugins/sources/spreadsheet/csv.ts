import papa from "papaparse";
import { startOf } from "../../model/finding.js";
import { LIMITS } from "../limits.js";
import { Lines } from "../lines.js";
import type { RowContext } from "../rows/object.js";
import type { Vocabulary } from "../rows/vocabulary.js";
import { columnNamed, FORMULA_START } from "./columns.js";
import { cellName, type Row, type Sheet } from "./sheet.js";

const DELIMITERS = [",", ";", "\t", "|"];

/** The delimiter under which some row near the top has the most known headings. */
function delimiterOf(text: string, vocabulary: Vocabulary): string {
  const isKnown = (heading: string): unknown => columnNamed(heading, vocabulary);
  const scores = DELIMITERS.map((delimiter) => {
    const { data } = papa.parse<string[]>(text.slice(0, 20_000), { delimiter, newline: "\n" });
    return data.reduce((most, row) => Math.max(most, row.filter(isKnown).length), 0);
  });
  return DELIMITERS[scores.indexOf(Math.max(...scores))]!;
}

/** Counted before parsing, because a cell takes far more memory than its text. */
function hasTooManyCells(text: string, delimiter: string): boolean {
  let [cells, quoted] = [0, false];
  for (let index = 0; index < text.length; index++) {
    const character = text[index];
    if (character === '"') quoted = !quoted;
    else if (!quoted && (character === delimiter || character === "\n")) cells++;
  }
  return cells > LIMITS.cells;
}

export function parseCsv(text: string, file: string, context: RowContext): Sheet | undefined {
  const { report, vocabulary } = context;
  // Excel takes this line as an instruction, and does not count it as a row.
  const [declaration = "", declared] = /^"?sep=([,;\t|])"?\n/i.exec(text) ?? [];
  const body = text.slice(declaration.length);
  const rows: Row[] = [];
  let [rowNumber, rowStart] = [0, declaration.length];
  const delimiter = declared ?? delimiterOf(body, vocabulary);
  if (hasTooManyCells(body, delimiter)) {
    const message = `The file has more than the limit of ${LIMITS.cells} cells.`;
    report({ rule: "limit", message, at: startOf(file) });
    return undefined;
  }

  const lines = new Lines(text, startOf(file));
  papa.parse<string[]>(body, {
    delimiter,
    newline: "\n",
    step({ data, errors, meta }) {
      const row: Row = new Map();
      let offset = rowStart;
      rowNumber++;
      data.forEach((value, column) => {
        if (value.trim()) {
          const at = {
            ...lines.positionOf(offset),
            cell: cellName(undefined, rowNumber, column + 1),
          };
          const bare = value.trimStart();
          const isGuarded = bare.startsWith("'") && FORMULA_START.test(bare);
          row.set(column, { text: isGuarded ? bare.slice(1) : value, at });
        }
        offset += value.length + 1 + (text[offset] === '"' ? value.split('"').length + 1 : 0);
      });
      if (errors[0]) {
        const opening = lines.positionOf(declaration.length + (errors[0].index ?? 1) - 1);
        const cell = [...row.values()].find(
          ({ at }) => at.line === opening.line && at.column === opening.column,
        );
        const message = "This cell opens with a quotation mark, and does not end with one.";
        const hint = 'Inside a quoted cell, write a quotation mark twice: "".';
        report({ rule: "syntax", message, at: cell?.at ?? opening, hint });
      }
      rowStart = declaration.length + meta.cursor;
      if (row.size > 0) rows.push(row);
    },
  });
  return { rows };
}
