import type { Attributes } from "../../../model/html.js";
import { after, endOfIndented, marginOf, type Line } from "../lines.js";
import type { Parser } from "./parser.js";
import type { Block } from "./tree.js";

const BULLET = /^[-*+•‣⁃](?= |\t|$)/;
const ENUMERATOR = /^(?:\((\w{1,9}|#)\)|(\w{1,9}|#)[.)])(?= |\t|$)/;
const ROMAN = "i ii iii iv v vi vii viii ix x xi xii xiii xiv xv xvi xvii xviii xix xx".split(" ");

/** What a mark counts as in a list of this `type`; NaN if it is none of that type. */
function valueOf(mark: string, type: string): number {
  if (type === "1") return /^\d+$/.test(mark) ? Number(mark) : NaN;
  if (/[a-z]/.test(type) !== /^[a-z]+$/.test(mark)) return NaN;
  if (/i/i.test(type)) return ROMAN.indexOf(mark.toLowerCase()) + 1 || NaN;
  return /^[a-z]$/i.test(mark) ? parseInt(mark, 36) - 9 : NaN;
}

interface Marker {
  length: number;
  /** The bullet, or the punctuation around the mark. */
  form: string;
  mark?: string;
}

function markerAt(lines: Line[], index: number): Marker | undefined {
  const { text, indent } = lines[index]!;
  const bullet = BULLET.exec(text)?.[0];
  if (bullet) return { length: 1, form: bullet };
  const [whole, enclosed, mark = enclosed] = ENUMERATOR.exec(text) ?? [];
  const next = lines[index + 1];
  // "A. Smith wrote" may start a paragraph, whose next line is not indented.
  if (!whole || (next?.text && next.indent === indent && !ENUMERATOR.test(next.text)))
    return undefined;
  return { length: whole.length, form: whole.replace(mark!, ""), mark };
}

/** Adds the list that starts at a line, if one does, and gives the line after it. */
export function listAt(
  lines: Line[],
  start: number,
  out: Block[],
  parser: Parser,
): number | undefined {
  const first = markerAt(lines, start);
  if (!first) return undefined;
  const { mark = "#", form } = first;
  const types = /^i$/i.test(mark) ? [mark] : ["1", "a", "A", "i", "I"];
  const type = mark === "#" ? "1" : types.find((each) => valueOf(mark, each) >= 0);
  if (!type) return undefined;
  const number = mark === "#" ? 1 : valueOf(mark, type);

  const { indent, at } = lines[start]!;
  const items: Block[][] = [];
  let index = start;
  while (lines[index]?.indent === indent) {
    const marker = markerAt(lines, index);
    const { mark: own = "#" } = marker ?? {};
    if (marker?.form !== form || (own !== "#" && valueOf(own, type) !== number + items.length))
      break;
    const end = endOfIndented(lines, index);
    const [line, rest] = [after(lines[index]!, marker.length), lines.slice(index + 1, end)];
    items.push(
      parser.blocks([{ ...line, indent: Math.min(line.indent, marginOf(rest)) }, ...rest]),
    );
    index = end;
  }
  const attributes: Attributes = {
    type: type === "1" ? undefined : type,
    start: number === 1 ? undefined : String(number),
    class: form.endsWith(")") ? `bracketed${/[AI]/.test(type) ? " capitals" : ""}` : undefined,
  };
  out.push({ type: "list", tag: first.mark ? "ol" : "ul", attributes, items, at });
  return index;
}
