import { allClauses, type Clause } from "../../model/document.js";
import { undisguise } from "./anchor-names.js";
import type { Parsed } from "./reading.js";
import { nodesOf } from "./tree.js";

/** The anchors that headings get from their words, where the author wrote none. */
export function generatedAnchors(clauses: readonly Clause[], { root, source }: Parsed): string[] {
  const generated = new Set(allClauses(clauses).map(({ anchor }) => anchor));
  for (const node of nodesOf(root)) {
    if (!node.id || (node.context !== "section" && node.context !== "floating_title")) continue;
    const id = undisguise(node.id);
    const isWritten = node.attributes.id || source.text(source.lineOf(node)).includes(`[[${id}`);
    if (isWritten) generated.delete(root.subAttributes(id));
    else generated.add(id);
  }
  return [...generated];
}
