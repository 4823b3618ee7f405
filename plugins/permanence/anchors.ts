import type { Anchor, Standard, Target } from "../model/register.js";
import { resolveTarget } from "../model/resolve.js";
import type { Retirement } from "../model/spec.js";

/** A line under `moved` or `withdrawn` that names an anchor of the document, and no URI. */
export function isAnchorNotice(identifier: string): boolean {
  return /^#\S+$/.test(identifier);
}

/** The anchors that an editor chose, and so may have given to others. */
export function writtenAnchors({ anchors, spec }: Standard): Anchor[] {
  const generated = new Set(spec.document.generated);
  return [...anchors.values()].filter(
    ({ id, type }) => type !== "footnote" && !generated.has(id) && isAnchorNotice(`#${id}`),
  );
}

export interface AnchorMove {
  id: string;
  notice: Retirement;
  /** Where it leads in the end. Absent unless that is a place of this standard's document. */
  target?: Extract<Target, { type: "anchor" | "object" }>;
  /** It leads to an anchor that is withdrawn, or that has a line of its own. */
  isPassedOn: boolean;
}

export function anchorMoves(standard: Standard): AnchorMove[] {
  const { moved = [], withdrawn = [] } = standard.spec.meta;
  const notices = moved.filter(({ identifier }) => isAnchorNotice(identifier));
  const steps = new Map(notices.map(({ identifier, value }) => [identifier, value]));
  return notices.map((notice) => {
    const passed = new Set<string>();
    let end = notice.value;
    while (steps.has(end) && !standard.anchors.has(end.slice(1)) && !passed.has(end)) {
      passed.add(end);
      end = steps.get(end)!;
    }
    const found = resolveTarget(standard, end);
    const isHere =
      (found.type === "anchor" && found.anchor.standard === standard) ||
      (found.type === "object" && found.entry.standard === standard);
    return {
      id: notice.identifier.slice(1),
      notice,
      target: isHere ? found : undefined,
      isPassedOn: passed.has(end)
        ? false
        : passed.size > 0 || withdrawn.some(({ identifier }) => identifier === end),
    };
  });
}
