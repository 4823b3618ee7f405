import { element } from "../model/html.js";
import { ASSETS_PATH } from "../model/paths.js";
import { groupBy } from "../model/lists.js";
import { latestRoutes } from "../rendering/across-editions.js";
import { editionsOf } from "../rendering/editions.js";
import { editionName } from "../rendering/names.js";
import { unnoted } from "../site/reads.js";
import type { Page, Site } from "../site/site.js";

// Twice the pages are too dear for a very large standard that has no other edition to tell apart.
const MOST_OF_SOLE_EDITION = 5_000;

const TEMPLATE = "latest";

/** Tells the pages under `latest/` from the redirects that hold for ever. */
export const isLatest = ({ template }: Page): boolean => template === TEMPLATE;

export function latestHead({ href }: Site): string {
  const script = element("script", { src: href(`${ASSETS_PATH}latest.js`), defer: "" }, "");
  return `<meta name="robots" content="noindex">${script}`;
}

/** Under each `latest/`, a page for every one of the newest edition, which sends the reader there. */
export function latestPages(site: Site): Page[] {
  const routes = latestRoutes(site);
  if (routes.size === 0) return [];
  // The pages of objects first, as in the plan.
  const pages = (["pages", "fallbackPages"] as const).flatMap((list) =>
    site.contributions.flatMap((each) => each[list] ?? []),
  );
  const byStandard = groupBy(pages, ({ standard }) => standard);
  return [...routes].flatMap(([latest, standard]) => {
    const t = site.labels(standard);
    // It decides only which pages there are.
    const hasObjects =
      unnoted(() => standard.entries.length) <= MOST_OF_SOLE_EDITION ||
      editionsOf(standard).all.length > 1;
    return (byStandard.get(standard) ?? [])
      .filter(({ path, entry }) => path.startsWith(standard.path) && (hasObjects || !entry))
      .map(({ path, entry, redirect }): Page => {
        const rest = path.slice(standard.path.length);
        const view = (): object => ({
          name: editionName(standard, t),
          href: site.href(path),
          uri: entry?.uri ?? (rest ? `${standard.uri}/${rest}` : standard.uri),
        });
        return {
          path: latest + rest,
          template: TEMPLATE,
          title: t.latestTitle!,
          standard,
          redirect: redirect ?? path,
          unlisted: true,
          madeFrom: [entry, redirect],
          view,
        };
      });
  });
}
