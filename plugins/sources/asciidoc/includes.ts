import path from "node:path";
import type { Position } from "../../model/finding.js";
import { checkAmount, checkIncludeDepth, LIMITS } from "../limits.js";
import { dataLines, holdsData, splitLines, type SourceLine } from "../liquid/lines.js";
import type { ReadContext } from "../reader.js";
import type { Cursor, Preprocessor } from "./asciidoctor.js";
import { type Budget } from "./budget.js";
import { selectLines } from "./include-filters.js";
import type { LineOrigins } from "./line-origins.js";
import type { Attributes } from "./tree.js";

/** The lines of a file, or those of a generator. */
interface Included {
  file?: string;
  /** Of its directive. */
  at: Position;
  lineno: number;
  lines: SourceLine[];
  /** The include that this one stands in. */
  outer?: Included;
  depth: number;
  /** See `inclusionOf`. */
  inclusion: string;
}

const REMOTE = /^[a-z][a-z0-9+.-]+:\/\//i;

/** Serves every `include::` of one document, so that Asciidoctor opens no file. */
export class Includes {
  /** The lines of the document itself. */
  own: SourceLine[] = [];
  /** Asciidoctor's readers know an include by a path, which here is a key of our own. */
  readonly #included = new Map<string, Included>();
  #main: Preprocessor | undefined;
  #count = 0;

  constructor(
    readonly context: ReadContext,
    readonly source: LineOrigins,
    readonly budget: Budget,
  ) {}

  /** Names the reader of the document itself. A table cell that starts with an include has its own. */
  follow(reader: Preprocessor): void {
    this.#main = reader;
  }

  lineAt({ path: key, lineno }: Cursor): SourceLine | undefined {
    return (this.#included.get(key)?.lines ?? this.own)[lineno - 1];
  }

  /** The place in the author's file of a line that a reader counts. */
  originOf(cursor: Cursor): Position {
    const [included, { start }] = [this.#included.get(cursor.path), this.source];
    if (!included) return { ...start, line: start.line + cursor.lineno - 1 };
    const { file, at } = included;
    return this.lineAt(cursor)?.at ?? (file ? { file, line: 1, column: 1 } : at);
  }

  /** The lines of the directives that lead to a reader, from the outermost. */
  inclusionOf(key: string): string {
    return this.#included.get(key)?.inclusion ?? "";
  }

  /** The directive that first includes a file. */
  placeOf(file: string): Position | undefined {
    return [...this.#included.values()].find((each) => each.file === file)?.at;
  }

  /** Whether the line that is being read is one of this file, or is reached from one. */
  isOpen(file: string): boolean {
    for (let each = this.#included.get(this.#main!.path); each; each = each.outer)
      if (each.file === file || each.at.file === file) return true;
    return file === this.source.start.file;
  }

  include(reader: Preprocessor, target: string, attributes: Attributes): void {
    const { files, report } = this.context;
    const outer = this.#included.get(reader.path);
    const cursor = { path: reader.path, lineno: reader.lineno - 1 };
    const isCounted = outer || reader === this.#main;
    const at = isCounted ? this.originOf(cursor) : this.source.position(cursor.lineno);
    const refuse = (reason: string, hint?: string): void =>
      report({ rule: "missing-include", message: `The include "${target}" ${reason}.`, at, hint });

    if (REMOTE.test(target)) {
      return refuse("is remote, and the network is never used", "Keep a copy in the repository.");
    }
    const file = this.#fileOf(target, at, outer && !outer.file);
    if ("optional-option" in attributes && files.refusal(file)?.cause === "missing") return;
    const selection = this.#select(file, attributes, at);
    if (!selection) return;
    for (const tag of selection.missingTags) refuse(`has no region tagged "${tag}"`);
    if (selection.isWhole && this.#isAround(file, outer)) {
      return report({ rule: "limit", message: `The file "${target}" includes itself.`, at });
    }
    // Data that names a file, which may be its own, does not make a template of it.
    const directive = isCounted ? this.lineAt(cursor) : undefined;
    const isData = directive && holdsData(directive, 0, directive.text.indexOf("include::") + 9);
    const lines = selection.lines.map((line) =>
      isData ? { ...line, pieces: dataLines("", line.at)[0]!.pieces } : line,
    );
    this.#push(reader, { file, at, lineno: cursor.lineno, lines, outer }, attributes);
  }

  /** The lines that an include would give, if it has no fault and needs nothing of the parser. */
  linesOf(target: string, attributes: Attributes, at: Position): SourceLine[] | undefined {
    const file = this.#fileOf(target, at);
    if (REMOTE.test(target) || attributes.indent || this.context.files.refusal(file)) return;
    const selection = this.#select(file, attributes, at);
    return selection?.missingTags.length === 0 ? selection.lines : undefined;
  }

  /** Has generated lines read in the place of the call at `from`. */
  insert(reader: Preprocessor, lines: SourceLine[], from: Cursor): void {
    const at = this.originOf(from);
    this.#charge(
      lines.map(({ text }) => text),
      at,
    );
    this.#push(
      reader,
      { at, lineno: from.lineno, lines, outer: this.#included.get(from.path) },
      {},
    );
  }

  #select(file: string, attributes: Attributes, at: Position) {
    const text = this.context.files.text(file, this.context.report, at, attributes.encoding);
    if (text === undefined) return undefined;
    const all = splitLines(text);
    // Lines that were passed over cost time too.
    this.#charge(all, at);
    const { numbers, missingTags } = selectLines(all, attributes);
    const lines = numbers.map((line) => ({ text: all[line - 1]!, at: { file, line, column: 1 } }));
    return { lines, missingTags, isWhole: numbers.length === all.length };
  }

  #push(
    reader: Preprocessor,
    included: Omit<Included, "depth" | "inclusion">,
    attributes: Attributes,
  ): void {
    const { file, at, lineno, lines, outer } = included;
    const depth = (outer?.depth ?? 0) + 1;
    checkIncludeDepth(depth, at);
    const key = `include-${this.#included.size}`;
    const inclusion = `${outer?.inclusion ?? ""}${lineno}/`;
    this.#included.set(key, { file, at, lineno, lines, outer, depth, inclusion });
    reader.pushInclude(
      lines.map(({ text }) => text),
      file,
      key,
      1,
      attributes,
    );
  }

  /** `{docdir}` is empty, so that no path of the machine can reach a page. */
  #fileOf(target: string, at: Position, isGenerated = false): string {
    const { files } = this.context;
    const written = target.replaceAll("\\", "/");
    const own = path.resolve(path.dirname(at.file), written);
    const beside = path.join(path.dirname(this.source.start.file), written);
    // Metanorma follows an include that a generator wrote from the root document.
    const isFromRoot =
      written.startsWith("/") || at.generated || (isGenerated && files.refusal(own));
    return isFromRoot && !files.refusal(beside) ? beside : own;
  }

  #isAround(file: string, outer: Included | undefined): boolean {
    for (let each = outer; each; each = each.outer) if (each.file === file) return true;
    return file === this.source.start.file;
  }

  #charge(lines: string[], at: Position): void {
    checkAmount("includes", ++this.#count, LIMITS.includes, at);
    for (const line of lines) this.budget.chargeLine(line);
  }
}
