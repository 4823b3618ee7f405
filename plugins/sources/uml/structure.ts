import type {
  ModelBox,
  ModelDiagram,
  ModelEnd,
  ModelLine,
  ModelRelation,
} from "../../model/element.js";
import { linesOf, wordsOf } from "../../model/html.js";
import { byNames } from "../../model/lists.js";
import { labelOf, type TargetOf } from "./fields.js";
import type * as Uml from "./model.js";

// More than any box has room for.
const LONGEST_NOTE = 5000;

const SHAPES = byNames<ModelBox["shape"]>({
  Package: "package",
  "Note Comment Constraint": "note",
  Text: "text",
  "Boundary UMLDiagram": "frame",
});

const shapeOf = (type: string): ModelBox["shape"] => SHAPES.get(type) ?? "class";

/** Its box on a diagram has its words, where others have a name. */
export const showsWords = (type: string): boolean => ["note", "text"].includes(shapeOf(type));

export function relationOf(relation: Uml.UmlRelation, targetOf: TargetOf): ModelRelation {
  const endOf = ({ element, role, multiplicity, navigable, aggregation }: Uml.UmlEnd): ModelEnd => {
    const named = { name: element.name, target: targetOf(element) };
    return { ...named, role, multiplicity, navigable, aggregation };
  };
  const { type, source, target } = relation;
  return { type, label: labelOf(relation), ends: [endOf(source), endOf(target)] };
}

export function membersOf({ attributes, values, operations }: Uml.UmlClassifier): string[] {
  return [
    ...attributes.map(
      ({ name, type, multiplicity }) =>
        name + (type ? `: ${type.name}` : "") + (multiplicity === "1" ? "" : ` [${multiplicity}]`),
    ),
    ...values.map(({ name }) => name),
    ...operations.map(({ name }) => `${name}()`),
  ];
}

export function diagramOf(diagram: Uml.UmlDiagram, targetOf: TargetOf): ModelDiagram {
  const numbers = new Map(diagram.boxes.map(({ subject }, index) => [subject, index]));
  const boxes = diagram.boxes.map(({ subject, ...area }): ModelBox => {
    const { node } = subject;
    const type = node?.sort === "package" ? "Package" : (node?.type ?? subject.type ?? "");
    const words = showsWords(type) ? (node?.definition ?? "").slice(0, LONGEST_NOTE) : "";
    const name = linesOf(words, "p, li, br").filter(Boolean).join("\n") || subject.name;
    return {
      ...area,
      shape: shapeOf(type),
      name,
      target: targetOf(subject),
      stereotypes: node?.stereotypes ?? [],
    };
  });
  const middle = { x: 0, y: 0 };
  const lines = diagram.lines.flatMap(
    ({ relation, bends, start = middle, end = middle }): ModelLine[] => {
      const [from, to] = [relation.source, relation.target].map((each) =>
        numbers.get(each.element),
      );
      if (from === undefined || to === undefined) return [];
      const drawn = relationOf(relation, targetOf);
      return [{ relation: drawn, bends, boxes: [from, to], offsets: [start, end] }];
    },
  );
  return { name: diagram.name, notes: wordsOf(diagram.definition), boxes, lines };
}
