import type { Position } from "../../../model/finding.js";
import { unescapeHtml } from "../../../model/html.js";
import { slugOf } from "../../markdown/headings.js";
import type { Directive } from "../directive.js";
import type { Reading } from "../reading.js";
import { splitTarget } from "../roles.js";

/** What a name leads to. It is a place in the document, unless it has an address. */
export interface Target {
  anchor: string;
  /** As written: a URI, a path, or another name with its "_". */
  address?: string;
  at: Position;
}

export interface Note {
  anchor: string;
  label: string;
  isCitation: boolean;
}

const INLINE_NAMES = /(?<![\w`])_`([^`]{1,500})`|`([^`]{1,2000}>)`_(?!_)/g;
const LONGEST_CHAIN = 20;

const keyOf = (name: string): string => name.trim().replace(/\s+/g, " ").toLowerCase();

export function anchorFor(name: string): string {
  return slugOf(keyOf(name).replace(/(?<=\w)[:./]+(?=\w)/g, "-"));
}

/** All that references may name. The parser fills it, so that a reference may come before its target. */
export class Names {
  readonly #substitutions = new Map<string, Directive>();
  /** A standard file such as `<isonum.txt>` is included, whose names are those of HTML's entities. */
  hasEntities = false;
  /** The anchors that references have led to. */
  readonly cited = new Set<string>();
  readonly #explicit = new Map<string, Target>();
  readonly #implicit = new Map<string, Target>();
  readonly #anchors = new Map<string, number>();
  readonly #notes = new Map<string, Note>();
  readonly #allNotes: Note[] = [];
  /** Those that are told by their order alone: anonymous targets, and the notes "#" and "*". */
  readonly #unnamed = { _: [] as Target[], "#": [] as Note[], "*": [] as Note[] };
  readonly #turns = { _: 0, "#": 0, "*": 0 };

  constructor(readonly reading: Reading) {}

  /** The name of an anonymous target is "_". */
  addTarget(name: string, address: string | undefined, at: Position): Target {
    const target = { anchor: address ? "" : this.#unique(anchorFor(name)), address, at };
    const first = this.#explicit.get(keyOf(name));
    if (name === "_") this.#unnamed._.push(target);
    else if (!first) this.#explicit.set(keyOf(name), target);
    else if (!address || first.address !== address)
      this.reading.warn(`The target "${name}" is defined twice, and links lead to the first.`, at);
    return target;
  }

  /** Gives its anchor: that of the label before it, or else one made of its words. */
  addHeading(title: string, at: Position, label?: Target): string {
    const name = title.replace(/(?<!`):[\w.+-]{1,50}:(?=`)|(?<=`)_+|[`*\\]/g, "");
    const anchor = label?.anchor ?? this.#unique(slugOf(name.replace(/\s+/g, " ")));
    if (!this.#implicit.has(keyOf(name))) this.#implicit.set(keyOf(name), { anchor, at });
    return anchor;
  }

  /** Links with their address in them, and inline targets, give names too. */
  addInline(text: string, at: Position): void {
    for (const [, place, link] of text.includes("`") ? text.matchAll(INLINE_NAMES) : []) {
      const [name, address] = link ? splitTarget(link) : [place!];
      if ((link && !address) || this.#implicit.has(keyOf(name))) continue;
      this.#implicit.set(keyOf(name), { anchor: anchorFor(name), address, at });
    }
  }

  addNote(label: string, at: Position): Note {
    const isCitation = !/^(?:\d+|#.*|\*)$/.test(label);
    const anchor = this.#unique(
      isCitation ? anchorFor(label) : `footnote-${this.#allNotes.length + 1}`,
    );
    const note = { anchor, label, isCitation };
    if (!isCitation) this.#allNotes.push(note);
    if (label === "#" || label === "*") this.#unnamed[label].push(note);
    else if (!this.#notes.has(keyOf(label))) this.#notes.set(keyOf(label), note);
    else this.reading.warn(`"[${label}]" is defined twice, and references lead to the first.`, at);
    return note;
  }

  /** Gives the notes that have no number the first that are free. */
  numberNotes(): void {
    let next = 1;
    for (const note of this.#allNotes.filter(({ label }) => !/^\d/.test(label))) {
      while (this.#notes.has(String(next))) next++;
      this.#notes.set((note.label = String(next)), note);
    }
  }

  note(label: string): Note | undefined {
    if (label === "#" || label === "*") return this.#unnamed[label][this.#turns[label]++];
    return this.#notes.get(keyOf(label));
  }

  /** The `href` for a name, or for the next anonymous target, with the place where that is written. */
  resolve(name: string | undefined, depth = 0): { href: string; at?: Position } | undefined {
    const key = keyOf(name ?? "");
    const target =
      name === undefined
        ? this.#unnamed._[this.#turns._++]
        : (this.#explicit.get(key) ?? this.#implicit.get(key));
    if (target?.address) return this.follow(target.address, target.at, depth);
    const anchor = (target ?? this.#notes.get(key) ?? this.#notes.get(`#${key}`))?.anchor;
    if (anchor === undefined) return undefined;
    this.cited.add(anchor);
    this.reading.spend("characters", anchor.length, target?.at);
    return { href: `#${anchor}` };
  }

  /** As `resolve`, for an address as it is written. */
  follow(address: string, at: Position, depth = 0): { href: string; at?: Position } | undefined {
    // Each use repeats it.
    this.reading.spend("characters", address.length, at);
    const alias = /^(?!\w+:\/)`?([^]*[^\\`])`?_$/.exec(address)?.[1];
    if (alias) return depth < LONGEST_CHAIN ? this.resolve(alias, depth + 1) : undefined;
    const href = address.replace(/\\(.)|\s/g, "$1");
    return { href: /^[\w.+-]+@[\w.-]+$/.test(href) ? `mailto:${href}` : href, at };
  }

  addSubstitution(name: string, directive: Directive): void {
    if (!this.#substitutions.has(keyOf(name))) this.#substitutions.set(keyOf(name), directive);
    this.#substitutions.set(name, directive);
  }

  substitution(name: string): Directive | string | undefined {
    const own = this.#substitutions.get(name) ?? this.#substitutions.get(keyOf(name));
    if (own || !this.hasEntities || !/^\w+$/.test(name)) return own;
    const character = unescapeHtml(`&${name};`);
    return character.endsWith(";") ? undefined : character;
  }

  #unique(wanted: string): string {
    const stem = wanted || "clause";
    let anchor = stem;
    while (this.#anchors.has(anchor))
      anchor = `${stem}-${this.#anchors.set(stem, this.#anchors.get(stem)! + 1).get(stem)}`;
    this.#anchors.set(anchor, 0);
    return anchor;
  }
}
