import type { Position } from "../../model/finding.js";
import { inertText, joinTexts, type RichText } from "../../model/text.js";
import { hiddenFields } from "../../model/withhold.js";
import type { ReadContext } from "../reader.js";
import { LayoutFinder } from "../rows/layouts/finder.js";
import { SURENESS, type Section } from "../rows/layouts/layout.js";
import { ordersOf, placeholderOf } from "../rows/layouts/objects.js";
import type { Definition } from "../rows/layouts/rivals.js";
import type { BlockReader } from "./blocks.js";
import { blockOf, restOf, stretchesIn, type Stretch } from "./passages.js";
import { isBlock, type Node } from "./tree.js";

/** Renders the text of clauses, with the objects that their tables, quotations and paragraphs set out. */
export class ClauseLayouts {
  readonly finder: LayoutFinder<Stretch>;
  #blocks: BlockReader | undefined;

  constructor(
    clauses: { title: string; nodes: Node[] }[],
    readonly context: ReadContext,
    onlyRepeats: boolean,
  ) {
    const marked = (node: Node): Definition[] => {
      if (!isBlock(node)) return [];
      const named = context.vocabulary.kindNamed(node.name);
      const own = named
        ? [{ kind: named.kind, identifier: node.argument, sureness: SURENESS.marked }]
        : [];
      return [...own, ...node.content.flatMap(marked)];
    };
    const positionOf = ({ line }: Stretch): Position => this.#blocks!.positionOf(line);
    const survey = (): Definition[] =>
      clauses.flatMap(({ title, nodes }) => [
        ...nodes.flatMap(marked),
        ...this.finder.definitionsIn(stretchesIn(nodes, 0), title),
      ]);
    const markup = { blockOf, positionOf, survey, onlyRepeats };
    this.finder = new LayoutFinder(markup, context.vocabulary);
  }

  prose(nodes: Node[], at: Position, section: Section, blocks: BlockReader): RichText {
    this.#blocks = blocks;
    const sources = stretchesIn(nodes, at.line - 1);
    const texts: RichText[] = [];
    let start = 0;
    const addProse = (end: number): void => {
      const own = sources.slice(start, end);
      const from = start === 0 || !own[0] ? at : blocks.positionOf(own[0].line);
      const prose = own.flatMap((each) => each.nodes);
      texts.push(blocks.prose(prose, from));
    };
    for (let index = 0; index < sources.length; index++) {
      const found = this.finder.find({ sources, section, isBody: true }, index);
      if (!found) continue;
      addProse(index);
      const written = ordersOf(found, this.context.vocabulary).map(({ passage }) => {
        const at = blocks.positionOf(passage.source.line);
        return [passage, { text: blocks.prose(restOf(passage), at), at, anchors: [] }] as const;
      });
      const withholdsText = hiddenFields(this.context.overrides).size > 0;
      const place = blocks.positionOf(sources[index]!.line);
      const surroundings = { ...this.context, anchors: [], at: place, section, withholdsText };
      const objects = this.finder.define(found, new Map(written), surroundings);
      blocks.objects.push(...objects);
      texts.push(inertText(objects.map(placeholderOf).join(""), place));
      start = index + found.count;
      index = start - 1;
    }
    addProse(sources.length);
    return joinTexts(texts)!;
  }
}
