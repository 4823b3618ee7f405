import type { Position } from "../../model/finding.js";
import type { Allowance } from "./allowance.js";
import { holdsData, positionIn, unmasked, type Piece, type SourceLine } from "./lines.js";
import type { Sheet } from "./syntax.js";

/** Gathers what a template writes into lines, each piece with its places. */
export class GeneratedLines {
  readonly #lines: SourceLine[] = [];
  #text = "";
  #pieces: Piece[] = [];

  constructor(readonly allowance: Allowance) {}

  /** The template's own text, from an offset of its sheet. `data` is the item that it is about. */
  addText(text: string, sheet: Sheet, offset: number, data: Position | undefined): void {
    this.#add(text, (start, length) => {
      const [line, column] = sheet.locate(offset + start);
      const at = positionIn(line, column);
      const generated = { data: data ?? at.generated?.data };
      return { at: { ...at, generated }, isData: holdsData(line, column, column + length) };
    });
  }

  addValue(text: string, tag: Position, data: Position | undefined): void {
    const origin = { at: { ...tag, generated: { data } }, isData: true };
    this.#add(text.replace(/\r\n?/g, "\n"), () => origin);
  }

  finish(): SourceLine[] {
    if (this.#text !== "") this.#endLine();
    return this.#lines.slice(0, this.#lines.findLastIndex(({ text }) => text !== "") + 1);
  }

  #add(text: string, originAt: (start: number, length: number) => Omit<Piece, "start">): void {
    this.allowance.write(text.length);
    for (let start = 0; start < text.length;) {
      const found = text.indexOf("\n", start);
      const end = found < 0 ? text.length : found;
      if (end > start || this.#pieces.length === 0) {
        // A piece takes far more memory than its characters.
        this.allowance.allocate(PIECE_BYTES);
        this.#pieces.push({ start: this.#text.length, ...originAt(start, end - start) });
      }
      this.#text += unmasked(text.slice(start, end));
      if (found >= 0) this.#endLine();
      start = end + 1;
    }
  }

  /** A finding at a label, as in `target:: {{ x }}`, is about the value that follows it. */
  #endLine(): void {
    let next: Position["generated"];
    for (const piece of this.#pieces.toReversed()) {
      if (piece.isData) next = piece.at.generated?.data ? piece.at.generated : next;
      else if (next) piece.at.generated = next;
    }
    this.#lines.push({ text: this.#text, at: this.#pieces[0]!.at, pieces: this.#pieces });
    [this.#text, this.#pieces] = ["", []];
  }
}

const PIECE_BYTES = 600;
