import { paragraphOf, print } from "../../../model/html.js";
import { append } from "../../../model/lists.js";
import { hasStereotype, isCodeList } from "../../uml/model.js";
import type * as Uml from "../../uml/model.js";
import { literal, pageLink, passed, type Words } from "./text.js";

export const GROUPS = ["classes", "data_types", "enums"] as const;

export function groupOf(each: Uml.UmlClassifier): (typeof GROUPS)[number] {
  if (isCodeList(each)) return "enums";
  return /Type$/.test(each.type) || hasStereotype(each, "datatype", "union", "basictype")
    ? "data_types"
    : "classes";
}

const stereotypesOf = ({ stereotypes }: Uml.UmlElement): string =>
  stereotypes.length > 0 ? literal(`«${stereotypes.join(", ")}»`) : "";
const row = (cells: string[], style = ""): string =>
  cells.map((cell) => `${style}| ${cell}`).join(" ");

/** The tables of a model, as AsciiDoc. */
export class Tables {
  readonly #supertypes = new Map<Uml.UmlNode | undefined, Uml.UmlReference[]>();
  /** By classifier, the ends that can be reached from it. */
  readonly #ends = new Map<Uml.UmlNode | undefined, Uml.UmlEnd[]>();

  constructor(
    relations: readonly Uml.UmlRelation[],
    readonly words: Words,
    readonly external: ReadonlyMap<string, string>,
    /** Then the model's notes are left to the data dictionary, which knows those that may be shown. */
    readonly withholdsText: boolean,
  ) {
    for (const { type, source, target, definition } of relations) {
      if (type === "generalization") append(this.#supertypes, source.element.node, target.element);
      if (type !== "association") continue;
      for (const [near, far] of [[source, target] as const, [target, source] as const]) {
        if (far.role || far.navigable || (far === target && !near.navigable))
          append(this.#ends, near.element.node, {
            ...far,
            definition: far.definition || definition,
          });
      }
    }
  }

  /** Notes, as blocks of the document. */
  notes({ definition }: Uml.UmlElement): string {
    return this.withholdsText || !definition
      ? ""
      : `++++\n${passed(definition).slice(3, -3)}\n++++`;
  }

  /** One row for each classifier. */
  summary(classifiers: Uml.UmlClassifier[]): string {
    const { name, definition } = this.words;
    const rows = classifiers.map((each) =>
      row([`${pageLink(each)} ${stereotypesOf(each)}`, this.#words(each)]),
    );
    return ['[cols="2,6",options="header"]', "|===", row([name, definition]), ...rows, "|==="].join(
      "\n",
    );
  }

  /** All that the model says of one classifier. `anchors` go into its first cell. */
  details(each: Uml.UmlClassifier, anchors: string[]): string {
    const { words } = this;
    const constraints = this.withholdsText
      ? []
      : each.constraints.map(({ name, body }) => literal(`${name} ${body}`.trim()));
    const facts = [
      [words.name, anchors.map((anchor) => `[[${anchor}]]`).join("") + pageLink(each)],
      [words.definition, this.#words(each)],
      [words.stereotype, stereotypesOf(each)],
      [words.abstract, each.abstract && words.yes],
      [words.supertypes, this.#supertypes.get(each)?.map(this.#type).join(", ")],
      [words.constraints, constraints.join(passed("<br>") + " ")],
    ].flatMap(([label, value]) => (value ? `h| ${label} 3+| ${value}` : []));
    const group = (label: string, rows: string[][]): string[] =>
      rows.length > 0
        ? [
            row([label, words.type, words.multiplicity, words.definition], "h"),
            ...rows.map((cells) => row(cells)),
          ]
        : [];
    const attributes = each.attributes.map((attribute) => {
      const { name, derived, type, multiplicity } = attribute;
      return [
        literal(derived ? `/${name}` : name),
        type ? this.#type(type) : "",
        literal(multiplicity),
        this.#words(attribute),
      ];
    });
    const ends = (this.#ends.get(each) ?? []).map((end) => [
      literal(end.role),
      this.#type(end.element),
      literal(end.multiplicity),
      this.#words(end),
    ]);
    const values = each.values.map((value) => `| ${literal(value.name)} 3+| ${this.#words(value)}`);
    return [
      '[cols="2,2,1,5"]',
      "|===",
      ...facts,
      ...group(words.attribute, attributes),
      ...group(words.role, ends),
      ...(values.length > 0 ? [`h| ${words.value} 3+h| ${words.definition}`, ...values] : []),
      "|===",
    ].join("\n");
  }

  /** A cell makes a paragraph of its own. */
  #words({ definition }: { definition: string }): string {
    if (this.withholdsText) return "";
    return passed(print(paragraphOf(definition) ?? definition));
  }

  readonly #type = (type: Uml.UmlReference): string => {
    const anchor = !type.node && this.external.get(type.name);
    return anchor ? `<<${anchor},${literal(type.name)}>>` : pageLink(type);
  };
}
