import type { Standard } from "../../model/register.js";
import { fill } from "../../site/labels.js";
import type { Labels, Page, Site } from "../../site/site.js";
import { comparisonsOf, counterpartIn } from "../across-editions.js";
import { successorsToShow, standardLink, type Warning } from "../identity.js";
import { editionName } from "../names.js";
import { isPublished } from "../places.js";

/** What another edition shows in the place of a page. */
function samePlaceIn(
  site: Site,
  other: Standard,
  { entry, path, standard }: Page,
): string | undefined {
  if (entry) return counterpartIn(other, entry)?.path;
  if (!path.startsWith(standard!.path)) return undefined;
  const same = other.path + path.slice(standard!.path.length);
  return isPublished(site, same) ? same : undefined;
}

/** The warning of an old edition, with links that lead from this page to its like in the new one. */
export function warningOn(site: Site, page: Page, general: Warning, t: Labels): Warning {
  const standard = page.standard!;
  const successors = successorsToShow(standard);
  const onSite = successors.filter((each) => typeof each !== "string");
  const { entry } = page;
  const isGone = entry && onSite[0] && !onSite.some((each) => counterpartIn(each, entry));
  const pair = onSite.flatMap(comparisonsOf).find(({ old }) => old === standard);
  return {
    ...general,
    successors: successors.map((each) => {
      const path = typeof each !== "string" && samePlaceIn(site, each, page);
      return { ...standardLink(site, each, t), ...(path && { href: site.href(path) }) };
    }),
    gone: isGone
      ? fill(t.editionLacks, { name: editionName(onSite[0]!, t), identifier: entry.identifier })
      : undefined,
    changes: pair && isPublished(site, pair.path) ? site.href(pair.path) : undefined,
  };
}
