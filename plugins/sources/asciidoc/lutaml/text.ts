// A model's words are text, whatever AsciiDoc would make of them.
import { element, escapeHtml } from "../../../model/html.js";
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

const ENGLISH = {
  package: "% package",
  overview: "% overview",
  tables: "Defining tables",
  elements: "Elements of %",
  information: "Additional information",
  definitions: "Class definitions",
  definedIn: "defined in",
  classes: "Classes",
  data_types: "Data types",
  enums: "Enumerations and code lists",
  name: "Name",
  definition: "Definition",
  stereotype: "Stereotype",
  abstract: "Abstract",
  yes: "yes",
  supertypes: "Subclass of",
  constraints: "Constraints",
  attribute: "Attribute",
  role: "Role",
  value: "Value",
  type: "Type",
  multiplicity: "Multiplicity",
};

export type Words = typeof ENGLISH;

const FRENCH: Words = {
  package: "Paquetage %",
  overview: "Vue d’ensemble de %",
  tables: "Tableaux de définition",
  elements: "Éléments de %",
  information: "Informations complémentaires",
  definitions: "Définitions des classes",
  definedIn: "de",
  classes: "Classes",
  data_types: "Types de données",
  enums: "Énumérations et listes de codes",
  name: "Nom",
  definition: "Définition",
  stereotype: "Stéréotype",
  abstract: "Abstraite",
  yes: "oui",
  supertypes: "Sous-classe de",
  constraints: "Contraintes",
  attribute: "Attribut",
  role: "Rôle",
  value: "Valeur",
  type: "Type",
  multiplicity: "Multiplicité",
};

export const modelWordsIn = (language = "en"): Words =>
  /^fr\b/i.test(language) ? FRENCH : ENGLISH;

export const naming = (phrase: string, name: string): string =>
  phrase.replace("%", () => literal(name));
