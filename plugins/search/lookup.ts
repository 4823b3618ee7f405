import { hashOf, keyOfAddress, keyOfName, type Row } from "../../layouts/scripts/search-keys.js";
import { kindName } from "../model/kinds.js";
import type { AnyEntry } from "../model/register.js";
import type { Site } from "../site/site.js";
import { titleOfEntry, type Item } from "./items.js";
import { retiredAddresses } from "./retired.js";

const ITEMS_PER_SHARD = 96;
const SUMMARY_LENGTH = 180;
const [OPEN, COMMA, CLOSE] = [Buffer.from("["), Buffer.from(","), Buffer.from("]")];

/** A row with all its words in place of their summary. */
type Listing = Omit<Row, "summary"> & { words: string };

export interface FiledRow {
  json: Buffer;
  /** Of the keys that it is filed under. */
  hashes: number[];
}

export function countShards(items: number): number {
  return Math.max(1, Math.ceil(items / ITEMS_PER_SHARD));
}

/**
 * The exact look-up, which finds an identifier, a URI or a label without Pagefind. Each listing is
 * filed under the ends of its addresses and names, so a query needs one small file at any size.
 */
export function divideIntoShards(rows: readonly FiledRow[], length: number): Buffer[][] {
  const shards = Array.from({ length }, (): Buffer[] => []);
  for (const { json, hashes } of rows) {
    for (const hash of hashes) {
      const shard = shards[hash % length]!;
      if (shard.at(-1) !== json) shard.push(json);
    }
  }
  return shards;
}

export function printShard(rows: readonly Buffer[]): Buffer {
  return Buffer.concat([OPEN, ...rows.flatMap((row) => [COMMA, row]).slice(1), CLOSE]);
}

export function rowsOf(items: readonly Item[], site: Site): FiledRow[] {
  const { moved } = retiredAddresses(site);
  return items.flatMap((item) => listingsOf(item, moved, site)).map(filed);
}

export function retiredRows(site: Site): FiledRow[] {
  return retiredAddresses(site).gone.map((row) => filed({ ...row, words: row.summary }));
}

function filed(listing: Listing): FiledRow {
  const keys = [...listing.addresses.map(keyOfAddress), ...listing.names.map(keyOfName)];
  return {
    json: Buffer.from(JSON.stringify(toRow(listing))),
    hashes: [...new Set(keys)].map(hashOf),
  };
}

function listingsOf(item: Item, moved: Map<AnyEntry, string[]>, site: Site): Listing[] {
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
      title: titleOfEntry(entry, site),
      identifier,
      kind,
      standard: entry.standard.path,
      classes,
      addresses: [uri, identifier, ...(moved.get(entry) ?? [])],
      // An abstract test also answers to "Conformance test".
      names: number
        ? [...new Set([label, site.label(entry), `${kindName({ kind })} ${number}`])]
        : [name],
      words,
    };
  });
}

function toRow(listing: Listing): Row {
  const { path, title, identifier, kind, standard, classes, addresses, names, words } = listing;
  const cut = words.length > SUMMARY_LENGTH || undefined;
  const space = words.lastIndexOf(" ", SUMMARY_LENGTH);
  const summary = cut ? words.slice(0, space > 0 ? space : SUMMARY_LENGTH) : words;
  return { path, title, identifier, kind, standard, classes, addresses, names, summary, cut };
}
