import path from "node:path";
import type { Store } from "../../cache/store.js";
import { attempt } from "../../model/attempt.js";
import { uriKey } from "../../model/identifiers.js";
import type { Standard } from "../../model/register.js";
import { Access } from "../../sources/access.js";
import { IncludeGraph } from "../../sources/asciidoc/include-graph.js";
import { KeptResult } from "../../sources/kept-result.js";
import { walk } from "../../sources/walk.js";
import { namesIn } from "./lost-text.js";

const ASCIIDOC = /\.a(?:scii)?doc$/i;
const TITLE = /^= \S/m;
const STATES_IDENTIFIER = /^(?:identifier|label):: |\b(?:identifier|label)=/;
const TARGETS = /^target:: |^[^|]*\|\W*(?:requirements?|targets?)\W*\|/i;
// A document at the top of a large repository has all of that beside it.
const MOST_FILES = 3000;

/** The AsciiDoc files beside a document that it does not include, and what they would bring. */
export class StrayFiles {
  /** By URI or `#anchor`, the file to include. */
  readonly definers = new Map<string, string>();
  readonly testers = new Map<string, string>();
  readonly #graph?: IncludeGraph;

  constructor(
    readonly standard: Standard,
    store: Store,
  ) {
    const { path: document, root, encoding } = standard.spec;
    if (!ASCIIDOC.test(document)) return;
    // A folder may be closed to us, and a finding can do without its hint.
    const beside = attempt(() => walk(path.dirname(document), root, () => {})) ?? [];
    const files = beside.filter((file) => ASCIIDOC.test(file));
    if (files.length === 0 || files.length > MOST_FILES) return;
    const entry = { kind: "strays", slot: document, key: [files, root, encoding, standard.uri] };
    const kept = new KeptResult<Pick<StrayFiles, "definers" | "testers">>(
      store,
      entry,
      new Access(root),
    );
    const graph = (this.#graph = new IncludeGraph(files, kept.files.assume(encoding)));
    const held = kept.get();
    if (held) {
      Object.assign(this, held);
      return;
    }
    const [own, named] = [graph.partsOf(document), graph.named()];
    const tops = files.filter((file) => file !== document && !own.has(file) && !named.has(file));
    // A file with a title is a document of its own.
    for (const top of tops.filter((file) => !TITLE.test(graph.textOf(file)))) {
      for (const file of [top, ...graph.partsOf(top)]) if (!own.has(file)) this.#note(file, top);
    }
    kept.set({ definers: this.definers, testers: this.testers });
  }

  /** The lines of a file, and of those that it includes. */
  linesOf(file: string): string[] {
    const graph = this.#graph;
    return graph
      ? [file, ...graph.partsOf(file)].flatMap((each) => graph.textOf(each).split("\n"))
      : [];
  }

  #note(file: string, top: string): void {
    const lines = this.#graph!.textOf(file)
      .split("\n")
      .filter((line) => !line.startsWith("//"));
    const names = (pattern: RegExp): string[] =>
      namesIn(
        lines.filter((line) => pattern.test(line)),
        this.standard,
      );
    const base = `${uriKey(this.standard.uri)}/`;
    const stated = names(STATES_IDENTIFIER);
    // A table starts with the identifier of what it defines.
    const inTable = names(/\|/)
      .filter((name) => name.startsWith(base))
      .slice(0, 1);
    const anchors = names(/\[/).filter((name) => name.startsWith("#"));
    for (const name of [...anchors, ...(stated.length > 0 ? stated : inTable)])
      if (!this.definers.has(name)) this.definers.set(name, top);
    for (const name of names(TARGETS)) if (!this.testers.has(name)) this.testers.set(name, top);
  }
}
