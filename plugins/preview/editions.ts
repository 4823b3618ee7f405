import { compare } from "../diff/compare.js";
import { obligationChanges } from "../diff/obligations.js";
import { snapshotOf } from "../diff/snapshot.js";
import { link } from "../model/link.js";
import type { Standard } from "../model/register.js";
import { shownSpec } from "../model/withhold.js";
import type { EditionPair } from "../rendering/across-editions.js";
import { standardLink } from "../rendering/identity.js";
import { editionName } from "../rendering/names.js";
import { fill } from "../site/labels.js";
import type { Page, Site } from "../site/site.js";
import { changesView } from "./view.js";

/** Both without what either withholds, or that would seem to be added or removed. */
function alike({ old, current }: EditionPair): Standard[] {
  const hidden = new Set([...old.hidden, ...current.hidden]);
  if (hidden.size === old.hidden.size && hidden.size === current.hidden.size) return [old, current];
  const specs = [old, current].map((each) => shownSpec(each, hidden));
  return link(specs, current.register.linkOptions).standards;
}

/** The pages that show what changed from one edition of the site to another. */
export function comparisonPages(site: Site, pairs: EditionPair[]): Page[] {
  return pairs.map((pair) => {
    const { old, current, path } = pair;
    const t = site.labels(current);
    const since = editionName(old, t);
    const title = fill(t.changesSince, { name: since });
    const view = (): object => {
      const [before, after] = alike(pair).map((each) => snapshotOf(each));
      const comparison = compare(before!, after!);
      const changes = {
        comparison,
        since,
        review: obligationChanges(comparison, current.spec.meta.language ?? site.options.language),
        faults: [],
        removedStandards: [],
        isNew: false,
      };
      return {
        ...changesView(site, current, changes),
        title,
        old: standardLink(site, old, t),
        current: standardLink(site, current, t),
        withholds: old.hidden.size + current.hidden.size > 0,
      };
    };
    return { path, template: "preview/editions", title, standard: current, view };
  });
}
