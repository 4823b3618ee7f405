import { append } from "../../model/lists.js";
import type { Standard } from "../../model/register.js";
import { LATEST_TEMPLATE, latestRoutes } from "../../rendering/across-editions.js";
import type { Context } from "../../rendering/context.js";
import { editionsOf } from "../../rendering/editions.js";
import { editionName } from "../../rendering/names.js";
import type { Page } from "../../site/site.js";

// Twice the pages are too dear for a very large standard that has no other edition to tell apart.
const MOST_OF_SOLE_EDITION = 5_000;

/** Under each `latest/`, a page for every one of the newest edition, which sends the reader there. */
export function latestPages({ site, renderer }: Context, pages: readonly Page[]): Page[] {
  const routes = latestRoutes(site.register);
  if (routes.size === 0) return [];
  const byStandard = new Map<Standard | undefined, Page[]>();
  for (const page of pages) append(byStandard, page.standard, page);
  return [...routes].flatMap(([latest, standard]) => {
    const t = renderer.labels(standard);
    const hasObjects =
      standard.entries.length <= MOST_OF_SOLE_EDITION ||
      editionsOf(site.register, standard).all.length > 1;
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
          template: LATEST_TEMPLATE,
          title: t.latestTitle!,
          standard,
          redirect: redirect ?? path,
          unlisted: true,
          view,
        };
      });
  });
}
