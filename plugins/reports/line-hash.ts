import { tally } from "../model/lists.js";

const WINDOW = 100;
const BASE = 37n;

/**
 * Gives `primaryLocationLineHash` for the lines of a file. GitHub's upload action works this value
 * out too, and warns of each result that has another: a polynomial over the first 100 characters
 * from the start of the line, less spaces and tabs, and then how often these have come so far.
 */
export function lineHasher(lines: readonly string[]): (line: number) => string {
  const packed = lines.map((line) => line.replace(/[ \t]/g, ""));
  const text = `${packed.join("\n")}\uffff`;
  const counts = new Map<string, number>();
  let offset = 0;
  const windows = packed.map(({ length }) => {
    const window = text.slice(offset, offset + WINDOW);
    offset += length + 1;
    return { window, count: tally(counts, window) };
  });
  return (line) => {
    // A workbook has rows, and no text to go by.
    const { window, count } = windows[line - 1] ?? { window: "", count: line };
    let hash = 0n;
    for (let index = 0; index < WINDOW; index++)
      hash = hash * BASE + BigInt(window.charCodeAt(index) || 0);
    return `${BigInt.asUintN(64, hash).toString(16)}:${count}`;
  };
}
