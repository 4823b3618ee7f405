import type { Position } from "../../model/finding.js";
import { identifierFault, relativeIdentifier, splitUri, uriKey } from "../../model/identifiers.js";
import { foldPath, pagePath } from "../../model/paths.js";
import type { AnyEntry, Standard } from "../../model/register.js";
import type { Notice } from "../../permanence/notices.js";
import { recommending } from "../examples.js";
import { reservation } from "../reserved-paths.js";
import type { Rule } from "../rule.js";
import { isReachable } from "../claimants.js";
import { about, named, quote } from "../messages.js";

interface Claim {
  /** For the middle of a sentence. */
  name: string;
  uri: string;
  path: string;
  at: Position;
  standard: Standard;
  entry?: AnyEntry;
}

export const pathCollision: Rule = {
  id: "path-collision",
  severity: "error",
  summary: "Two different URIs would be published at one path.",
  details:
    "This covers paths that differ only in letter case (macOS, Windows and Netlify do not tell " +
    "them apart), one path on two hosts, two standards on one core URI, and the paths of the " +
    "site's own pages and files, such as `CORE/document/` and `/search/`.",
  quotesNoText: true,
  failing: recommending({}, { identifier: "/rec/core/Time" }),
  passing: recommending({}, { identifier: "/rec/core/clock" }),
  checkSite(reportIn, { register, permanence }) {
    const cores = new Set<string>();
    const taken = new Map<string, Claim>();
    const clashing = new Set<Standard>();
    const stake = (claim: Claim): boolean => {
      const key = foldPath(claim.path);
      const first = taken.get(key);
      const fault = first ? clash(claim, first) : reservation(key, cores);
      if (!first) taken.set(key, claim);
      if (!fault) return true;
      reportIn(claim.standard)({
        message: `The ${claim.name} ${fault}.`,
        at: claim.at,
        identifier: claim.entry?.identifier,
        hint:
          first && claim.uri === claim.standard.uri && !claim.entry
            ? 'Give each standard a "base" with a path of its own.'
            : undefined,
        related: first && [{ message: `The ${first.name} is defined here.`, at: first.at }],
      });
      return false;
    };

    const byDepth = register.standards.toSorted((a, b) => a.path.length - b.path.length);
    for (const standard of byDepth) {
      const { uri, path, spec } = standard;
      const claim = { name: `standard ${quote(uri)}`, uri, path, at: spec.at, standard };
      if (stake(claim)) cores.add(foldPath(path));
      else clashing.add(standard);
    }
    for (const standard of register.standards) {
      for (const entry of clashing.has(standard) ? [] : standard.allEntries) {
        // Linking has found it a free path.
        if (entry.sort === "definition" && entry.definition.list) continue;
        const { uri, path, at, identifier } = entry;
        const name = named(entry);
        if (isReachable(entry)) {
          stake({ name, uri, path: path!, at, standard, entry });
        } else if (!path && identifier && !identifierFault(identifier)) {
          const message = `The ${name} would take the place of the site's home page.`;
          reportIn(standard)({ message, ...about(entry) });
        }
      }
    }
    const faulty = new Set<Notice>();
    for (const { uri, notice, fate } of permanence.retired()) {
      const path = pagePath(uri, register.siteUrl);
      const holder = taken.get(foldPath(path));
      // A move to another host or letter case may end on the page where it starts.
      if (faulty.has(notice) || holder?.uri === fate.uri) continue;
      const { at, standard } = notice;
      const name = `former URI ${quote(relativeIdentifier(uri, standard.uri))}`;
      if (!stake({ name, uri, path, at, standard })) faulty.add(notice);
    }
  },
};

function clash(claim: Claim, first: Claim): string {
  if (uriKey(claim.uri) === uriKey(first.uri)) {
    return first.entry || claim.entry
      ? `has the same URI as the ${first.name}`
      : "has the same core URI as another standard";
  }
  const hostOf = ({ uri }: Claim): string => uriKey(splitUri(uri).origin);
  return hostOf(claim) === hostOf(first)
    ? `differs only in letter case from the ${first.name}, so many hosts give them one page`
    : `has the same path as the ${first.name}, which is on another host`;
}
