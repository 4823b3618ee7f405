import type { Position } from "../model/finding.js";
import { bisect } from "../model/lists.js";

/** Converts between offsets in a text and positions in the file that it starts at `start` in. */
export class Lines {
  readonly #starts = [0];

  constructor(
    readonly text: string,
    readonly start: Position,
  ) {
    for (let end = text.indexOf("\n"); end >= 0; end = text.indexOf("\n", end + 1)) {
      this.#starts.push(end + 1);
    }
  }

  positionOf(offset: number): Position {
    const low = bisect(this.#starts.length - 1, (index) => this.#starts[index + 1]! > offset);
    const { file, line, column } = this.start;
    return { file, line: line + low, column: offset - this.#starts[low]! + (low ? 1 : column) };
  }

  offsetOf({ line, column }: Position): number {
    return (this.#starts[line - this.start.line] ?? this.text.length) + column - 1;
  }
}
