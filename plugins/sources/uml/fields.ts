import type { Definition } from "../../model/definition.js";
import { leadsToElement, MODEL_WORDS } from "../../model/element.js";
import { element, escapeHtml, select } from "../../model/html.js";
import type { Position } from "../../model/finding.js";
import type { RichText, TextLink } from "../../model/text.js";
import type * as Uml from "./model.js";

type Field = Definition["fields"][number];
export type TargetOf = (reference: Uml.UmlReference) => string;

/** For HTML of a model, whose links lead to elements or to the web, and which shows no file. */
export function modelText(html: string, at: Position): RichText {
  const links = select(html, "a[href]").map(({ attributes }) => ({ target: attributes.href!, at }));
  return { html, at, links, assets: [] };
}

const guillemets = (stereotypes: string[]): string =>
  stereotypes.length > 0 ? `«${stereotypes.join(", ")}»` : "";

const spaced = (...parts: (string | false | undefined)[]): string =>
  parts.filter(Boolean).join(" ");
const aside = (words: string): string => words && element("small", {}, escapeHtml(words));
const listOf = (items: string[]): string =>
  items.length > 0 ? element("ul", {}, items.map((item) => `<li>${item}</li>`).join("")) : "";
const rowOf = ([head, ...cells]: string[]): string =>
  `<tr><th scope="row">${head}</th>${cells.map((cell) => `<td>${cell}</td>`).join("")}</tr>`;
const tableOf = (rows: string[][]): string =>
  rows.length > 0 ? `<table><tbody>${rows.map(rowOf).join("")}</tbody></table>` : "";

function constraintHtml({ name, body }: Uml.UmlElement["constraints"][number]): string {
  const code = body.trim() && element("code", {}, escapeHtml(body.trim()));
  return spaced(escapeHtml(name), code);
}

/** The texts of one element. They hold no word of the interface: pages add the heads of tables. */
export class Fields {
  /** Those of the field that is being written. To find them by parsing would double the time. */
  readonly #links: TextLink[] = [];

  constructor(
    readonly owner: Uml.UmlElement & Partial<Omit<Uml.UmlClassifier, "sort">>,
    /** Those that have it at either end. */
    readonly relations: Uml.UmlRelation[],
    readonly targetOf: TargetOf,
  ) {}

  all(notes: string[] = []): Field[] {
    const { stereotypes, abstract, definition, constraints, tags } = this.owner;
    const { owner, attributes = [], values = [], operations = [] } = this.owner;
    const keywords = spaced(guillemets(stereotypes), abstract && "{abstract}");
    const pairs = tags.map(({ name, value }) => [escapeHtml(name), escapeHtml(value)]);
    const valueRow = (each: Uml.UmlAttribute): string[] => [this.#name(each), this.#words(each)];
    return [
      this.#field("definition", this.#notes(definition), MODEL_WORDS),
      this.#field("stereotype", keywords && element("p", {}, escapeHtml(keywords))),
      this.#field(
        "nested-in",
        owner ? element("p", {}, this.#link({ key: "", name: owner.name, node: owner })) : "",
      ),
      this.#suppliers("supertypes", "generalization"),
      this.#suppliers("realizes", "realization"),
      this.#suppliers("dependencies", "dependency"),
      this.#table("attributes", attributes.map(this.#attributeRow)),
      this.#table("associations", this.relations.flatMap(this.#associationRows)),
      this.#table("values", values.map(valueRow)),
      this.#table("operations", operations.map(this.#operationRow)),
      this.#field("constraints", listOf(constraints.map(constraintHtml)), MODEL_WORDS),
      this.#field("notes", this.#notes(listOf(notes)), MODEL_WORDS),
      this.#field("tags", tableOf(pairs), MODEL_WORDS),
    ].filter(({ text }) => text.html !== "");
  }

  #field(name: string, html: string, hiddenBy: Field["hiddenBy"] = []): Field {
    const text = { html, at: this.owner.at, links: this.#links.splice(0), assets: [] };
    return { name, text, hiddenBy };
  }

  #notes(html: string): string {
    for (const link of modelText(html, this.owner.at).links) this.#links.push(link);
    return html;
  }

  /** The definition of a member, with its constraints, initial value and tags. */
  #words({ definition, constraints, tags, initial }: Uml.Words & { initial?: string }): string {
    const pairs = tags.map(({ name, value }) => `${name} = ${value}`);
    const tagged = aside((initial ? [`= ${initial}`, ...pairs] : pairs).join("; "));
    const rules = listOf(constraints.map(constraintHtml));
    return this.#notes(definition) + rules + (tagged && `<p>${tagged}</p>`);
  }

  /** The last cell of each row has the words, and the rest is shown when those are withheld. */
  #table(name: string, rows: string[][], write = tableOf): Field {
    const field = this.#field(name, write(rows), MODEL_WORDS);
    const html = write(rows.map((row) => row.slice(0, -1)));
    const links = field.text.links.filter(({ target }) => leadsToElement(target));
    return { ...field, standIn: { name: `${name}-list`, text: { ...field.text, html, links } } };
  }

  #link(reference: Uml.UmlReference | undefined): string {
    if (!reference) return "";
    const [href, words] = [this.targetOf(reference), escapeHtml(reference.name || "?")];
    if (href) this.#links.push({ target: href, at: this.owner.at });
    return href ? element("a", { href }, words) : words;
  }

  #name({ name, derived, stereotypes }: Uml.UmlAttribute): string {
    return spaced(escapeHtml((derived ? "/" : "") + name), aside(guillemets(stereotypes)));
  }

  #suppliers(name: string, type: Uml.UmlRelation["type"]): Field {
    const rows = this.relations
      .filter((each) => each.type === type && this.#startsHere(each))
      .map((each) => [this.#link(each.target.element), aside(labelOf(each)), this.#words(each)]);
    return this.#table(name, rows, (all) => listOf(all.map((row) => spaced(...row))));
  }

  /** The model itself is no node, so its relations are told by their other end. */
  #startsHere({ source, target }: Uml.UmlRelation): boolean {
    const { id } = this.owner;
    return source.element.node ? source.element.node.id === id : target.element.node?.id !== id;
  }

  readonly #attributeRow = (each: Uml.UmlAttribute): string[] => [
    this.#name(each),
    this.#link(each.type),
    escapeHtml(each.multiplicity),
    this.#words(each),
  ];

  readonly #operationRow = (each: Uml.UmlOperation): string[] => {
    const parameters = each.parameters.map(({ name, type }) =>
      [escapeHtml(name), this.#link(type)].filter(Boolean).join(": "),
    );
    const signature = `${escapeHtml(each.name)}(${parameters.join(", ")})`;
    return [signature, this.#link(each.returns), this.#words(each)];
  };

  /** A row for each far end. A class that is associated with itself has two. */
  readonly #associationRows = (relation: Uml.UmlRelation): string[][] => {
    const { type, source, target, associationClass } = relation;
    if (type !== "association") return [];
    const sides = [[source, target] as const, [target, source] as const];
    return sides
      .filter(([near]) => near.element.node?.id === this.owner.id)
      .map(([near, far]) => [
        spaced(
          escapeHtml(far.role),
          aside(spaced(guillemets(far.stereotypes ?? []), signOf(near, far), labelOf(relation))),
        ),
        spaced(this.#link(far.element), associationClass && `(${this.#link(associationClass)})`),
        escapeHtml(far.multiplicity),
        this.#words(far) + this.#words(relation),
      ]);
  };
}

export function labelOf({ name, stereotypes }: Uml.UmlRelation): string {
  return spaced(guillemets(stereotypes), name);
}

/** The line as a diagram would draw it, with the near end on the left. */
function signOf(near: Uml.UmlEnd, far: Uml.UmlEnd): string {
  const diamond = ({ aggregation }: Uml.UmlEnd): string =>
    aggregation ? { shared: "◇", composite: "◆" }[aggregation] : "";
  const line = ["—", "→", "←", "↔"][Number(!!far.navigable) + 2 * Number(!!near.navigable)];
  return diamond(near) + line + diamond(far);
}
