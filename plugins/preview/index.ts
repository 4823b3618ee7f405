import type { Changes } from "../diff/changes.js";
import { nameOf } from "../diff/names.js";
import type { ComparingFeature, Revisions } from "../diff/revisions.js";
import { withoutFolder } from "../git/repository.js";
import { comparisonsOf } from "../rendering/across-editions.js";
import { labelFor } from "../site/labels.js";
import { SpecsiteError } from "../model/finding.js";
import { element } from "../model/html.js";
import { ASSETS_PATH } from "../model/paths.js";
import type { Standard } from "../model/register.js";
import { remembered } from "../model/lists.js";
import { textsOfSpec } from "../model/spec-texts.js";
import { noteRead, UNWATCHED } from "../site/reads.js";
import type { Contribution, Page, Site } from "../site/site.js";
import { hostBuildOf, previewOf } from "../site/host.js";
import { fragmentOf, statusesOf } from "./status.js";

/** The changes to a standard, or why they are not known. */
type Outcome = Changes | { problem: string };

/** Badges and marks say "this pull request changed it", and have no room for a doubt. */
const isCertain = (outcome: Outcome): outcome is Changes & {} =>
  "comparison" in outcome && !outcome.doubt;

const pathOf = (standard: Standard): string => `${standard.path}changes/`;

export const contribute: ComparingFeature = async (site, revisions) => {
  const outcomes = await compareStandards(site, revisions);
  const changes = outcomes.size > 0 ? await changesContribution(site, outcomes) : {};
  const preview = previewOf(site.options);
  const pairs = site.features.has("pages") ? site.register.standards.flatMap(comparisonsOf) : [];
  if (pairs.length > 0) {
    const { comparisonPages } = await import("./editions.js");
    changes.pages = [...(changes.pages ?? []), ...comparisonPages(site, pairs)];
  }
  if (!preview) return changes;

  const certain = [...outcomes].flatMap(([standard, outcome]) =>
    isCertain(outcome) ? { standard, comparison: outcome.comparison } : [],
  );
  const marked =
    certain.length > 0 ? (await import("./marks.js")).marksInPlace(certain, site) : undefined;
  const banners = new Map<Standard | undefined, string>();
  const bannerOf = (standard: Standard | undefined, hasMarks: boolean): string => {
    const compared = [...outcomes.keys()].filter((each) => each === (standard ?? each));
    const links = compared.map((each) => ({
      href: site.href(pathOf(each)),
      title:
        compared.length > 1 && (each.spec.meta.reference ?? each.spec.meta.title ?? each.spec.name),
    }));
    return site.template("preview/banner", { number: preview.number, links, hasMarks }, standard);
  };
  const banner = ({ standard, template }: Page): string => {
    // A list of changes makes no sense without its marks.
    if (template.startsWith("preview/")) return bannerOf(standard, false);
    return remembered(banners, standard, () => bannerOf(standard, Boolean(marked)));
  };
  const script = element(
    "script",
    { type: "module", src: site.href(`${ASSETS_PATH}marks.js`) },
    "",
  );
  const head = (): string => `<meta name="robots" content="noindex">${marked ? script : ""}`;
  return {
    ...changes,
    facts: (standard) => [
      changes.facts?.(standard),
      marked && textsOfSpec(standard.spec).map((text) => marked.get(text)),
    ],
    marked: marked && ((text) => marked.get(text)),
    slots: { ...changes.slots, head, banner },
  };
};

/** A comparison that the user asked for must succeed. One that the host implies need not. */
async function compareStandards(
  { register, options, warn }: Site,
  revisions: () => Promise<Revisions>,
): Promise<Map<Standard, Outcome>> {
  const outcomes = new Map<Standard, Outcome>();
  const { compare: asked } = options;
  const build = hostBuildOf(options.env);
  if (!(asked ?? build?.purpose === "pull-request")) return outcomes;

  const { MergeBaseComparer, UnparsedRevision } = await import("./changes.js");
  const comparer = new MergeBaseComparer(await revisions(), asked || undefined);
  const problems = new Set<string>();
  for (const standard of register.standards) {
    try {
      outcomes.set(standard, await comparer.changesOf(standard));
    } catch (error) {
      const mayGoOn = !asked || (options.keepGoing && error instanceof UnparsedRevision);
      if (!(error instanceof SpecsiteError) || !mayGoOn) throw error;
      outcomes.set(standard, { problem: withoutFolder(error.message) });
      problems.add(error.message);
    }
  }
  for (const problem of problems) warn(`The preview cannot show what changed. ${problem}`);
  return outcomes;
}

async function changesContribution(
  site: Site,
  outcomes: Map<Standard, Outcome>,
): Promise<Contribution> {
  const { changesView } = await import("./view.js");
  const statuses = new Map(
    [...outcomes].map(([standard, outcome]) => [
      standard,
      isCertain(outcome) ? statusesOf(outcome.comparison) : undefined,
    ]),
  );
  const badge = (standard: Standard, name: string): string | undefined => {
    const status = statuses.get(standard)?.get(name);
    if (!status) return undefined;
    const text = labelFor(site.labels(standard), "previewStatus", status);
    const href = `${site.href(pathOf(standard))}#${fragmentOf(name)}`;
    return site.template("preview/badge", { status, text, href }, standard);
  };
  return {
    pages: [...outcomes].map(([standard, outcome]) => ({
      path: pathOf(standard),
      template: "preview/changes",
      title: site.labels(standard).previewChanges!,
      standard,
      view() {
        noteRead(UNWATCHED);
        return "problem" in outcome ? outcome : changesView(site, standard, outcome);
      },
    })),
    facts: (standard) => [statuses.get(standard)],
    tabs: (standard) => [{ label: site.labels(standard).previewChanges!, path: pathOf(standard) }],
    slots: {
      badge: (entry) => badge(entry.standard, nameOf(entry)),
      clauseBadge: (standard, { anchor }) => badge(standard, `#${anchor}`),
    },
  };
}
