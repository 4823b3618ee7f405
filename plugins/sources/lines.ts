import type { Position } from "../model/finding.js";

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
    let [low, high] = [0, this.#starts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.#starts[middle]! <= offset) low = middle;
      else high = middle - 1;
    }
    const { file, line, column } = this.start;
    return { file, line: line + low, column: offset - this.#starts[low]! + (low ? 1 : column) };
  }

  offsetOf({ line, column }: Position): number {
    return (this.#starts[line - this.start.line] ?? this.text.length) + column - 1;
  }
}
