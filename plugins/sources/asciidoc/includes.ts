import path from "node:path";
import { LimitPassed, type Position } from "../../model/finding.js";
import { LIMITS } from "../limits.js";
import type { ReadContext } from "../reader.js";
import type { Preprocessor } from "./asciidoctor.js";
import { type Budget } from "./budget.js";
import { selectLines } from "./include-filters.js";
import type { LineOrigins } from "./line-origins.js";

type Attributes = Record<string, string | undefined>;

interface Included {
  file: string;
  /** Of its directive. */
  at: Position;
  /** The number in the file of each line that was taken. */
  numbers: number[];
  /** The include that this one stands in. */
  outer?: Included;
  depth: number;
}

export function splitLines(text: string): string[] {
  return text.replace(/\r?\n$/, "").split(/\r\n?|\n/);
}

/** Serves every `include::` of one document, so that Asciidoctor opens no file. */
export class Includes {
  /** Asciidoctor's readers know an include by a path, which here is its index. */
  readonly #included: Included[] = [];
  #main: Preprocessor | undefined;

  constructor(
    readonly context: ReadContext,
    readonly source: LineOrigins,
    readonly budget: Budget,
  ) {}

  /** Names the reader of the document itself. A table cell that starts with an include has its own. */
  follow(reader: Preprocessor): void {
    this.#main = reader;
  }

  /** The place in the author's file of a line that a reader counts. */
  originOf({ path: key, lineno }: { path: string; lineno: number }): Position {
    const included = this.#includedAt(key);
    if (!included) return { ...this.source.start, line: this.source.start.line + lineno - 1 };
    return { file: included.file, line: included.numbers[lineno - 1] ?? 1, column: 1 };
  }

  /** The lines of the directives that lead to a reader, from the outermost. */
  inclusionOf(key: string): string {
    let inclusion = "";
    for (let each = this.#includedAt(key); each; each = each.outer)
      inclusion = `${each.at.line}/${inclusion}`;
    return inclusion;
  }

  /** The directive that first includes a file. */
  placeOf(file: string): Position | undefined {
    return this.#included.find((each) => each.file === file)?.at;
  }

  include(reader: Preprocessor, target: string, attributes: Attributes): void {
    const { files, report } = this.context;
    const outer = this.#includedAt(reader.path);
    const line = { path: reader.path, lineno: reader.lineno - 1 };
    const at =
      outer || reader === this.#main ? this.originOf(line) : this.source.position(line.lineno);
    const refuse = (reason: string, hint?: string): void =>
      report({ rule: "missing-include", message: `The include "${target}" ${reason}.`, at, hint });

    if (/^[a-z][a-z0-9+.-]+:\/\//i.test(target)) {
      return refuse("is remote, and the network is never used", "Keep a copy in the repository.");
    }
    const file = this.#fileOf(target, at);
    if ("optional-option" in attributes && files.refusal(file)?.cause === "missing") return;
    const text = files.text(file, report, at, attributes.encoding);
    if (text === undefined) return;

    const all = splitLines(text);
    const { numbers, missingTags } = selectLines(all, attributes);
    for (const tag of missingTags) refuse(`has no region tagged "${tag}"`);
    const included = { file, at, numbers, outer, depth: (outer?.depth ?? 0) + 1 };
    if (this.#repeatsItself(included, all.length)) {
      return report({ rule: "limit", message: `The file "${target}" includes itself.`, at });
    }
    this.#count(included, at);
    const lines = numbers.map((number) => all[number - 1]!);
    // Lines that were passed over cost time too.
    for (const each of all) this.budget.chargeLine(each);
    reader.pushInclude(lines, file, `include-${this.#included.length - 1}`, 1, attributes);
  }

  #includedAt(key: string): Included | undefined {
    return this.#included[Number(/^include-(\d+)$/.exec(key)?.[1])];
  }

  /** `{docdir}` is empty, so that no path of the machine can reach a page. */
  #fileOf(target: string, at: Position): string {
    const written = target.replaceAll("\\", "/");
    const beside = path.join(path.dirname(this.source.start.file), written);
    if (written.startsWith("/") && !this.context.files.refusal(beside)) return beside;
    return path.resolve(path.dirname(at.file), written);
  }

  #repeatsItself({ file, numbers, outer }: Included, length: number): boolean {
    if (numbers.length < length) return false;
    for (let each = outer; each; each = each.outer) if (each.file === file) return true;
    return file === this.source.start.file;
  }

  #count(included: Included, at: Position): void {
    if (included.depth > LIMITS.includeDepth) {
      throw new LimitPassed(`Includes nest deeper than the limit of ${LIMITS.includeDepth}.`, at);
    }
    if (this.#included.push(included) > LIMITS.includes) {
      throw new LimitPassed(
        `The document has more than the limit of ${LIMITS.includes} includes.`,
        at,
      );
    }
  }
}
