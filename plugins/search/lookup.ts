import { hashOf, keyOfAddress, keyOfName, type Row } from "../../layouts/scripts/search-keys.js";
import { allClauses } from "../model/document.js";
import { kindName } from "../model/kinds.js";
import type { AnyEntry } from "../model/register.js";
import type { Renderer, Site, SiteFile } from "../site/site.js";
import { titleOfEntry, type Item } from "./items.js";
import { retiredAddresses } from "./retired.js";

export const DATA_PATH = "/search/data/";

const ITEMS_PER_SHARD = 96;
const SUMMARY_LENGTH = 180;

/** A row with all its words in place of their summary. */
type Listing = Omit<Row, "summary"> & { words(): string };

/**
 * The exact look-up, which finds an identifier, a URI or a label without Pagefind. Each listing is
 * filed under the ends of its addresses and names, so a query needs one small file at any size.
 */
export function lookupFiles(
  items: () => readonly Item[],
  site: Site,
  renderer: Renderer,
): SiteFile[] {
  const count = site.register.standards.reduce(
    (sum, { allEntries, spec }) =>
      sum + 1 + allEntries.length + allClauses(spec.document.clauses).length,
    0,
  );
  const length = Math.max(1, Math.ceil(count / ITEMS_PER_SHARD));
  let shards: string[][] | undefined;
  const divide = (): string[][] => {
    const divided = Array.from({ length }, (): string[] => []);
    const file = (listing: Listing): void => {
      const row = JSON.stringify(toRow(listing));
      const keys = [...listing.addresses.map(keyOfAddress), ...listing.names.map(keyOfName)];
      for (const shard of new Set(keys.map((key) => hashOf(key) % length))) {
        divided[shard]!.push(row);
      }
    };
    const { moved, gone } = retiredAddresses(site);
    for (const item of items()) listingsOf(item, moved, renderer).forEach(file);
    for (const row of gone) file({ ...row, words: () => row.summary });
    return divided;
  };
  return Array.from({ length }, (_, index) => ({
    path: `${DATA_PATH}${index}.json`,
    content: () => `[${(shards ??= divide())[index]!.join()}]`,
  }));
}

function listingsOf(item: Item, moved: Map<AnyEntry, string[]>, renderer: Renderer): Listing[] {
  const { path, standard, classes, words } = item;
  if (item.entries.length === 0) {
    const { title, kind, names = [] } = item;
    const addresses = kind === "standard" ? [standard.uri] : [];
    return [{ path, title, kind, standard: standard.path, classes, addresses, names, words }];
  }
  return item.entries.map((entry) => {
    const { uri, identifier, kind, label, number, name = label } = entry;
    return {
      path,
      title: titleOfEntry(entry, renderer),
      identifier,
      kind,
      standard: entry.standard.path,
      classes,
      addresses: [uri, identifier, ...(moved.get(entry) ?? [])],
      // An abstract test also answers to "Conformance test".
      names: number
        ? [...new Set([label, renderer.label(entry), `${kindName({ kind })} ${number}`])]
        : [name],
      words,
    };
  });
}

function toRow(listing: Listing): Row {
  const { path, title, identifier, kind, standard, classes, addresses, names } = listing;
  const words = listing.words();
  const cut = words.length > SUMMARY_LENGTH || undefined;
  const space = words.lastIndexOf(" ", SUMMARY_LENGTH);
  const summary = cut ? words.slice(0, space > 0 ? space : SUMMARY_LENGTH) : words;
  return { path, title, identifier, kind, standard, classes, addresses, names, summary, cut };
}
