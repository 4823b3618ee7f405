import type { Standard } from "../model/register.js";
import { formerAnchors } from "../rendering/former-anchors.js";
import { outlineOf, uniqueNames } from "../rendering/outline.js";
import type { Page, Site } from "../site/site.js";

/** In a long document, a top clause has a page named after its anchor. One that moved keeps it. */
export function formerChapters(site: Site, standard: Standard): Page[] {
  const former = formerAnchors(standard);
  if (former.size === 0 || !site.features.has("pages")) return [];
  const { chapters, split, path } = outlineOf(standard);
  return (split ? chapters : []).flatMap(({ anchor, path: redirect }) =>
    (former.get(anchor) ?? []).map((id): Page => {
      const [old, identifier] = [`${path}${uniqueNames()(id)}/`, `#${id}`];
      const uriOf = (page: string): string => `${standard.uri}/${page.slice(standard.path.length)}`;
      return {
        path: old,
        template: "problems/moved",
        title: `${site.labels(standard).problemsMoved}: ${identifier}`,
        standard,
        unlisted: true,
        redirect,
        view: () => ({
          uri: uriOf(old),
          identifier,
          target: uriOf(redirect),
          href: site.href(redirect),
        }),
      };
    }),
  );
}
