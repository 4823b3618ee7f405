import type { MarkdownIt, StateBlock } from "markdown-it";
import type { Vocabulary } from "../rows/vocabulary.js";

/** The opening of a `:::` block. */
export interface Opening {
  name: string;
  /** What follows the name on its line. */
  argument: string;
  /** Counted from 0, like the lines of tokens. */
  line: number;
  /** The YAML lines after the opening, with their indentation. */
  fields: string;
}

const MARKER = /^:{3,}\s*([^\s:]\S*)?\s*(.*)$/s;
const FIELD = /^(?:[a-z_][\w-]*|Name|Identifier):(?:\s|$)/;

/**
 * Gives `block_start` and `block_end` tokens and leaves their pairing to a later step. So a marker
 * in a code fence is code, and an unclosed block can be reported at its own line.
 */
export function blockMarkers(parser: MarkdownIt): void {
  const rule = (state: StateBlock, line: number, end: number, silent: boolean): boolean => {
    if (state.sCount[line]! - state.blkIndent >= 4) return false;
    if (!state.src.startsWith(":::", state.bMarks[line]! + state.tShift[line]!)) return false;
    const textOf = (at: number): string =>
      state.src.slice(state.bMarks[at]! + state.tShift[at]!, state.eMarks[at]).trimEnd();
    const [matched, name, argument = ""] = MARKER.exec(textOf(line)) ?? [];
    if (!matched) return false;
    if (silent) return true;

    const vocabulary = state.env.vocabulary as Vocabulary;
    let next = line + 1;
    const fields: string[] = [];
    if (name && vocabulary.kindNamed(name) && next < end && FIELD.test(textOf(next))) {
      for (; next < end && !state.isEmpty(next) && !textOf(next).startsWith(":::"); next++) {
        // A quotation's ">" is blanked, so that columns stay true.
        const start = state.bMarks[next]!;
        const lead = start - state.src.lastIndexOf("\n", start - 1) - 1;
        fields.push(" ".repeat(lead) + state.src.slice(start, state.eMarks[next]));
      }
    }
    const token = state.push(name ? "block_start" : "block_end", "", 0);
    token.map = [line, next];
    token.meta = { name: name ?? "", argument, line, fields: fields.join("\n") } satisfies Opening;
    state.line = next;
    return true;
  };
  const alt = ["paragraph", "reference", "blockquote", "list"];
  parser.block.ruler.before("table", "block_marker", rule, { alt });
}
