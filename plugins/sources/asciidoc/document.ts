import path from "node:path";
import { startOf, type Position } from "../../model/finding.js";
import type { SpecContent } from "../../model/spec.js";
import { readHistory } from "../history/yaml.js";
import { mergeMeta } from "../meta.js";
import { emptyContent, type ReadContext } from "../reader.js";
import { parseYaml } from "../yaml/parse.js";
import { blocksHtml } from "./blocks.js";
import { readClauses } from "./clauses.js";
import { Conversion } from "./conversion.js";
import { generatedAnchors } from "./generated-anchors.js";
import { addImpliedAnchors, followClauseLinks } from "./implied-targets.js";
import { readHeader } from "./header.js";
import { asciidocMarkup } from "./markup.js";
import { layoutFinderOf } from "./object-layouts.js";
import { parseAsciidoc } from "./parse.js";
import { sectionsOf, sourceOf, type Node } from "./tree.js";

export async function readDocument(
  file: string,
  text: string,
  context: ReadContext,
): Promise<SpecContent> {
  const content = emptyContent();
  const { document, objects } = content;
  const histories: { yaml: string; at: Position }[] = [];
  let attributes: Node["attributes"] = { docname: path.parse(file).name };

  await parseAsciidoc(text, startOf(file), context, attributes, async (parsed) => {
    const destination = { document, objects, counts: new Map<string, number>() };
    const conversion = new Conversion(parsed, context, destination, blocksHtml);
    content.meta = mergeMeta(await readHeader(conversion, text));
    attributes = { ...parsed.root.attributes, doctitle: undefined, doctype: undefined };
    conversion.layouts = layoutFinderOf(conversion);
    const { clauses, hidden } = await readClauses(conversion);
    document.clauses = clauses;
    conversion.layouts.finish(objects, context.report);
    const implied = addImpliedAnchors(objects, conversion.cited);
    document.generated = [...implied, ...generatedAnchors(clauses, parsed)];
    followClauseLinks(objects, clauses);
    for (const block of hidden.flatMap(sectionsOf).flatMap(historyBlocks)) {
      const line = parsed.source.lineOf(block) + 1;
      histories.push({ yaml: sourceOf(block), at: parsed.source.position(line) });
    }
    for (const finish of parsed.generation.afterwards) await finish(content);
  });

  const markup = asciidocMarkup(context, document, attributes);
  content.history = histories
    .flatMap(({ yaml, at }) => parseYaml(yaml, at, context.report))
    .flatMap((data) => readHistory(data, markup, context.report));
  await markup.finish();
  return content;
}

function historyBlocks(section: Node): Node[] {
  if (!/^document history$/i.test(section.rawTitle ?? "")) return [];
  return section.blocks.filter(({ context }) => context === "listing" || context === "literal");
}
