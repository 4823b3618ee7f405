import type { Point } from "../../model/element.js";
import { childOf, childrenOf, descendantsOf, type XmlElement } from "../xml/tree.js";
import { blankElement, type ModelBuilder } from "./builder.js";
import { idOf, type Documents, type Pointer } from "./documents.js";
import { numberOf } from "./geometry.js";
import { keyOf, type UmlDiagram, type UmlReference } from "./model.js";

// Papyrus stores no size for a box that it fits to its text.
const FITTED = { width: 200, head: 44, line: 14 };
const PACKAGE_HEAD = 28;
/** A point that stands for itself, and is no distance from an anchor, has this mark. */
const ABSOLUTE = /\[(-?\d+), (-?\d+), -643984, -643984\]/g;

/** Papyrus keeps the diagrams of `x.uml` in `x.notation`. */
export function addNotation(
  builder: ModelBuilder,
  documents: Documents,
  referenceTo: (pointer: Pointer) => UmlReference,
): void {
  const file = builder.file.replace(/\.uml$/i, ".notation");
  const root = file === builder.file ? undefined : documents.beside(file);
  if (!root) return;
  const relations = new Map(builder.relations.map((relation) => [relation.id, relation]));
  const subjectOf = (view: XmlElement): Pointer | undefined =>
    documents.pointers(view, "element")[0];

  const boxesIn = (view: XmlElement, origin: Point): UmlDiagram["boxes"] =>
    childrenOf(view, "children").flatMap((child) => {
      const [subject, bounds] = [subjectOf(child), childOf(child, "layoutConstraint")?.attributes];
      if (!subject?.element || !bounds?.["xmi:type"]?.endsWith("Bounds"))
        return boxesIn(child, origin);
      const [x, y] = [origin.x + numberOf(bounds.x), origin.y + numberOf(bounds.y)];
      const lines = descendantsOf(child, "element").length - 1;
      const width = Math.max(numberOf(bounds.width), 0) || FITTED.width;
      const height = Math.max(numberOf(bounds.height), 0) || FITTED.head + lines * FITTED.line;
      const box = { subject: referenceTo(subject), x, y, width, height };
      return [box, ...boxesIn(child, { x, y: y + PACKAGE_HEAD })];
    });

  for (const source of root.name === "Diagram" ? [root] : childrenOf(root, "Diagram")) {
    const lines = childrenOf(source, "edges").flatMap((edge) => {
      const relation = relations.get(subjectOf(edge)?.id ?? "");
      const points = [...(childOf(edge, "bendpoints")?.attributes.points ?? "").matchAll(ABSOLUTE)];
      const bends = points.map(([, x, y]) => ({ x: numberOf(x), y: numberOf(y) }));
      const start = childrenOf(source, "children").find(
        (each) => idOf(each) === edge.attributes.source,
      );
      const from = start && subjectOf(start);
      const isForward = !from || referenceTo(from) === relation?.source.element;
      return relation ? { relation, bends: isForward ? bends : bends.reverse() } : [];
    });
    const owner = subjectOf(source);
    builder.diagrams.push({
      ...blankElement(idOf(source), source.attributes.name, source.at),
      home: owner && keyOf(owner.file, owner.id),
      boxes: boxesIn(source, { x: 0, y: 0 }),
      lines,
    });
  }
}
