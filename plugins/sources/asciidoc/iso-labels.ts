import { append, byNames } from "../../model/lists.js";
import { letter } from "../../model/numbering.js";
import type { Labels } from "./labels.js";
import type { Terms } from "./terms.js";
import { hasOption, holdsFigures, rolesOf, sourceOf, styleOf, type Node } from "./tree.js";

interface Name {
  /** "Note 2", "b)". */
  own: string;
  /** What it is counted in: a clause, or a table, figure or example. */
  within: Node;
}

const LEVELS = ["a", "1", "i", "A", "I"];
const LIST_TYPES = byNames({
  "loweralpha alphabet": "a",
  "upperalpha alphabet_upper": "A",
  "lowerroman roman": "i",
  "upperroman roman_upper": "I",
  arabic: "1",
});

const isNote = (node: Node): boolean =>
  node.context === "admonition" && node.attributes.name === "note";
/** The same delimiters set off objects, boxes and figures. */
const isExample = (node: Node): boolean =>
  node.context === "example" &&
  /^(?:example)?$/.test(styleOf(node)) &&
  rolesOf(node).length === 0 &&
  node.caption !== "" &&
  !holdsFigures(node) &&
  !node.blocks.some((block) => hasOption(block, "metadata"));
const isFigure = (node: Node): boolean => node.context === "image" || holdsFigures(node);
const isCaptioned = (node: Node): boolean =>
  (node.context === "table" || isFigure(node)) && Boolean(node.rawTitle ?? node.id);

/** Names notes, examples, list items and subfigures as the ISO/IEC Directives, Part 2, do. */
export class IsoLabels {
  /** The `type` of each ordered list. */
  readonly listTypes = new Map<Node, string>();
  /** The labels of the blocks that have been converted, which those within them start with. */
  readonly given = new Map<Node, string>();
  readonly #names = new Map<Node, Name>();
  readonly #anchors = new Map<string, Name>();

  constructor(
    root: Node,
    readonly words: Labels,
    readonly terms: Terms,
  ) {
    this.#count(root);
  }

  /** What stands at the head of a block, and what links to it say. */
  nameOf(node: Node): { heading: string; label: string } | undefined {
    const name = this.#names.get(node);
    if (!name) return undefined;
    const outer = this.given.get(name.within);
    const gap = node.context === "image" ? " " : ", ";
    return { heading: name.own, label: outer ? outer + gap + name.own : name.own };
  }

  /** The label of an anchor in the text of a list item. */
  labelAt(anchor: string): string | undefined {
    return this.#anchors.get(anchor)?.own;
  }

  /** Whether a link from a block must name the clause that the anchor is counted in. */
  needsClause(anchor: string, from: Node | undefined): boolean {
    let within = this.#anchors.get(anchor)?.within;
    while (within && this.#names.has(within)) within = this.#names.get(within)!.within;
    while (from && from.context !== "section") from = from.parent;
    return within?.context === "section" && within !== from;
  }

  #count(scope: Node): void {
    const notes = new Map<Node, Node[]>();
    const [examples, lists]: [Node[], Node[]] = [[], []];
    const visit = (holder: Node, inList: boolean): void => {
      // The notes that follow a table or a figure are its own.
      let owner = scope;
      for (const node of holder.blocks.flat(2)) {
        if (!node || node.attributes.reviewer !== undefined) continue;
        if (isNote(node)) {
          if (node.attributes["keep-separate"] === "true") owner = scope;
          if (!hasOption(node, "unnumbered")) append(notes, owner, node);
        } else if (isCaptioned(node)) owner = node;
        else if (!hasOption(node, "key") && !sourceOf(node).startsWith("footnote:")) owner = scope;

        if (isExample(node) && !hasOption(node, "unnumbered")) examples.push(node);
        if (node.context === "olist" && !inList) lists.push(node);
        if (node.context === "section" || isExample(node) || holdsFigures(node)) this.#count(node);
        else if (/list|^preamble$/.test(node.context) || styleOf(node) === "open")
          visit(node, inList || node.context === "olist");
      }
    };
    visit(scope, false);

    const { note, noteToEntry, example } = this.words;
    for (const [owner, own] of notes) {
      if (!this.terms.has(owner)) this.#number(own, note, owner);
      else own.forEach((each, at) => this.#name(each, `${note} ${at + 1} ${noteToEntry}`, owner));
    }
    this.#number(examples, example, scope);
    const images = holdsFigures(scope) ? scope.blocks.filter(isFigure) : [];
    if (images.length > 1)
      images.forEach((image, at) => this.#name(image, `${mark("a", at + 1)})`, scope));
    const areSeveral = lists.slice(1).some((list) => !list.attributes.start);
    lists.forEach((list, at) =>
      this.#letter(list, areSeveral ? `${this.words.list} ${at + 1} ` : "", 0, scope),
    );
  }

  /** One that is alone has no number. */
  #number(nodes: Node[], word: string, within: Node): void {
    nodes.forEach((node, at) =>
      this.#name(node, nodes.length > 1 ? `${word} ${at + 1}` : word, within),
    );
  }

  #letter(list: Node, outer: string, depth: number, within: Node): void {
    const stated = LIST_TYPES.get(list.attributes.type ?? list.attributes[1] ?? "");
    const type = stated ?? LEVELS[depth % LEVELS.length]!;
    this.listTypes.set(list, type);
    list.blocks.forEach((item, index) => {
      const own = `${outer}${mark(type, (Number(list.attributes.start) || 1) + index)})`;
      for (const [, anchor] of sourceOf(item).matchAll(/(?:\[\[|\banchor:)([^\s,[\]]+)/g))
        this.#anchors.set(anchor!, { own, within });
      for (const inner of item.blocks.filter(({ context }) => context === "olist"))
        this.#letter(inner, `${own} `, depth + 1, within);
    });
  }

  #name(node: Node, own: string, within: Node): void {
    this.#names.set(node, { own, within });
    if (node.id) this.#anchors.set(node.id, { own, within });
  }
}

const ROMAN_ONES = ["", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"];
const ROMAN_TENS = ["", "x", "xx", "xxx", "xl", "l", "lx", "lxx", "lxxx", "xc"];

/** What a browser puts before an item of a list of this type. */
function mark(type: string, count: number): string {
  const isRoman = /i/i.test(type);
  if (type === "1" || count < 1 || count > (isRoman ? 99 : 9999)) return String(count);
  const text = isRoman
    ? ROMAN_TENS[Math.floor(count / 10)]! + ROMAN_ONES[count % 10]
    : letter(count);
  return /[ai]/.test(type) ? text.toLowerCase() : text.toUpperCase();
}
