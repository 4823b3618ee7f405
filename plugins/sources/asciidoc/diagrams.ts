import path from "node:path";
import { escapeHtml } from "../../model/html.js";
import { diagramSource, isPlantUml } from "../plantuml/source.js";
import type { Conversion } from "./conversion.js";
import { sourceOf, styleOf, type Node } from "./tree.js";

const MACRO = /^plantuml(?:_image)?::([^\s[][^[\n]*)\[.*\]$/;

/** The HTML of a `[plantuml]` block or a `plantuml::FILE[]`; undefined for any other block. */
export function diagramHtml(node: Node, conversion: Conversion): string | undefined {
  if (node.lines && isPlantUml(styleOf(node))) {
    // Only attributes apply: "<1>" and "--" are PlantUML's own.
    const subs = node.attributes.subs?.includes("attributes");
    const source = subs ? conversion.root.subAttributes(sourceOf(node)) : sourceOf(node);
    return diagramSource(escapeHtml(source.replace(/^\n+|(?<!\n)\n+$/g, "")));
  }
  const target = node.context === "paragraph" && MACRO.exec(sourceOf(node))?.[1];
  if (!target) return undefined;
  const { files, report, root, source } = conversion;
  const at = conversion.positionOf(node);
  // Asciidoctor Diagram starts from the file that holds the macro, and Metanorma from the document.
  const places = [at, source.start].map(({ file }) =>
    path.resolve(path.dirname(file), root.subAttributes(target)),
  );
  const file = places.find((each) => !files.refusal(each)) ?? places[0]!;
  // A standard that names a missing diagram has always passed.
  const text = files.text(file, (finding) => report({ ...finding, harmless: true }), at);
  if (text === undefined) return `<p>${escapeHtml(sourceOf(node))}</p>`;
  for (const line of text.split("\n")) conversion.budget.chargeLine(line);
  return diagramSource(escapeHtml(text.trimEnd()));
}
