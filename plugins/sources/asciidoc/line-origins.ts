import type { Position } from "../../model/finding.js";
import { positionIn } from "../liquid/lines.js";
import type { Line } from "./delimiters.js";
import type { Node } from "./tree.js";

// Asciidoctor does not count the comments in a table, nor some blank lines in a list.
const DRIFT = 300;

function firstLineOf(written: string): string {
  const text = written.trimStart();
  const end = text.indexOf("\n");
  return end < 0 ? text : text.slice(0, end);
}

/** The lines of a document with its includes in place, each with the place that it comes from. */
export class LineOrigins {
  readonly lines: Line[] = [];

  /** The files that the lines come from. */
  readonly files = new Set<string>();

  constructor(readonly start: Position) {}

  add(line: Line): void {
    this.lines.push(line);
    this.files.add(line.at.file);
  }

  get length(): number {
    return this.lines.length;
  }

  /** `line` counts from 1, here as everywhere. */
  text(line: number): string {
    return this.lines[line - 1]?.text ?? "";
  }

  /** The place in the author's file of `written` in a line, or else of the line's start. */
  position(line: number, written = ""): Position {
    const origin = this.lines[Math.min(line, this.lines.length) - 1];
    const offset = this.text(line).indexOf(firstLineOf(written));
    return origin ? positionIn(origin, Math.max(0, offset)) : this.start;
  }

  /** The first of `count` lines from `from` that holds the first line of `written`. */
  find(from: number, written: string, count = DRIFT): number | undefined {
    const wanted = firstLineOf(written);
    const last = Math.min(from + count - 1, this.lines.length);
    for (let line = from; line <= last; line++) {
      const text = this.text(line);
      if (text.includes(wanted) && !/^\/\/(?!\/)/.test(text)) return line;
    }
    return undefined;
  }

  /** The line of a node whose text starts with `written`. */
  lineOf(node: Node, written = ""): number {
    const line = Math.max(1, node.sourceLocation?.lineno ?? 1);
    return this.find(line, written.replaceAll("|", "\n")) ?? line;
  }

  /** Where `written` stands among the attribute, anchor and title lines above a block. */
  above(node: Node, written: string): Position {
    const first = this.lineOf(node);
    for (let line = first - 1; line > 0 && line > first - DRIFT; line--) {
      const text = this.text(line);
      if (/^[[.:]/.test(text) && text.includes(written)) return this.position(line, written);
      if (!/^(?:$|[[.:]|\/\/)/.test(text)) break;
    }
    return this.position(first);
  }
}
