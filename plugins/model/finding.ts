/** A place in the author's own file. `file` is absolute; lines and columns count from 1. */
export interface Position {
  file: string;
  line: number;
  column: number;
  /** In a spreadsheet, the place in words: `sheet "Core", cell C7`. `line` is then its row. */
  cell?: string;
  /** In text that a template made, the rest is a place in the template, and `data` is that of the value. */
  generated?: { data?: Position };
}

export type Severity = "error" | "warning";

/** Puts `text` in the place of a range, whose end is the first column after it. */
export interface Fix extends Omit<Position, "cell" | "generated"> {
  endLine: number;
  endColumn: number;
  text: string;
}

/** What a reader or a rule found. Its severity is configuration, and comes later. */
export interface Finding {
  rule: string;
  message: string;
  at: Position;
  /** The object that the finding is about. */
  identifier?: string;
  hint?: string;
  related?: { message: string; at: Position }[];
  /** Only where it is certain. Its lines end in "\n", and its columns count UTF-16 code units. */
  fix?: Fix;
  /** It loses nothing, so it is a warning even where its rule is an error. */
  harmless?: boolean;
  /** The file that it is about, which is not read for that reason. */
  missingFile?: string;
}

export interface RatedFinding extends Finding {
  severity: Severity;
  /** The core URI of the standard that it was found in. */
  standard?: string;
}

export type Report = (finding: Finding) => void;

/** Hears how far long work has come. */
export type Progress = (step: string, done?: number, total?: number) => void;

export function startOf(file: string): Position {
  return { file, line: 1, column: 1 };
}

/** Replaces `length` characters of one line. With 0 it inserts. */
export function fixAt({ file, line, column }: Position, length: number, text: string): Fix {
  return { file, line, column, endLine: line, endColumn: column + length, text };
}

/** A fault that no source holds. Its message is complete, and is shown without a stack trace. */
export class SpecsiteError extends Error {
  override name = "SpecsiteError";
}

/** The options or flags are wrong. */
export class UsageError extends SpecsiteError {
  override name = "UsageError";
}

/** A fault of the sources that ends a reading. */
export class PlacedError extends Error {
  constructor(
    message: string,
    readonly at?: Position,
  ) {
    super(message);
  }
}

/** Ends the reading of a text that is past a limit. It becomes a `limit` finding. */
export class LimitPassed extends PlacedError {}
