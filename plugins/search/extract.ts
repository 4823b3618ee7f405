import type { Context } from "../rendering/context.js";
import { noteRead } from "../site/reads.js";
import { classRowsOf, type ClassRow } from "./catalogue.js";
import { itemsOf } from "./items.js";
import { rowsOf, type FiledRow } from "./lookup.js";
import { recordOf, type SearchRecord } from "./records.js";
import { spellingsOf, type Spellings } from "./spellings.js";
import type { Batch } from "./subjects.js";

/** All that search takes from one batch. It is plain data, and is kept between builds. */
export interface Extract {
  records: SearchRecord[];
  rows: FiledRow[];
  spellings: Spellings;
  kinds: string[];
  classes: ClassRow[];
}

export function extractOf({ name, sources, subjects }: Batch, context: Context): Extract {
  return context.site.keep(name, sources[0]!, () => {
    sources.forEach(noteRead);
    const items = itemsOf(subjects, context);
    return {
      records: items.filter(({ onlyWraps }) => !onlyWraps).map(recordOf),
      rows: rowsOf(items, context),
      spellings: spellingsOf(items),
      kinds: [...new Set(items.map(({ kind }) => kind))],
      classes: classRowsOf(items),
    };
  });
}
