import type { Row } from "../../layouts/scripts/search-keys.js";
import { relativeIdentifier } from "../model/identifiers.js";
import { pagePath } from "../model/paths.js";
import type { AnyEntry } from "../model/register.js";
import { memoise } from "../rendering/memoise.js";
import type { Site } from "../site/site.js";

interface RetiredAddresses {
  /** The former URIs and identifiers of objects. */
  moved: Map<AnyEntry, string[]>;
  /** Each leads to the page that says what became of it. */
  gone: Row[];
}

/** An old test suite still reports the identifiers that a standard has moved or withdrawn. */
export const retiredAddresses = memoise(({ register, retired, contributions }: Site) => {
  const found: RetiredAddresses = { moved: new Map(), gone: [] };
  const pages = new Map(
    contributions.flatMap((each) => each.fallbackPages ?? []).map((page) => [page.path, page]),
  );
  for (const { uri, notice, fate } of retired) {
    const addresses = [uri, relativeIdentifier(uri, notice.standard.uri)];
    const page = pages.get(pagePath(uri, register.siteUrl));
    if (fate.type === "entry") {
      found.moved.set(fate.entry, [...(found.moved.get(fate.entry) ?? []), ...addresses]);
    } else if (page) {
      found.gone.push({
        path: page.path,
        title: page.title,
        kind: "retired",
        standard: notice.standard.path,
        classes: [],
        addresses,
        names: [],
        summary: fate.type === "withdrawn" ? fate.notice.value : fate.uri,
      });
    }
  }
  return found;
});
