import path from "node:path";
import { partFragment } from "../../model/anchors.js";
import { splitPartLink } from "../../model/cited-parts.js";
import { select, wordsOf } from "../../model/html.js";
import { decodePath } from "../../model/identifiers.js";
import { RELATIONS, labelledParts, type Part } from "../../model/object.js";
import type { Entry } from "../../model/register.js";
import { resolveTarget } from "../../model/resolve.js";
import type { RichText } from "../../model/text.js";
import { absence, adviceOn, deadEndOf, isCitation, type DeadEnd } from "../dead-ends.js";
import { saying } from "../examples.js";
import { withNearFile } from "../hints/near-files.js";
import type { Rule } from "../rule.js";
import { textsIn, relationsIn } from "../texts.js";
import { definedHere, named, quote } from "../messages.js";

export const brokenLink: Rule = {
  id: "broken-link",
  severity: "error unless draft",
  summary: "A cross-reference, a citation, an image or a link to a file leads nowhere.",
  details:
    "Links to other sites are not fetched. A place that another part of the standard lacks is a warning.",
  failing: saying("See [](#scopes)."),
  passing: saying("See [](#scope)."),
  check(standard, report, context) {
    const { sources } = context;
    const reportDead = (end: DeadEnd): void => {
      const { written, uri, at, entry, within } = end;
      const part = uri === undefined && splitPartLink(written);
      report({
        message: `The link leads to ${quote(part ? `#${part.place}` : written)}, which ${absence(end)}.`,
        at,
        identifier: entry?.identifier || undefined,
        ...adviceOn(end, context),
        // The link still leads to the other part, whose edition may not be the one that is cited.
        harmless: part && within !== standard ? true : undefined,
      });
    };
    for (const { text, entry } of textsIn(standard)) {
      const identifier = entry?.identifier || undefined;
      let shown: Map<string, string> | undefined;
      for (const { target, at, places } of text.links) {
        if (places || (entry?.sort === "object" && isRelationOf(entry, target))) continue;
        const found = resolveTarget(standard, target);
        if (found.type === "unresolved") {
          const words = (shown ??= wordsOfLinks(text)).get(target);
          reportDead({ ...found, written: target, at, standard, entry, words });
        } else if (
          found.type === "object" &&
          found.fragment &&
          !hasFragment(found.entry, found.fragment)
        ) {
          const message = `The link leads to ${quote(target)}, but the ${named(found.entry)} has no such anchor.`;
          report({ message, at, identifier, related: [definedHere(found.entry)] });
        }
      }
      for (const { written, at, found, missingFile } of text.assets) {
        if (found) continue;
        const message = `The file ${quote(written)} does not exist, or lies outside the root.`;
        const folder = missingFile && folderOf(missingFile, written);
        report(withNearFile({ message, at, identifier, missingFile }, standard, sources, folder));
      }
    }
    for (const [entry, relation, link] of relationsIn(standard))
      if (isCitation(link, relation)) reportDead(deadEndOf(entry, relation, link));
  },
};

function wordsOfLinks({ html }: RichText): Map<string, string> {
  const links = select(html, "a[href]").toReversed();
  return new Map(links.map(({ attributes, children }) => [attributes.href!, wordsOf(children)]));
}

/** The folder that a path starts from, unless it leaves that. */
function folderOf(file: string, written: string): string | undefined {
  const end = path.join(path.sep, written.replaceAll("\\", "/"));
  return file.endsWith(end) && !written.startsWith("..") ? file.slice(0, -end.length) : undefined;
}

/** A reader may keep the author's own link as the words of a relation, which is checked as such. */
function isRelationOf({ object }: Entry, target: string): boolean {
  return RELATIONS.some((relation) =>
    object[relation].some((each) => each.text && each.target === target),
  );
}

/** The ids of the site's own elements start with "ss-". */
function hasFragment({ object, standard }: Entry, written: string): boolean {
  const fragment = decodePath(written);
  const isAmong = (series: "part" | "step", parts: Part[]): boolean =>
    labelledParts(parts).some(([, labels]) => partFragment(series, labels) === fragment);
  return (
    fragment.startsWith("ss-") ||
    standard.anchors.has(fragment) ||
    isAmong("part", object.parts) ||
    isAmong("step", object.steps)
  );
}
