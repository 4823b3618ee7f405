import { fixAt, type Finding, type Fix } from "../../model/finding.js";
import { remembered } from "../../model/lists.js";
import type { SourceFiles } from "../files.js";
import { blockNamedBy, closerOf, type Line } from "./delimiters.js";
import { findSlips, type Slip } from "./unclosed.js";

const keyOf = ({ number, inclusion }: Line): string => `${inclusion} ${number}`;

/** Reports the delimiters that the lines of a document lack, and puts them in for a second reading. */
export class Recovery {
  readonly findings: Finding[] = [];
  readonly #changes = new Map<string, { own?: string; after: string[] }>();

  constructor(
    readonly lines: readonly Line[],
    readonly files: SourceFiles,
  ) {
    for (const slip of findSlips(lines)) {
      const delimiter = closerOf(lines[slip.lone]!.text);
      const key = keyOf(lines[slip.line ?? slip.lone]!);
      const change = remembered(this.#changes, key, () => ({ after: [] }));
      if (slip.line === undefined) change.own = "";
      else if (slip.mistyped) change.own = delimiter;
      // An inner block is found after the one around it, and closes before it.
      else change.after.unshift(delimiter);
      this.findings.push(this.#findingOf(slip, delimiter));
    }
  }

  /** What is to be read in the place of a line. */
  mended(line: Line): string[] {
    const { own = line.text, after = [] } = this.#changes.get(keyOf(line)) ?? {};
    return [own, ...after];
  }

  #findingOf(slip: Slip, delimiter: string): Finding {
    const lone = this.lines[slip.lone]!.at;
    const place = this.lines[slip.line ?? slip.lone]!.at;
    const block = `${blockNamedBy(delimiter)} block`;
    const isOpen = slip.lacks === "closing";
    const finding = {
      rule: "syntax",
      fix: this.#fixOf(slip, delimiter),
      harmless: slip.isHarmless,
    };
    if (isOpen && !slip.mistyped) {
      const hint = `Close it with a line ${delimiter}.`;
      const related = slip.isHarmless ? [] : [{ message: "It is read as ending here.", at: place }];
      return { ...finding, message: `This ${block} is never closed.`, at: lone, hint, related };
    }
    if (slip.line === undefined && !slip.mistyped)
      return { ...finding, message: "This line closes no block.", at: lone };
    return {
      ...finding,
      message: `This ${block} is never ${isOpen ? "closed" : "opened"}.`,
      at: place,
      hint: slip.mistyped
        ? `This line must be ${delimiter} and nothing else.`
        : `Open it with a line ${delimiter}.`,
      related: [{ message: `The block ${isOpen ? "opens" : "closes"} here.`, at: lone }],
    };
  }

  #fixOf({ lone, line, mistyped, isCertain }: Slip, delimiter: string): Fix | undefined {
    const { at, text, inclusion } = this.lines[lone]!;
    const written = this.files.peek(at.file)?.split("\n") ?? [];
    // The text of a field in YAML has other lines than its file.
    if (!isCertain || line === undefined || written[at.line - 1]?.trimEnd() !== text)
      return undefined;
    const own = this.lines.findLast(
      (each, index) => index <= line && each.inclusion === inclusion,
    )!;
    const isOwn = own === this.lines[line];
    let number = own.at.line;
    if (mistyped) return isOwn ? fixAt(own.at, written[number - 1]!.length, delimiter) : undefined;
    while (!isOwn && written[number]?.startsWith("include::")) number++;
    if (!isOwn && number === own.at.line) return undefined;
    const end = { file: at.file, line: number, column: written[number - 1]!.length + 1 };
    return fixAt(end, 0, `\n${delimiter}`);
  }
}
