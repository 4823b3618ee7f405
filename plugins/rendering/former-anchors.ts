import { append } from "../model/lists.js";
import type { AnyEntry, Standard } from "../model/register.js";
import { anchorMoves } from "../permanence/anchors.js";
import { memoise } from "./memoise.js";

/** The names that `moved` keeps alive, by the anchor or the object that each now leads to. */
export const formerAnchors = memoise((standard: Standard) => {
  const former = new Map<string | AnyEntry, string[]>();
  for (const { id, target } of anchorMoves(standard)) {
    if (!target || standard.anchors.has(id)) continue;
    const { anchor } = target;
    const isObject = target.type === "object" && anchor?.type !== "element";
    append(former, isObject ? target.entry : anchor!.id, id);
  }
  return former;
});
