import type { Position } from "../../model/finding.js";
import { nearest } from "../../model/suggest.js";
import { anchorMoves, writtenAnchors } from "../../permanence/anchors.js";
import type { Rule } from "../rule.js";
import { counted, quote } from "../messages.js";

const files = {
  "specsite.lock": "format 2\n\nhttps://example.org/readings standard .\nanchor probes",
  "text.md": "## Sensors {#sensors}\n\nA sensor makes readings.",
};

// More than this go together, with a file or a clause that is left out.
const MOST_APART = 5;

export const removedAnchor: Rule = {
  id: "removed-anchor",
  severity: "warning",
  summary: "An anchor that the lock file holds is no longer in the document.",
  details: "See [Permanence](permanence.md#anchors).",
  quotesNoText: true,
  failing: files,
  passing: {
    ...files,
    "_meta.yaml": 'base: https://example.org/readings\nmoved:\n  "#probes": "#sensors"',
  },
  check(standard, report, { permanence }) {
    const { anchors, spec } = standard;
    const { moved = [], withdrawn = [] } = spec.meta;
    const named = new Set([...moved, ...withdrawn].map(({ identifier }) => identifier));
    const locked = permanence.promised.flatMap((each) =>
      each.isLoaded && each.standard === standard ? each.locked.anchors : [],
    );
    const gone = locked.filter(({ id }) => !anchors.has(id) && !named.has(`#${id}`));
    const advice =
      'under "moved" with the anchor that it has now, or under "withdrawn" with the reason';
    const describe = ({ id, at }: (typeof gone)[number]): { message: string; at: Position } => ({
      message: `The anchor ${quote(`#${id}`)} was published, and is gone.`,
      at,
    });

    if (gone.length > MOST_APART) {
      const hint = `So are ${counted(gone.length - 1, "other")}. Name each in _meta.yaml, ${advice}.`;
      report({ ...describe(gone[0]!), hint, related: gone.slice(1).map(describe) });
    } else if (gone.length > 0) {
      const known = new Set(locked.map(({ id }) => id));
      const fresh = writtenAnchors(standard).flatMap(({ id }) => (known.has(id) ? [] : id));
      for (const each of gone) {
        const successor =
          gone.length === 1 && fresh.length === 1 ? fresh[0] : nearest(each.id, fresh);
        const hint = successor
          ? `If it is now "#${successor}", write under "moved" in _meta.yaml: "#${each.id}": "#${successor}"`
          : `Name it in _meta.yaml, ${advice}.`;
        report({ ...describe(each), hint });
      }
    }

    for (const { id, notice, target, isPassedOn } of anchorMoves(standard)) {
      const { identifier, value, at } = notice;
      const fault = anchors.has(id)
        ? "is moved, but it is still defined"
        : !target &&
          !isPassedOn &&
          `is moved to ${quote(value)}, which is no place in this document`;
      if (fault) report({ message: `The anchor ${quote(identifier)} ${fault}.`, at });
    }
  },
};
