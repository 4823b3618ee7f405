import { allClauses, type Clause } from "../model/document.js";
import { select } from "../model/html.js";
import { classKindOf } from "../model/kinds.js";
import { tally } from "../model/lists.js";
import { textsOf } from "../model/object.js";
import type { Entry, Standard } from "../model/register.js";
import { noteRead, unnoted } from "../site/reads.js";
import { isBibliography } from "../sources/history/annex.js";
import { memoise } from "./memoise.js";
import { byClass, type Group } from "./groups.js";

/** A top division of the document. Where the document is long, each has a page of its own. */
export type Chapter = { anchor: string; path: string } & (
  | { type: "clause"; clause: Clause }
  /** The objects that no clause places. */
  | { type: "requirements" | "tests"; groups: Group[] }
  /** Shown only if there is a history. */
  | { type: "history" }
);

export interface Outline {
  /** The site path of the whole document. */
  path: string;
  chapters: Chapter[];
  /** True if it is served by clause too. */
  split: boolean;
  chapterOf: Map<Clause | Entry, Chapter>;
  /** The clause where each derived clause stands, by its name. */
  generatedIn: Map<string, Clause>;
  /** The clause that shows each object. Those that the document adds by class have none. */
  clauseOf(entry: Entry): Clause | undefined;
}

// In characters of HTML: about fifteen printed pages.
const LONG_DOCUMENT = 40_000;
const OBJECT_FRAME = 300;

/** The text of an object, in characters of HTML. */
export const textSize = memoise((entry: Entry) =>
  textsOf(entry.object).reduce((sum, { html }) => sum + html.length, 0),
);

/** Its result is hashed with its standard, or each page would depend on the length of every text. */
export const outlineOf = memoise((standard: Standard): Outline => {
  noteRead(standard);
  return unnoted(() => divide(standard));
});

function divide(standard: Standard): Outline {
  const { clauses } = standard.spec.document;
  const everyClause = allClauses(clauses);
  const generatedIn = findGenerated(everyClause);
  const clauseOf = (entry: Entry): Clause | undefined =>
    entry.clause ??
    (classKindOf(entry.kind) === "conformance-class" ? generatedIn.get("test-suite") : undefined);
  const unplaced = standard.entries.filter((entry) => !clauseOf(entry));
  const chapters = chaptersOf(clauses, unplaced, !generatedIn.has("history"));

  const size =
    everyClause.reduce((sum, { body }) => sum + body.html.length, 0) +
    standard.entries.reduce((sum, entry) => sum + OBJECT_FRAME + textSize(entry), 0);
  const split =
    size > LONG_DOCUMENT && chapters.filter(({ type }) => type !== "history").length > 1;
  const path = `${standard.path}document/`;
  const slug = uniqueNames();
  for (const chapter of chapters) {
    chapter.path = split ? `${path}${slug(chapter.anchor.replace(/^ss-/, ""))}/` : path;
  }

  const chapterOf = new Map<Clause | Entry, Chapter>();
  const isUnplaced = new Set(unplaced);
  for (const chapter of chapters) {
    if (chapter.type === "clause") {
      for (const clause of allClauses([chapter.clause])) chapterOf.set(clause, chapter);
    } else if (chapter.type !== "history") {
      for (const { holder, members } of chapter.groups) {
        if (holder && isUnplaced.has(holder)) chapterOf.set(holder, chapter);
        for (const member of members) chapterOf.set(member, chapter);
      }
    }
  }
  return { path, chapters, split, chapterOf, generatedIn, clauseOf };
}

function findGenerated(clauses: Clause[]): Map<string, Clause> {
  const found = new Map<string, Clause>();
  for (const clause of clauses) {
    for (const { attributes } of select(clause.body.html, "[data-generated]")) {
      const name = attributes["data-generated"]!;
      if (!found.has(name)) found.set(name, clause);
    }
  }
  return found;
}

function chaptersOf(clauses: Clause[], unplaced: Entry[], addsHistory: boolean): Chapter[] {
  const own = clauses.map((clause): Chapter => ({
    type: "clause",
    clause,
    anchor: clause.anchor,
    path: "",
  }));
  const groups = byClass(unplaced);
  const added = (type: "requirements" | "tests"): Chapter[] =>
    groups[type].length > 0 ? [{ type, groups: groups[type], anchor: `ss-${type}`, path: "" }] : [];
  const history: Chapter[] = addsHistory
    ? [{ type: "history", anchor: "ss-history", path: "" }]
    : [];
  const bibliography = clauses.findLastIndex((clause) => !isBibliography(clause)) + 1;
  const annex = clauses.findIndex(({ role }) => role === "annex");
  const bodyEnd = annex < 0 ? bibliography : Math.min(annex, bibliography);
  return [
    ...own.slice(0, bodyEnd),
    ...added("requirements"),
    ...added("tests"),
    ...own.slice(bodyEnd, bibliography),
    ...history,
    ...own.slice(bibliography),
  ];
}

/** Makes names that are safe in a path or an id, and never the same one twice. */
export function uniqueNames(): (words: string) => string {
  const counts = new Map<string, number>();
  return (words) => {
    const letters = words.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
    const name = (letters.match(/[a-z\d]+/g)?.join("-") ?? "x").slice(0, 80);
    const count = tally(counts, name);
    return count === 1 ? name : `${name}_${count}`;
  };
}
