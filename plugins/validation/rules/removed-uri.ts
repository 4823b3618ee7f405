import { LISTS } from "../../model/definition.js";
import { pathUnder, uriKey } from "../../model/identifiers.js";
import type { AnyEntry, Standard } from "../../model/register.js";
import type { Rule } from "../rule.js";
import { counted, definedHere, kindWords, quote } from "../messages.js";
import { misreadUris } from "../misread-uris.js";
import type { LockedUri } from "../../permanence/lock-file.js";
import type { Fate } from "../../permanence/permanence.js";

const lock = `format 1

https://example.org/readings standard .
https://example.org/readings/req/core/unit requirement 1`;

export const removedUri: Rule = {
  id: "removed-uri",
  severity: "error",
  summary: "A URI that the lock file holds is no longer published.",
  details:
    "See [Permanence](permanence.md). It is a warning where the source is as it was, and an earlier " +
    "release read another URI from it. It is one too for a term or an element of a model, whose " +
    "URI no editor chose, unless the rule's severity is set.",
  quotesNoText: true,
  failing: { "specsite.lock": lock },
  passing: {
    "specsite.lock": lock,
    "_meta.yaml": "base: https://example.org/readings\nmoved:\n  /req/core/unit: /req/core/units",
  },
  checkSite(reportIn, { permanence, sources, severities }) {
    for (const { locked, standard, isLoaded } of permanence.promised) {
      const report = reportIn(standard);
      const isGone = (uri: string): boolean => {
        if (permanence.live(uri)) return false;
        const notice = permanence.noticeFor(uri);
        // A notice that itself leads nowhere has its own finding, which covers all under it.
        return (
          !notice || (isLost(permanence.fateOf(uri)) && !isLost(permanence.fateOf(notice.uri)))
        );
      };
      const gone = locked.uris.filter(({ uri }) => isGone(uri));
      if (gone.length === 0 && isLoaded) continue;
      const isMisread = misreadUris(locked, standard, sources);
      if (!isLoaded && isGone(locked.uri) && gone.length === locked.uris.length) {
        report({
          message: `The standard ${quote(locked.uri)} was published, with ${counted(gone.length, "URI")} under it, and is gone.`,
          at: locked.at,
          harmless: isMisread(locked.uri),
          hint: standard
            ? `Its source now has the core URI ${standard.uri}. If that is meant, add under "moved": ${locked.uri}: /`
            : 'Add its source again, or name it under "moved" or "withdrawn" in another standard.',
        });
        continue;
      }
      if (!isLoaded && isGone(locked.uri)) gone.unshift(locked);

      const successorOf = successors(gone.length > 0 ? standard : undefined, locked.uris);
      for (const each of gone) {
        const { uri, kind, at } = each;
        const identifier = (isLoaded && pathUnder(uri, locked.uri)) || uri;
        const successor = successorOf(each);
        report({
          message: `The ${kind ? kindWords(kind) : "URI"} ${quote(identifier)} was published, and is gone.`,
          at,
          identifier,
          gone: uri,
          harmless:
            isMisread(uri) ||
            (isMade(each, locked.uri) && !severities.isSet("removed-uri", standard)),
          hint: successor
            ? `If it is now ${quote(successor.identifier)}, say so under "moved" in _meta.yaml; else name it under "withdrawn".`
            : 'Name it in _meta.yaml, under "moved" with its new identifier or under "withdrawn" with the reason.',
          related: successor && [definedHere(successor)],
        });
      }
    }
  },
};

/** True for a term or an element of a model. */
function isMade({ uri, number }: LockedUri, core: string): boolean {
  const rest = pathUnder(uri, core) ?? "";
  return number === "" && Object.values(LISTS).some((folder) => rest.startsWith(`${folder}/`));
}

function isLost({ type }: Fate): boolean {
  return type === "lost" || type === "loop";
}

/** An object that is new, and has the same last segment or the same number, may be the old one. */
function successors(
  standard: Standard | undefined,
  locked: readonly LockedUri[],
): (gone: LockedUri) => AnyEntry | undefined {
  const known = new Set(standard && locked.map(({ uri }) => uriKey(uri)));
  const marksOf = ({ uri, kind, number }: LockedUri): string[] => [
    `${kind} ${uri.slice(uri.lastIndexOf("/"))}`,
    ...(number ? [`${kind} ${number}`] : []),
  ];
  const byMark = new Map<string, AnyEntry>();
  for (const entry of standard?.allEntries ?? []) {
    if (entry.path && !known.has(entry.key))
      for (const mark of marksOf(entry)) byMark.set(mark, entry);
  }
  return (gone) =>
    marksOf(gone)
      .map((mark) => byMark.get(mark))
      .find(Boolean);
}
