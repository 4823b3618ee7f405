import path from "node:path";
import { remembered } from "../../model/lists.js";
import type { SourceFiles } from "../files.js";
import { partialPaths } from "../liquid/lines.js";
import { callIn, contextsIn } from "./calls.js";

const INCLUDE = /(?:^|[|[])(?:include|embed)::([^[\n]+)\[([^\]\n]*)/gm;
/** A line that makes a generator read files: its own list, a partial template, or those of a model's packages. */
const GENERATING =
  /^\[\w+2text\s*,.*\]$|\{%-?\s*(?:render|include)\s+["'][^"'\n]+|^\[\.include_block\b.*\]$/;
const ENTRY_OR_INCLUDE = new RegExp(
  `^:([\\w-]+):[ \\t]*(.*)$|${INCLUDE.source}|(${GENERATING.source})`,
  "gm",
);
const MARKUP_FILE = /\.(?:a(?:scii)?doc|asc|txt|inc|liquid)$/i;

// An attribute may be made of itself, and double with each line.
const LONGEST_VALUE = 1000;

export function withAttributes(text: string, attributes: ReadonlyMap<string, string>): string {
  return text
    .slice(0, LONGEST_VALUE)
    .replace(/\{([\w-]+)\}/g, (whole, name: string) => attributes.get(name.toLowerCase()) ?? whole);
}

/** Which AsciiDoc files include which, told from their text: parsing them all would take too long. */
export class IncludeGraph {
  readonly #texts = new Map<string, string>();
  readonly #reached = new Map<string, Set<string>>();
  readonly #data = new Map<string, string[]>();

  constructor(
    readonly candidates: string[],
    readonly files: SourceFiles,
  ) {}

  /** Without its comment blocks. */
  textOf(file: string): string {
    return remembered(this.#texts, file, () => withoutComments(this.files.peek(file) ?? ""));
  }

  /** The files that an include of any file names, with no attribute filled in. */
  named(): Set<string> {
    const named = new Set<string>();
    for (const file of this.candidates) {
      for (const [, target = ""] of this.textOf(file).matchAll(INCLUDE)) {
        for (const inner of this.#filesAt(target, file)) if (inner !== file) named.add(inner);
      }
    }
    return named;
  }

  /** The files that `root` includes, at any depth. */
  partsOf(root: string): Set<string> {
    return remembered(this.#reached, root, () => this.#follow(root));
  }

  /** The data files that the templates of `root` name. */
  dataOf(root: string): string[] {
    this.partsOf(root);
    return this.#data.get(root)!;
  }

  /** Whether `outer` only quotes lines or regions of `inner`. */
  quotes(outer: string, inner: string): boolean {
    const includes = [outer, ...this.partsOf(outer)].flatMap((file) =>
      [...this.textOf(file).matchAll(INCLUDE)].filter(([, target]) =>
        target!.endsWith(path.basename(inner)),
      ),
    );
    return includes.length > 0 && includes.every((each) => /\b(?:lines|tags?)=/.test(each[2]!));
  }

  #follow(root: string): Set<string> {
    const reached = new Set([root]);
    const data = this.#data.set(root, []).get(root)!;
    const attributes = new Map([["docdir", path.dirname(root)]]);
    const entriesOf = (file: string): { file: string; rest: Iterator<RegExpMatchArray> } => ({
      file,
      rest: this.textOf(file).matchAll(ENTRY_OR_INCLUDE),
    });
    for (const open = [entriesOf(root)]; open.length > 0;) {
      const { file, rest } = open.at(-1)!;
      const [, name, value, target, , call] = (rest.next().value ?? []) as (string | undefined)[];
      if (name) attributes.set(name.toLowerCase(), withAttributes(value!, attributes));
      else if (!target && !call) open.pop();
      else {
        const written = withAttributes(target ?? call!, attributes);
        const filled = call
          ? this.#namedBy(written, [root, file], data)
          : this.#filesAt(written, file);
        // A conditional may have given the attribute another value.
        for (const inner of filled.length > 0 || !target ? filled : this.#filesAt(target, file)) {
          if (!reached.has(inner)) open.push(entriesOf(inner));
          reached.add(inner);
        }
      }
    }
    reached.delete(root);
    return reached;
  }

  /** The templates that a generator's line names. Its data files go to `data`. */
  #namedBy(line: string, from: string[], data: string[]): string[] {
    const beside = (name: string): string[] =>
      from.map((file) => path.resolve(path.dirname(file), name));
    for (const [, name] of contextsIn(callIn(line)?.list ?? "") ?? []) data.push(...beside(name));
    const partial = /^\{%[^"']*["'](.+)/.exec(line)?.[1];
    if (partial)
      return partialPaths(partial)
        .flatMap(beside)
        .filter((file) => !this.files.refusal(file))
        .slice(0, 1);
    const [, folder = "", start] = /\bbase_path="?([^",\]]*\/)?([^",\]]*)/.exec(line) ?? [];
    if (start === undefined) return [];
    const starts = [`${folder}_${start}`, `${folder}${start}/_`].flatMap(beside);
    return this.candidates.filter((file) => starts.some((each) => file.startsWith(each)));
  }

  /** Where attributes make the folder of an include, what follows them is enough to tell the file. */
  #filesAt(target: string, from: string): string[] {
    const ending = target.slice(target.lastIndexOf("}") + 1);
    if (ending === target) {
      const file = path.resolve(path.dirname(from), target);
      return MARKUP_FILE.test(file) && !this.files.refusal(file) ? [file] : [];
    }
    if (/^(?:\.\w+)?$/.test(ending)) return [];
    return this.candidates.filter((file) => file.endsWith(path.normalize(ending)));
  }
}

function withoutComments(text: string): string {
  if (!/[^\S\n]$|^\/{4}/m.test(text)) return text;
  let fence: string | undefined;
  const lines = text.split("\n").map((line) => line.trimEnd());
  const isText = (line: string): boolean => {
    const inComment = fence !== undefined;
    if (line === fence) fence = undefined;
    else if (!inComment && /^\/{4,}$/.test(line)) fence = line;
    return !inComment && fence === undefined;
  };
  return lines.filter(isText).join("\n");
}
