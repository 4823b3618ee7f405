import type { ClassList } from "../../layouts/scripts/search-keys.js";
import type { Context } from "../rendering/context.js";
import { classListOf } from "./catalogue.js";
import { itemsOf, type Subject } from "./items.js";
import { rowsOf, type FiledRow } from "./lookup.js";
import { recordOf, type SearchRecord } from "./records.js";
import { spellingsOf, type Spellings } from "./spellings.js";

/** All that search takes from one standard. It is plain data, so that it can be kept. */
export interface Extract {
  records: SearchRecord[];
  rows: FiledRow[];
  spellings: Spellings;
  kinds: string[];
  classes: ClassList;
}

export function extractOf(subjects: readonly Subject[], context: Context): Extract {
  const items = itemsOf(subjects, context);
  return {
    records: items.filter(({ onlyWraps }) => !onlyWraps).map(recordOf),
    rows: rowsOf(items, context),
    spellings: spellingsOf(items),
    kinds: [...new Set(items.map(({ kind }) => kind))],
    classes: classListOf(items),
  };
}
