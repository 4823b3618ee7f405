import { LayoutFinder } from "../rows/layouts/finder.js";
import { impliedKind } from "../rows/layouts/implied-kind.js";
import { SURENESS, type Found, type Section } from "../rows/layouts/layout.js";
import { ordersOf, type Written } from "../rows/layouts/objects.js";
import type { Passage } from "../rows/layouts/passage.js";
import type { Definition } from "../rows/layouts/rivals.js";
import type { Conversion } from "./conversion.js";
import { markedObject } from "./object-marks.js";
import { blockOf, writePassage } from "./passages.js";
import { childrenOf, paragraphAt, sectionsOf, type Node } from "./tree.js";

export function layoutFinderOf(conversion: Conversion): LayoutFinder<Node> {
  const isObject = (node: Node): boolean => markedObject(node, conversion) !== undefined;
  return new LayoutFinder<Node>(
    {
      blockOf: (node) => blockOf(node, conversion, isObject),
      positionOf: (node) => conversion.positionOf(node),
      survey: () => survey(conversion),
    },
    conversion.vocabulary,
  );
}

function survey(conversion: Conversion): Definition[] {
  const { root, layouts, destination } = conversion;
  // What has been converted is no longer whole in the tree.
  const definitions: Definition[] = destination.objects!.map(({ kind, identifier }) => ({
    kind,
    identifier,
    sureness: SURENESS.marked,
  }));
  const visit = (parent: Node, section: Section, inObject = false): void => {
    const sources = childrenOf(parent);
    const siblings = {
      sources: sources.filter(({ context }) => context !== "section"),
      section,
      isBody: parent.context === "section",
    };
    for (let index = 0; index < siblings.sources.length; index++) {
      const node = siblings.sources[index]!;
      root.playbackAttributes(node.attributes);
      const marked = markedObject(node, conversion);
      if (marked && (marked.isDefinition || !inObject))
        definitions.push({ ...marked, sureness: SURENESS.marked });
      const found =
        marked ||
        (inObject && node.context !== "table") ||
        parent.context === "quote" ||
        /^(?:list_item|table_cell|preamble)$/.test(node.context)
          ? undefined
          : layouts!.definitionsAt(siblings, index);
      if (found) index += found.count - 1;
      if (found) definitions.push(...found.definitions);
      else visit(node, section, inObject || marked !== undefined);
    }
    for (const inner of sources.filter(({ context }) => context === "section")) {
      root.playbackAttributes(inner.attributes);
      visit(inner, { title: inner.rawTitle ?? "" });
    }
  };
  const attributes = { ...root.attributes };
  visit(root, { title: "" });
  for (const name of Object.keys(root.attributes)) delete root.attributes[name];
  Object.assign(root.attributes, attributes);
  return definitions;
}

/** Reads the objects that tables, boxes or paragraphs set out, and gives their placeholders. */
export async function layoutsHtml(
  found: Found<Node>,
  first: Node,
  conversion: Conversion,
): Promise<string> {
  const { files, report, vocabulary, withholdsText, clause: section } = conversion;
  const close = conversion.openObjects();
  const orders = ordersOf(found, vocabulary);
  const isPassage = orders.some(
    ({ passage }) => passage.source === first || (first.id && passage.source.id === first.id),
  );
  const anchor = isPassage ? undefined : conversion.anchorOf(first);
  if (!isPassage) conversion.root.subAttributes(first.rawTitle ?? "");
  const written = new Map<Passage<Node>, Written>();
  for (const order of orders) written.set(order.passage, await writePassage(order, conversion));

  const at = first.rawTitle
    ? conversion.source.above(first, first.rawTitle)
    : conversion.positionOf(first);
  const objects = conversion.layouts!.define(found, written, {
    files,
    report,
    vocabulary,
    withholdsText,
    section,
    at,
    anchors: anchor ? [anchor] : [],
  });
  for (const object of objects) object.identifier = conversion.underBase(object.identifier);
  return close(objects);
}

/** A test may have a subclause for each field. Those become paragraphs with labels. */
export function withFieldClauses(section: Node, { vocabulary }: Conversion): Node[] {
  const inner = sectionsOf(section);
  const labels = inner.map(({ rawTitle }) => rawTitle ?? "");
  const areFields = inner.every(
    (each, index) => vocabulary.fieldNamed(labels[index]!, "test") && sectionsOf(each).length === 0,
  );
  if (!areFields || !impliedKind({ labels }, vocabulary)) return section.blocks;
  return section.blocks.flatMap((block) => {
    if (!inner.includes(block)) return block;
    const label = Object.assign(paragraphAt(block, `*${block.rawTitle}*`), { id: block.id });
    return [label, ...block.blocks];
  });
}
