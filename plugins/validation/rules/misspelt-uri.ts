import { isDeepStrictEqual } from "node:util";
import type { Position } from "../../model/finding.js";
import { isAbsolute, pathUnder, uriKey } from "../../model/identifiers.js";
import { KIND, KINDS } from "../../model/kinds.js";
import { pathAndParents } from "../../model/paths.js";
import type { AnyEntry, Standard } from "../../model/register.js";
import { ownerOf, resolveTarget } from "../../model/resolve.js";
import { saying } from "../examples.js";
import type { Rule, Fault } from "../rule.js";
import { urisInCode } from "../spelt-uris.js";
import { textsIn, relationsIn } from "../texts.js";
import { adviceOn } from "../dead-ends.js";
import { quote } from "../messages.js";

// What an author writes for a name that the reader is to fill in, or for the start of a series.
const PATTERN = /[{}*$…?]|\.\.\.|\/(?:req|rec|per|conf|ats)\/?$/;
const VERSION = /^v?(?:\d{1,2}(?:\.\d+)*|(?:19|20)\d\d)$/;

export const misspeltUri: Rule = {
  id: "misspelt-uri",
  severity: "warning",
  summary: "One of the standard's own URIs is misspelt in code, or is given under another version.",
  details:
    "Implementers copy URIs from examples. In code, a URI that lies among those of the objects " +
    "must be that of one. Anywhere, a URI must not differ from that of an object in the last " +
    "segment of the base alone, unless that edition is loaded or given with `--external`.",
  failing: saying("A sensor claims `https://example.org/readings/conf/core1`."),
  passing: saying("A sensor claims `https://example.org/readings/conf/core`."),
  check(standard, report, context) {
    // A URI is copied about, and a version is out of date all at once: each is one finding.
    const causes = new Map<string, Fault & Required<Pick<Fault, "related">>>();
    const add = (cause: string, finding: Fault): void => {
      const first = causes.get(cause);
      const { message, at } = finding;
      if (!first) causes.set(cause, { ...finding, related: [] });
      else if (![first, ...first.related].some((each) => isDeepStrictEqual(each.at, at)))
        first.related.push({ message, at });
    };
    const checkVersion = (uri: string, locate: () => Position, entry?: AnyEntry): void => {
      const found = twinOf(uri, standard);
      if (!found) return;
      add(found.version, {
        message: `The URI ${quote(uri)} differs from one of this standard only in the version.`,
        at: locate(),
        identifier: entry?.identifier || undefined,
        hint: `Did you mean ${quote(found.twin.uri)}?`,
      });
    };

    for (const [entry, relation, { type, reference }] of relationsIn(standard)) {
      // To implement or to cite an earlier edition is usual.
      if (relation === "implements" || relation === "references") continue;
      if (type === "external") checkVersion(reference.target, () => reference.at, entry);
    }
    for (const { text, entry } of textsIn(standard)) {
      for (const { target, at } of text.links) checkVersion(target, () => at, entry);
    }
    let folders: Set<string> | undefined;
    for (const { uri, entry, locate } of urisInCode(standard, context.sources)) {
      checkVersion(uri, locate, entry);
      const target = resolveTarget(standard, uri);
      if (target.type !== "unresolved" || target.within !== standard || PATTERN.test(uri)) continue;
      folders ??= new Set(standard.entries.flatMap(({ key }) => [...pathAndParents(key)]));
      const series = /^\/[^/]+/.exec(pathUnder(uri, standard.uri) ?? "")?.[0];
      if (!folders.has(uriKey(standard.uri + series)) || folders.has(uriKey(target.uri!))) continue;
      const at = locate();
      const kinds = KINDS.filter((kind) => KIND[kind].series.includes(series?.slice(1) ?? ""));
      const deadEnd = { ...target, written: uri, at, standard, kinds: kinds[0] && kinds };
      add(uri, {
        message: `The URI ${quote(uri)} is not defined.`,
        at,
        identifier: entry?.identifier || undefined,
        hint: adviceOn(deadEnd, context).hint,
      });
    }
    causes.forEach((finding) => report(finding));
  },
};

/** The entry that has this URI, but for the version that its base ends in. */
function twinOf(
  uri: string,
  { uri: base, register }: Standard,
): { twin: AnyEntry; version: string } | undefined {
  const cut = base.lastIndexOf("/");
  if (!isAbsolute(uri) || !VERSION.test(base.slice(cut + 1))) return undefined;
  const [, version = "", rest] =
    /^\/([^/]+)(\/[^#]*[^#/])/.exec(pathUnder(uri, base.slice(0, cut)) ?? "") ?? [];
  if (!VERSION.test(version) || ownerOf(register, uri)) return undefined;
  const twin = register.claimants.get(uriKey(base + rest))?.[0];
  return twin && { twin, version };
}
