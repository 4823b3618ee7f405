import { relativeIdentifier } from "../model/identifiers.js";
import { kindName } from "../model/kinds.js";
import { foldPath, pagePath } from "../model/paths.js";
import { reservation } from "../validation/reserved-paths.js";
import { titleOf } from "../model/spec.js";
import type { Page, Site } from "../site/site.js";
import type { Retired } from "../permanence/permanence.js";

/** A page at each URI that has moved or is withdrawn. */
export function retiredPages(site: Site): Page[] {
  if (site.retired.length === 0 || !site.features.has("pages")) return [];

  const cores = new Set(site.register.standards.map(({ path }) => foldPath(path)));
  const others = site.contributions.flatMap(({ pages = [] }) => pages);
  const taken = new Map(others.map((page) => [foldPath(page.path), page]));
  return site.retired.flatMap((retired): Page[] => {
    const page = pageOf(retired, site);
    const holder = taken.get(foldPath(page.path));
    // Many hosts take two paths that differ in letter case for one, and a redirect would loop there.
    if (holder)
      return holder.path === page.redirect ? [{ ...holder, path: page.path, unlisted: true }] : [];
    taken.set(foldPath(page.path), page);
    return reservation(foldPath(page.path), cores) ? [] : [page];
  });
}

function pageOf({ uri, notice, fate, was }: Retired, site: Site): Page {
  const { standard } = notice;
  const { siteUrl } = site.register;
  const labels = site.labels(standard);
  const path = pagePath(uri, siteUrl);
  const identifier = relativeIdentifier(uri, standard.uri);
  const common = { path, standard, unlisted: true };

  if (fate.type === "withdrawn" && notice.to === undefined) {
    const view = {
      uri,
      identifier,
      reason: notice.value,
      label: was?.kind && `${kindName({ kind: was.kind })} ${was.number}`.trim(),
      core: { title: titleOf(standard.spec), href: site.href(standard.path) },
    };
    return {
      ...common,
      template: "problems/withdrawn",
      title: `${labels.problemsWithdrawn}: ${identifier}`,
      view: () => view,
    };
  }
  const redirect = fate.type === "elsewhere" ? fate.uri : pagePath(fate.uri, siteUrl);
  const view = (): object => ({
    uri,
    identifier,
    target: fate.uri,
    href: fate.type === "elsewhere" ? redirect : site.href(redirect),
    label: fate.type === "entry" ? site.label(fate.entry) : undefined,
  });
  return {
    ...common,
    template: "problems/moved",
    title: `${labels.problemsMoved}: ${identifier}`,
    redirect,
    view,
  };
}
