import { partFragment } from "../../model/anchors.js";
import { splitPartLink } from "../../model/cited-parts.js";
import type { Position } from "../../model/finding.js";
import { decodePath } from "../../model/identifiers.js";
import { RELATIONS, type Part } from "../../model/object.js";
import type { AnyEntry, Entry, Target } from "../../model/register.js";
import { resolveTarget } from "../../model/resolve.js";
import { absence, hintFor, isCitation } from "../unresolved-links.js";
import type { Rule } from "../rule.js";
import { textsIn } from "../texts.js";
import { definedHere, named, quote } from "../messages.js";

const linkingTo = (anchor: string): string =>
  `## Scope\n\nSee [](#${anchor}).\n\n## Sensors\n\nA sensor makes readings.`;

export const brokenLink: Rule = {
  id: "broken-link",
  severity: "error unless draft",
  summary: "A cross-reference, a citation, an image or a link to a file leads nowhere.",
  details: "Links to other sites are not fetched.",
  failing: { "text.md": linkingTo("sensor") },
  passing: { "text.md": linkingTo("sensors") },
  check(standard, report, context) {
    const { register, lost } = context;
    const rule = "broken-link";
    const check = (found: Target, target: string, at: Position, entry?: AnyEntry): void => {
      const place = { at, identifier: entry?.identifier || undefined };
      if (found.type === "unresolved" && !lost.mentions(found.uri)) {
        const part = found.uri === undefined && splitPartLink(target);
        const message = `The link leads to ${quote(part ? `#${part.place}` : target)}, which ${absence(found, standard)}.`;
        report({ rule, message, ...place, hint: hintFor(found, target, standard, context) });
      } else if (
        found.type === "object" &&
        found.fragment &&
        !hasFragment(found.entry, found.fragment)
      ) {
        const message = `The link leads to ${quote(target)}, but the ${named(found.entry)} has no such anchor.`;
        report({ rule, message, ...place, related: [definedHere(found.entry)] });
      }
    };
    for (const { text, entry } of textsIn(standard)) {
      for (const { target, at, places } of text.links) {
        if (places || (entry?.sort === "object" && isRelationOf(entry, target))) continue;
        check(resolveTarget(register, standard, target), target, at, entry);
      }
      for (const { written, at, found } of text.assets) {
        if (found) continue;
        const message = `The file ${quote(written)} does not exist, or lies outside the root.`;
        report({ rule, message, at, identifier: entry?.identifier || undefined });
      }
    }
    for (const entry of standard.entries) {
      for (const relation of RELATIONS) {
        for (const link of entry.links[relation]) {
          if (isCitation(link, relation))
            check(link, link.reference.target, link.reference.at, entry);
        }
      }
    }
  },
};

/** A reader may keep the author's own link as the words of a relation, which is checked as such. */
function isRelationOf({ object }: Entry, target: string): boolean {
  return RELATIONS.some((relation) =>
    object[relation].some((each) => each.text && each.target === target),
  );
}

/** The ids of the site's own elements start with "ss-". */
function hasFragment({ object, standard }: Entry, written: string): boolean {
  const fragment = decodePath(written);
  const isAmong = (series: "part" | "step", parts: Part[], outer: string[]): boolean =>
    parts.some((part) => {
      const labels = [...outer, part.label!];
      return partFragment(series, labels) === fragment || isAmong(series, part.parts, labels);
    });
  return (
    fragment.startsWith("ss-") ||
    standard.anchors.has(fragment) ||
    isAmong("part", object.parts, []) ||
    isAmong("step", object.steps, [])
  );
}
