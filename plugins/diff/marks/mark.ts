import { element, escapeHtml, is, rewrite, type HtmlNode } from "../../model/html.js";
import { SAYS } from "../comparable-text-reader.js";
import { shownOf } from "../comparable-text.js";

/** Ours, and not an `ins` or `del` of the author's. */
export const MARKS = "ins.ss-mark, del.ss-mark";

export function mark(name: "ins" | "del", html: string): string {
  return element(name, { class: "ss-mark" }, html);
}

/** Nodes of the new revision, as rich text again. */
export function kept(nodes: readonly HtmlNode[]): string {
  return rewrite(nodes, `[${SAYS}]`, ({ attributes }) => ({ ...attributes, [SAYS]: undefined }));
}

/** Nodes of the old revision. Its anchors, files and objects may be gone, so they lead nowhere. */
export function inert(nodes: readonly HtmlNode[], withAsides = false): HtmlNode[] {
  return nodes.flatMap((node) => {
    if (typeof node === "string") return node;
    const says = node.attributes[SAYS];
    if (says && node.name !== "math") return escapeHtml(shownOf(says, withAsides));
    const children = inert(node.children, withAsides);
    const attributes = { ...node.attributes, id: undefined, [SAYS]: undefined };
    const copy = { name: node.name, attributes, children };
    return is(node, "[data-object], [data-generated], [href], [src]") ? children : copy;
  });
}
