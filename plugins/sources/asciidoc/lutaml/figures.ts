import path from "node:path";
import type { Position } from "../../../model/finding.js";
import type { UmlDiagram } from "../../uml/model.js";
import type { Call } from "../generators.js";
import { imagePath } from "../inline-converter.js";
import type { Catalogue } from "./catalogue.js";
import { literal, pageLink } from "./text.js";

/** The picture that Enterprise Architect exported for a diagram, or else a link to where we draw it. */
export function figureOf(
  diagram: UmlDiagram,
  { base_path: base = "", format = "png" }: Call["named"],
  at: Position,
  catalogue: Catalogue,
): string {
  const { root, files, includes, soften } = catalogue.generation;
  const target = path.posix.join(base, `${diagram.id.replace(/[^\w.-]/g, "")}.${format}`);
  const shown = imagePath(target, root.attributes);
  const refusal = files.refusal(
    path.join(path.dirname(includes.source.start.file), shown),
    Infinity,
  );
  if (refusal) {
    const message = `The picture "${shown}" of the diagram "${diagram.name}" ${refusal.reason}.`;
    soften({ rule: "unsupported-markup", message, at });
    return diagram.parent ? pageLink(diagram.parent, diagram.name) : literal(diagram.name);
  }
  const anchors = catalogue
    .claim(diagram, `figure-${diagram.id}`)
    .map((anchor) => `[[${anchor}]]\n`);
  return `${anchors.join("")}.${literal(diagram.name || diagram.id)}\nimage::${target}[]`;
}
