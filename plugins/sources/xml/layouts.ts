import { isStatement } from "../../model/kinds.js";
import { hiddenFields } from "../../model/withhold.js";
import type { Caption } from "../rows/caption.js";
import { LayoutFinder } from "../rows/layouts/finder.js";
import { layoutsInGrid } from "../rows/layouts/grids.js";
import { saysWhatToDo, SURENESS, type Found, type Section } from "../rows/layouts/layout.js";
import { ordersOf, placeholderOf, type Written } from "../rows/layouts/objects.js";
import type { Block, Passage } from "../rows/layouts/passage.js";
import type { Definition } from "../rows/layouts/rivals.js";
import { captionWithIdentifier, partOf } from "./objects.js";
import { besideRows, blockOf, blocksAmong, contentOf, isWrapper, restOf } from "./passages.js";
import { wordsIn } from "./plain-text.js";
import { childOf, descendantsOf, isElement, type XmlElement, type XmlNode } from "./tree.js";
import type { Writer } from "./writer.js";

const HOLDS_CLAUSE_TEXT =
  /^(?:body|back|sec|app|document|chapter|appendix|(?:sub)*(?:section|paragraph))$/;

/** Writes the text of clauses, with the objects that their tables, boxes and paragraphs set out. */
export class ClauseLayouts {
  readonly finder: LayoutFinder<XmlElement>;

  constructor(readonly writer: Writer) {
    const { root } = writer;
    const survey = (): Definition[] => {
      const all = descendantsOf(root);
      const marked = [
        ...writer.content.objects,
        ...all.flatMap((each) => this.#marked(each) ?? []),
      ];
      return [
        ...marked.map(({ kind, identifier }) => ({ kind, identifier, sureness: SURENESS.marked })),
        ...[root, ...all]
          .filter(({ name }) => HOLDS_CLAUSE_TEXT.test(name))
          .flatMap((each) =>
            this.finder.definitionsIn(
              blocksAmong(contentOf(each), each),
              wordsIn(childOf(each, "title")),
            ),
          ),
      ];
    };
    const markup = {
      blockOf: (source: XmlElement) => this.#blockOf(source),
      positionOf: ({ at }: XmlElement) => at,
      survey,
    };
    this.finder = new LayoutFinder(markup, writer.context.vocabulary);
  }

  flow(nodes: XmlNode[], parent: XmlElement, section: Section): string {
    const blocks = nodes.map((node) => blocksAmong([node], parent));
    const sources = blocks.flat();
    const starts = new Map<XmlElement, Found<XmlElement>>();
    const taken = new Set<XmlElement>();
    for (let index = 0; index < sources.length; index++) {
      const found = this.finder.find({ sources, section, isBody: true }, index);
      if (!found) continue;
      starts.set(sources[index]!, found);
      for (const each of sources.slice(index, index + found.count)) taken.add(each);
      index += found.count - 1;
    }

    let html = "";
    const text: XmlNode[] = [];
    for (const [index, node] of nodes.entries()) {
      if (!blocks[index]!.some((each) => taken.has(each))) {
        text.push(node);
        continue;
      }
      for (const source of blocks[index]!) {
        const found = starts.get(source);
        const wrapper =
          isElement(node) && isWrapper(node) && source === blocks[index]![0] ? [node] : [];
        if (found) {
          html +=
            this.writer.flow(text.splice(0)) + this.#define(found, [source, ...wrapper], section);
          text.push(...besideRows(source));
        } else if (!taken.has(source)) text.push(source);
      }
    }
    return html + this.writer.flow(text);
  }

  #marked(source: XmlElement): Caption | undefined {
    const { vocabulary } = this.writer.context;
    const object = this.writer.tagSet.objectIn(source, vocabulary);
    return object && captionWithIdentifier(object, vocabulary);
  }

  #blockOf(source: XmlElement): Block<XmlElement> {
    const block = blockOf(source, this.writer.tagSet.titleOf);
    if (block.content?.some(({ whole }) => this.#marked(whole.source)))
      return { ...block, shape: "other" };
    if (!this.#marked(source)) return block;
    // The tag set's rule would take the members that a class's rows define for its own fields.
    const layouts =
      block.shape === "table" ? layoutsInGrid(block, "", this.writer.context.vocabulary) : [];
    const hasMembers = layouts.some(
      (each) => each.holder && (!isStatement(each.caption.kind) || saysWhatToDo(each)),
    );
    return hasMembers ? { ...block, isMarked: true } : { ...block, shape: "object" };
  }

  /** `holders` are the first block, and what wraps it. */
  #define(found: Found<XmlElement>, holders: XmlElement[], section: Section): string {
    const { writer } = this;
    const { objects } = writer.content;
    const place = objects.length;
    // LaTeXML makes up an id for every element, and an author's own is a label.
    const anchorsOf = (source: XmlElement): string[] =>
      (source.attributes.id ?? source.attributes.labels) && !writer.anchors.placed.has(source)
        ? [writer.anchors.place(source) ?? []].flat()
        : [];
    const anchors = holders.flatMap(anchorsOf);

    writer.innerObjects = [];
    const written = new Map<Passage<XmlElement>, Written>();
    for (const { passage, meaning, givesAnchor } of ordersOf(found, writer.context.vocabulary)) {
      const { source } = passage;
      const own = givesAnchor ? anchorsOf(source) : [];
      const part = partOf(restOf(passage), source, meaning === "method", writer);
      written.set(passage, { ...part, at: source.at, anchors: own });
    }
    writer.innerObjects = undefined;

    const { at } = holders[0]!;
    const withholdsText = hiddenFields(writer.context.overrides).size > 0;
    const surroundings = { ...writer.context, anchors, at, section, withholdsText };
    const made = this.finder.define(found, written, surroundings);
    objects.splice(place, 0, ...made);
    for (const holder of holders) writer.shelters.set(holder, (id) => made[0]!.anchors.push(id));
    return objects.slice(place).map(placeholderOf).join("");
  }
}
