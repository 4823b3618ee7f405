import { noteRead } from "../site/reads.js";
import type { Site } from "../site/site.js";
import { classRowsOf, type ClassRow } from "./catalogue.js";
import { itemsOf } from "./items.js";
import { rowsOf, type FiledRow } from "./lookup.js";
import { recordOf, type SearchRecord } from "./records.js";
import { spellingsOf, type Spellings } from "./spellings.js";
import type { Batch } from "./subjects.js";

/** All that search takes from one batch. */
export interface Extract {
  records: SearchRecord[];
  rows: FiledRow[];
  spellings: Spellings;
  kinds: string[];
  classes: ClassRow[];
}

/** Its JSON is one piece, since the store takes long over many small ones. */
interface Kept extends Omit<Extract, "records" | "rows"> {
  records: Omit<SearchRecord, "request">[];
  rows: FiledRow["hashes"][];
  json: Buffer;
  lengths: number[];
}

export function extractOf({ name, sources, subjects }: Batch, site: Site): Extract {
  const { records, rows, json, lengths, ...rest } = site.keep(name, sources[0]!, () => {
    sources.forEach(noteRead);
    return workOut(subjects, site);
  });
  let [index, end] = [0, 0];
  const next = (): Buffer => json.subarray(end, (end += lengths[index++]!));
  return {
    records: records.map(({ language, size, hash }) => ({ language, size, hash, request: next() })),
    rows: rows.map((hashes) => ({ json: next(), hashes })),
    ...rest,
  };
}

function workOut(subjects: Batch["subjects"], site: Site): Kept {
  const items = itemsOf(subjects, site);
  const records = items.filter(({ onlyWraps }) => !onlyWraps).map(recordOf);
  const rows = rowsOf(items, site);
  const pieces = [...records.map(({ request }) => request), ...rows.map(({ json }) => json)];
  return {
    records: records.map(({ language, size, hash }) => ({ language, size, hash })),
    rows: rows.map(({ hashes }) => hashes),
    json: Buffer.concat(pieces),
    lengths: pieces.map(({ length }) => length),
    spellings: spellingsOf(items),
    kinds: [...new Set(items.map(({ kind }) => kind))],
    classes: classRowsOf(items),
  };
}
