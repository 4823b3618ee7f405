import path from "node:path";
import { remembered } from "../../model/lists.js";
import type { SourceFiles } from "../files.js";

const INCLUDE = /(?:^|[|[])(?:include|embed)::([^[\n]+)\[([^\]\n]*)/gm;
const ENTRY_OR_INCLUDE = new RegExp(`^:([\\w-]+):[ \\t]*(.*)$|${INCLUDE.source}`, "gm");
const MARKUP_FILE = /\.(?:a(?:scii)?doc|asc|txt|inc)$/i;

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
    const attributes = new Map([["docdir", path.dirname(root)]]);
    const entriesOf = (file: string): { file: string; rest: Iterator<RegExpMatchArray> } => ({
      file,
      rest: this.textOf(file).matchAll(ENTRY_OR_INCLUDE),
    });
    for (const open = [entriesOf(root)]; open.length > 0;) {
      const { file, rest } = open.at(-1)!;
      const [, name, value, target] = (rest.next().value ?? []) as (string | undefined)[];
      if (name) attributes.set(name.toLowerCase(), withAttributes(value!, attributes));
      else if (!target) open.pop();
      else {
        const filled = this.#filesAt(withAttributes(target, attributes), file);
        // A conditional may have given the attribute another value.
        for (const inner of filled.length > 0 ? filled : this.#filesAt(target, file)) {
          if (!reached.has(inner)) open.push(entriesOf(inner));
          reached.add(inner);
        }
      }
    }
    reached.delete(root);
    return reached;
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
