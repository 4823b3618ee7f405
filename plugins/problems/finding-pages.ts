import type { Clause } from "../model/document.js";
import { toUri, uriKey } from "../model/identifiers.js";
import { groupBy, remembered } from "../model/lists.js";
import type { AnyEntry, Standard } from "../model/register.js";
import type { Contribution, Page, Site } from "../site/site.js";
import type { PublicFinding } from "../reports/public-findings.js";
import { tallyByRule } from "../reports/report.js";
import { byTopClause } from "./by-clause.js";
import { groupsOf } from "./groups.js";

// The rest are one link away, and a banner must not bury its page.
const IN_BANNER = 10;

/** `CORE/problems/`, and on each page the findings that concern it. */
export function findingPages(site: Site, all: readonly PublicFinding[]): Contribution {
  const { register } = site;
  const ofStandard = groupBy(all, ({ standard }) => standard);
  const entryOf = ({ identifier, standard }: PublicFinding): AnyEntry | undefined =>
    identifier
      ? register.claimants.get(uriKey(toUri(identifier, standard)))?.find((each) => each.path)
      : undefined;
  const ofObject = groupBy(all, entryOf);
  const allOf = (standard: Standard): PublicFinding[] => ofStandard.get(standard.uri) ?? [];
  const sorted = new Map<Standard, Map<Clause, PublicFinding[]>>();
  // Pages may share this without `memoise`, since it is among the `facts`.
  const byClause = (standard: Standard): Map<Clause, PublicFinding[]> =>
    remembered(sorted, standard, () => byTopClause(standard, allOf(standard), entryOf));
  const pathOf = (standard: Standard): string => `${standard.path}problems/`;
  const viewsOf = (findings: PublicFinding[], linked: boolean): object[] =>
    findings.map((each) => {
      const path = linked && site.features.has("pages") ? entryOf(each)?.path : undefined;
      return {
        ...each.view,
        href: path && site.href(path),
      };
    });

  const pageOf = (standard: Standard): Page => ({
    path: pathOf(standard),
    template: "problems/page",
    title: site.labels(standard).problems!,
    standard,
    unlisted: true,
    view: () => ({
      ...countsOf(allOf(standard)),
      tallies: tallyByRule(allOf(standard)),
      findings: viewsOf(allOf(standard), true),
      ...groupsOf(allOf(standard), (some) => viewsOf(some, true)),
      withholds: standard.hidden.size > 0,
    }),
  });

  const shownOn = ({ entry, clause, path }: Page, standard: Standard): PublicFinding[] => {
    if (entry) return ofObject.get(entry) ?? [];
    if (clause) return byClause(standard).get(clause) ?? [];
    const isDocument = path === `${standard.path}document/`;
    return isDocument || path === standard.path ? allOf(standard) : [];
  };

  // A file that does not parse takes its pages along, so an editor who has one open lands on the 404 page.
  const isUnreadable = ({ rule }: PublicFinding): boolean => rule === "syntax";
  const unreadable = site.live
    ? register.standards.find((standard) => allOf(standard).some(isUnreadable))
    : undefined;
  const syntaxErrors = unreadable ? allOf(unreadable).filter(isUnreadable) : [];

  return {
    pages: register.standards.map(pageOf),
    facts: (standard) => [
      allOf(standard),
      byClause(standard),
      standard.allEntries.map((entry) => ofObject.get(entry)),
    ],
    tabs(standard) {
      const { length } = allOf(standard);
      return length > 0
        ? [{ label: `${site.labels(standard).problems} (${length})`, path: pathOf(standard) }]
        : [];
    },
    slots: {
      banner(page) {
        const { entry } = page;
        const standard = page.standard ?? unreadable;
        const shown = page.standard ? shownOn(page, page.standard) : syntaxErrors;
        if (!standard || shown.length === 0) return undefined;
        const view = {
          ...countsOf(shown),
          findings: viewsOf(shown.slice(0, entry ? undefined : IN_BANNER), !entry),
          isOpen: site.live && (entry !== undefined || !page.standard),
          href: site.href(pathOf(standard)),
        };
        return site.template("problems/banner", view, standard);
      },
      badge(entry) {
        const [worst] = ofObject.get(entry) ?? [];
        return (
          worst && site.template("problems/badge", { severity: worst.severity }, entry.standard)
        );
      },
    },
  };
}

function countsOf(findings: readonly PublicFinding[]): { errors: number; warnings: number } {
  const errors = findings.filter(({ severity }) => severity === "error").length;
  return { errors, warnings: findings.length - errors };
}
