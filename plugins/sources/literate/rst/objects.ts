import { cleanIdentifier, looksLikeIdentifier } from "../../../model/identifiers.js";
import { isClass } from "../../../model/kinds.js";
import type { Part, SpecObject } from "../../../model/object.js";
import { inertText, type RichText } from "../../../model/text.js";
import type { NamedKind } from "../../kind-names.js";
import { objectFromRows, type Row } from "../../rows/object.js";
import { partLabel } from "../../rows/vocabulary.js";
import { wordsIn } from "../lines.js";
import type { Reading } from "../reading.js";
import type { Block, BlockOf } from "./tree.js";

type DirectiveBlock = BlockOf<"directive">;

/** Each block with the anchors of the targets before it. Those at the end have no block. */
export function withAnchors(blocks: Block[]): [Block | undefined, string[]][] {
  const paired: [Block | undefined, string[]][] = [];
  let anchors: string[] = [];
  for (const block of blocks) {
    if (block.type === "target") anchors.push(block.target.anchor);
    else {
      paired.push([block, anchors]);
      anchors = [];
    }
  }
  return anchors.length > 0 ? [...paired, [undefined, anchors]] : paired;
}

/** Makes objects of directives. Their options, field lists and inner directives are their rows. */
export class Objects {
  constructor(
    readonly reading: Reading,
    readonly all: SpecObject[],
    readonly textOf: (blocks: Block[], at: Block["at"]) => RichText,
  ) {}

  kindOf(block: Block | undefined): NamedKind | undefined {
    if (block?.type !== "directive") return undefined;
    return this.reading.context.vocabulary.kindNamed(block.directive.name);
  }

  /** Gives the object, and then those that are defined inside it. */
  add(block: DirectiveBlock, anchors: string[]): SpecObject[] {
    const { context } = this.reading;
    const { kind, abstract } = this.kindOf(block)!;
    const [first = "", ...more] = wordsIn(block.directive.argument).split(/\s+/);
    const isIdentified = looksLikeIdentifier(first) || (more.length === 0 && first.includes("/"));
    const identifier = isIdentified ? cleanIdentifier(first) : undefined;
    const name = (isIdentified ? more : [first, ...more]).join(" ") || undefined;
    const at = block.directive.argument[0]?.at ?? block.at;
    this.reading.spend("objects", 1, at);

    // It keeps its place before those that it holds.
    const index = this.all.length++;
    const members: SpecObject[] = [];
    const rows = this.#rows(
      [{ type: "fields", fields: block.fields, at }, ...block.blocks],
      members,
    );
    const heading = { kind, abstract, identifier, name, at, anchors };
    const object = (this.all[index] = objectFromRows(heading, rows, context));
    for (const { identifier: target, at } of isClass(kind) ? members : [])
      if (target) object.members.push({ target, at });
    return this.all.slice(index);
  }

  #rows(blocks: Block[], members: SpecObject[]): Row[] {
    const rows: Row[] = [];
    let prose: Block[] = [];
    const endProse = (): void => {
      const at = prose[0]?.at;
      if (at) rows.push({ label: "", value: this.textOf(prose, at), at });
      prose = [];
    };
    for (const block of blocks) {
      const isField = this.#meaningOf(block) !== undefined;
      if (block.type !== "fields" && !isField && !this.kindOf(block)) {
        prose.push(block);
        continue;
      }
      const labels = prose.splice(
        block.type === "fields"
          ? Infinity
          : prose.findLastIndex(({ type }) => type !== "target") + 1,
      );
      const anchors = withAnchors(labels)[0]?.[1] ?? [];
      endProse();
      if (block.type === "fields") {
        for (const { name, at, blocks: inner } of block.fields)
          rows.push({ label: name, at, ...this.#value(inner, at) });
      } else if (isField) {
        const { label, text, parts } = this.#part(block as DirectiveBlock);
        const own = label ?? (block as DirectiveBlock).directive.name;
        rows.push({ label: own, value: text, parts, anchor: anchors[0], at: block.at });
      } else members.push(this.add(block as DirectiveBlock, anchors)[0]!);
    }
    endProse();
    return rows;
  }

  /** A note stays a note in the text, and `class` is reStructuredText's own. */
  #meaningOf(block: Block): string | undefined {
    if (block.type !== "directive" || this.kindOf(block)) return undefined;
    const { vocabulary } = this.reading.context;
    const { name } = block.directive;
    if (/^(?:note|class)$/.test(name) && !vocabulary.taught(name)) return undefined;
    return vocabulary.fieldNamed(name, "test");
  }

  #part({ directive, blocks, at }: DirectiveBlock): Part {
    const { value, parts } = this.#value(blocks, at);
    return { label: partLabel(wordsIn(directive.argument)), text: value, parts };
  }

  #value(blocks: Block[], at: Block["at"]): { value: RichText; parts: Part[] } {
    const isPart = (block: Block): block is DirectiveBlock =>
      /^(?:parts|steps)$/.test(this.#meaningOf(block) ?? "");
    const own = blocks.filter((block) => !isPart(block));
    const value = own[0] ? this.textOf(own, own[0].at) : inertText("", at);
    return { value, parts: blocks.filter(isPart).map((block) => this.#part(block)) };
  }
}
