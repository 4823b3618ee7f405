// A model's words are text, whatever AsciiDoc would make of them.
import { element, escapeHtml } from "../../../model/html.js";
import { translated } from "../../translated.js";
import { elementHref, type UmlElement, type UmlReference } from "../../uml/model.js";

/** HTML as a piece of one line, in which no sign ends a cell or starts a macro. */
export function passed(html: string): string {
  const inert = html
    .replace(/\s*\n\s*/g, " ")
    .replace(/[|+[\]{}\\]/g, (sign) => `&#${sign.charCodeAt(0)};`);
  return inert && `+++${inert}+++`;
}

export function literal(text: string): string {
  return /^[\p{L}\p{N}]+(?:[ _.-][\p{L}\p{N}]+)*$/u.test(text) ? text : passed(escapeHtml(text));
}

/** To the page of an element in the data dictionary. */
export function pageLink(target: UmlElement | UmlReference, words = target.name): string {
  const href = elementHref(target);
  return href ? passed(element("a", { href }, escapeHtml(words))) : literal(words);
}

export const modelWordsIn = translated({
  package: ["% package", "Paquetage %"],
  overview: ["% overview", "Vue d’ensemble de %"],
  tables: ["Defining tables", "Tableaux de définition"],
  elements: ["Elements of %", "Éléments de %"],
  information: ["Additional information", "Informations complémentaires"],
  definitions: ["Class definitions", "Définitions des classes"],
  definedIn: ["defined in", "de"],
  classes: ["Classes", "Classes"],
  data_types: ["Data types", "Types de données"],
  enums: ["Enumerations and code lists", "Énumérations et listes de codes"],
  name: ["Name", "Nom"],
  definition: ["Definition", "Définition"],
  stereotype: ["Stereotype", "Stéréotype"],
  abstract: ["Abstract", "Abstraite"],
  yes: ["yes", "oui"],
  supertypes: ["Subclass of", "Sous-classe de"],
  constraints: ["Constraints", "Contraintes"],
  attribute: ["Attribute", "Attribut"],
  role: ["Role", "Rôle"],
  value: ["Value", "Valeur"],
  type: ["Type", "Type"],
  multiplicity: ["Multiplicity", "Multiplicité"],
});

export type Words = ReturnType<typeof modelWordsIn>;

export const naming = (phrase: string, name: string): string =>
  phrase.replace("%", () => literal(name));
