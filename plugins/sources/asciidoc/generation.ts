import path from "node:path";
import type { Position, Report } from "../../model/finding.js";
import { remembered } from "../../model/lists.js";
import type { SpecContent } from "../../model/spec.js";
import { hiddenFields } from "../../model/withhold.js";
import type { SourceFiles } from "../files.js";
import { checkIncludeDepth } from "../limits.js";
import type { Allowance } from "../liquid/allowance.js";
import { dataLines, holdsData, type SourceLine } from "../liquid/lines.js";
import type { ReadContext } from "../reader.js";
import { skipLines, type Cursor, type Preprocessor } from "./asciidoctor.js";
import { ASCIIDOC_LIMITS } from "./budget.js";
import { callIn, closingOf, isFence } from "./calls.js";
import { generatorOf, type Call } from "./generators.js";
import type { Includes } from "./includes.js";
import { isInCode } from "./macros.js";
import type { Root } from "./tree.js";

const INCLUDE = /^include::([^\s[][^[]*)\[(.*)\]\s*$/;
const INLINE = /(?<![\w\\+])(\w+)::?([^\s[\]:]*)\[([^[\]]*)\]/g;

/** Runs the generators of one document, and is what they know of it. */
export class Generation {
  readonly files: SourceFiles;
  readonly report: Report;
  /** Each is given the document when it has been read, to add to it. */
  readonly afterwards: ((content: SpecContent) => void | Promise<void>)[] = [];
  #ownLines?: Promise<SourceLine[]>;
  readonly #states = new Map<unknown, unknown>();

  constructor(
    readonly root: Root,
    readonly context: ReadContext,
    readonly includes: Includes,
    readonly allowance: Allowance,
  ) {
    ({ files: this.files, report: this.report } = context);
  }

  get language(): string | undefined {
    return (
      this.context.overrides.language ?? this.root.attributes.language ?? this.root.attributes.lang
    );
  }

  warn(message: string, at: Position, hint?: string): undefined {
    this.report({ rule: "unsupported-markup", message, at, hint });
  }

  /** For the faults of a glossary or a model. Documents passed before those were read, and still do. */
  readonly soften: Report = (finding) =>
    this.report(finding.rule === "limit" ? finding : { ...finding, harmless: true });

  /** What the calls of one document share: `make` is run once. */
  state<State>(make: (generation: Generation) => State): State {
    return remembered(this.#states, make, () => make(this)) as State;
  }

  /** The first of `paths` that exists beside the root document, as in Metanorma, or else beside `from`. */
  fileOf = (paths: string[], from: Position): string => {
    const folders = [this.includes.source.start.file, from.file].map((file) => path.dirname(file));
    const files = folders.flatMap((folder) =>
      paths.flatMap((each) => {
        const written = each.replaceAll("\\", "/").replaceAll("\0", "");
        // `{docdir}` is empty.
        return [path.join(folder, written), ...(path.isAbsolute(written) ? [written] : [])];
      }),
    );
    const isThere = (file: string): boolean =>
      (this.files.refusal(file)?.cause ?? "size") === "size";
    return files.find(isThere) ?? files[0]!;
  };

  async attributesIn(written: string): Promise<Pick<Call, "list" | "positional" | "named">> {
    const list = this.root.subAttributes(written);
    const entries = Object.entries(await this.root.parseAttributes(list));
    const isNamed = ([key]: [string, unknown]): boolean => !/^\d+$/.test(key);
    const positional = entries.filter((entry) => !isNamed(entry)).map(([, value]) => value ?? "");
    return { list, positional, named: Object.fromEntries(entries.filter(isNamed)) };
  }

  /** With their includes in place. One whose path is not known yet, or is at fault, stays for the parser. */
  async expand(lines: readonly SourceLine[], outer: string[] = []): Promise<SourceLine[]> {
    const expanded: SourceLine[][] = [];
    for (const line of lines) {
      const [, target, list = ""] = (!holdsData(line) && INCLUDE.exec(line.text)) || [];
      const named = target ? (await this.attributesIn(list)).named : {};
      const inner =
        target &&
        !/\{[{%]/.test(line.text) &&
        this.includes.linesOf(this.root.subAttributes(target), named, line.at);
      const file = inner ? inner[0]?.at.file : undefined;
      if (!inner || !file || outer.includes(file)) {
        expanded.push([line]);
        continue;
      }
      checkIncludeDepth(outer.length + 1, line.at);
      const offset = (value: string): SourceLine[] =>
        named.leveloffset
          ? ["", `:leveloffset: ${value}`, ""].map((text) => ({ text, at: line.at }))
          : [];
      const before = /^[+-]/.test(named.leveloffset ?? "")
        ? named.leveloffset!.replace(/^./, (sign) => (sign === "+" ? "-" : "+"))
        : (this.root.attributes.leveloffset ?? "0");
      expanded.push(
        offset(named.leveloffset!),
        await this.expand(inner, [...outer, file]),
        offset(before),
      );
    }
    return expanded.flat();
  }

  /** The whole document as it is typed, with its includes in place. */
  ownLines(): Promise<SourceLine[]> {
    return (this.#ownLines ??= this.expand(this.includes.own, [this.includes.source.start.file]));
  }

  /** Has the parser read the result of the call that it has just met. False if the call stays as it is. */
  async run(text: string, from: Cursor, reader: Preprocessor): Promise<boolean> {
    const found = callIn(text)!;
    const lineAt = (index: number): SourceLine | undefined =>
      this.includes.lineAt({ ...from, lineno: from.lineno + index });
    const line = lineAt(0)!;
    // A conditional on one line gives less than its line.
    const start = Math.max(0, line.text.lastIndexOf(text));
    if (holdsData(line, start, start + text.indexOf(found.name) + found.name.length + 1))
      return false;

    const call: Call = {
      ...found,
      target: this.root.subAttributes(found.target),
      ...(await this.attributesIn(found.list)),
      at: line.at,
    };
    if (found.form === "block" && isFence(lineAt(1)?.text)) {
      // A value cannot end the block, and so leave the rest of it to be read as something else.
      const textAt = (index: number): string | undefined => {
        const each = lineAt(index);
        return each && (holdsData(each, 0, 1) ? "" : each.text);
      };
      const closing = closingOf(textAt, 1);
      if (closing < 0) return false;
      call.body = Array.from({ length: closing - 2 }, (_, index) => lineAt(index + 2)!);
      await skipLines(reader, closing);
    }
    const generate = await generatorOf(found.form, found.name)!();
    const lines = (await generate(call, this)) ?? this.#sourceOf(line, call);
    this.includes.insert(reader, lines, from);
    return true;
  }

  /** A text with the results of its inline calls. */
  async inline(source: string, locate: (written: string) => Position): Promise<string> {
    const mayCall = source.includes("[") && source.length <= ASCIIDOC_LIMITS.paragraph;
    let [result, copied] = ["", 0];
    for (const match of mayCall ? source.matchAll(INLINE) : []) {
      const [written, name = "", target = "", list = ""] = match;
      const load = generatorOf("inline", name);
      if (!load || isInCode(source, match.index)) continue;
      const call = {
        name,
        target,
        ...(await this.attributesIn(list.replaceAll("\n", " "))),
        at: locate(written),
      };
      const lines = await (await load())(call, this);
      const text =
        lines?.map((line) => line.text).join("\n") ?? `pass:c[${written.replace("]", "\\]")}]`;
      result += source.slice(copied, match.index) + text;
      copied = match.index + written.length;
    }
    return result + source.slice(copied);
  }

  /** Where text is withheld, any of it may be a hidden field. */
  #sourceOf(line: SourceLine, { body = [], at }: Call): SourceLine[] {
    if (hiddenFields(this.context.overrides).size > 0) return [];
    const texts = [line, ...body].map(({ text }) => ` ${text}`);
    return dataLines(["", "[source,adoc]", "....", ...texts, "....", ""].join("\n"), at);
  }
}
