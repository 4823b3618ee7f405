import { withoutFolder } from "../git/repository.js";
import { SpecsiteError } from "../model/finding.js";
import type { AnyEntry, Standard } from "../model/register.js";
import { titleOf } from "../model/spec.js";
import { hostBuildOf } from "../site/host.js";
import type { Site } from "../site/site.js";
import { annexHtml } from "./annex.js";
import { nameOf } from "../diff/names.js";
import { fill } from "../site/labels.js";
import { lifetimesOf, type Lifetime } from "./lifetimes.js";
import type { ComparingFeature, Revisions } from "../diff/revisions.js";
import type { Revision } from "../model/history.js";
import type { Release } from "./releases.js";

/** What git tells of a standard, or why it tells nothing. */
interface GitHistory {
  history?: Revision[];
  lifetimes?: Map<string, Lifetime>;
  problem?: string;
}

export const contribute: ComparingFeature = async (site, revisions) => {
  const { standards } = site.register;
  const histories = await readGitHistories(site, revisions);

  const hasHistory = (standard: Standard): boolean =>
    standard.spec.history.length > 0 || histories.has(standard);
  const pathOf = (standard: Standard): string => `${standard.path}history/`;
  const table = (standard: Standard): string =>
    hasHistory(standard) ? annexHtml(site, standard, histories.get(standard)?.problem) : "";

  const objectFooter = (entry: AnyEntry): string | undefined => {
    const { standard } = entry;
    const lifetime = histories.get(standard)?.lifetimes?.get(nameOf(entry));
    if (!lifetime) return undefined;
    const labels = site.labels(standard);
    const when = ({ tag }: Release, released: string, unreleased: string): string =>
      tag ? fill(labels[released], { release: tag.name, date: tag.date }) : labels[unreleased]!;
    const { added, changed, formerly } = lifetime;
    const sentences = [
      when(added, "historyAddedIn", "historyAddedUnreleased"),
      changed && when(changed, "historyChangedIn", "historyChangedUnreleased"),
      formerly.length > 0 && fill(labels.historyFormerly, { identifiers: formerly.join(", ") }),
    ].filter(Boolean);
    return site.template(
      "history/lifetime",
      { sentences, href: site.href(pathOf(standard)) },
      standard,
    );
  };

  return {
    pages: standards.map((standard) => ({
      path: pathOf(standard),
      template: "history/page",
      title: site.labels(standard).historyTitle!,
      standard,
      view: () => ({ table: table(standard) }),
    })),
    tabs: (standard) =>
      hasHistory(standard)
        ? [{ label: site.labels(standard).historyTab!, path: pathOf(standard) }]
        : [],
    history: (standard) => histories.get(standard)?.history,
    facts(standard) {
      const { lifetimes = [], ...rest } = histories.get(standard) ?? {};
      // Of a release, pages show only its tag. As an object, that would tie together all who share it.
      const tags = [...lifetimes].map(([name, { added, changed, ...more }]) => [
        name,
        [added, changed].map((release) => release && [release.tag?.name, release.tag?.date]),
        more,
      ]);
      return [rest, tags];
    },
    generated: { history: table },
    slots: { objectFooter },
  };
};

async function readGitHistories(
  site: Site,
  revisions: () => Promise<Revisions>,
): Promise<Map<Standard, GitHistory>> {
  const { register, options, live, warn } = site;
  const tagsOf = ({ spec }: Standard): string[] =>
    spec.meta.releaseTags ?? options.releaseTags ?? [];
  const tagged = register.standards.filter((standard) => tagsOf(standard).length > 0);
  const histories = new Map<Standard, GitHistory>();
  if (tagged.length === 0) return histories;

  const { ReleaseReader } = await import("./releases.js");
  const { withReleaseNotes } = await import("./release-notes.js");
  const reader = new ReleaseReader(await revisions());
  const mustPublish =
    live || options.keepGoing || hostBuildOf(options.env)?.purpose === "pull-request";
  for (const standard of tagged) {
    try {
      const releases = await reader.releasesOf(standard, tagsOf(standard));
      const lifetimes = lifetimesOf(releases);
      const history = withReleaseNotes(standard.spec, releases, lifetimes, site.labels(standard));
      histories.set(standard, { history, lifetimes: lifetimes.current });
    } catch (error) {
      if (!(error instanceof SpecsiteError)) throw error;
      const message = `The releases of "${titleOf(standard.spec)}" cannot be compared. ${error.message}`;
      if (!mustPublish) throw new SpecsiteError(message);
      warn(message);
      histories.set(standard, { problem: withoutFolder(error.message) });
    }
  }
  return histories;
}
