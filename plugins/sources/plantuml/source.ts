import { element, holds } from "../../model/html.js";

/** What readers write for a diagram. It stays so where the diagram cannot be drawn. */
export const DIAGRAM_SOURCE = "pre.diagram";

export function holdsDiagram(html: string): boolean {
  return html.includes("plantuml") && holds(html, DIAGRAM_SOURCE);
}

export function isPlantUml(language = ""): boolean {
  return /^(?:plantuml|puml)$/i.test(language);
}

/** `code` is HTML. */
export function diagramSource(code: string): string {
  return element("pre", { class: "diagram" }, element("code", { "data-lang": "plantuml" }, code));
}
