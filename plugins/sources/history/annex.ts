import { allClauses, type Clause } from "../../model/document.js";
import { element, select } from "../../model/html.js";
import { plainText } from "../../model/text.js";

export const PLACEHOLDER = element("div", { "data-generated": "history" }, "");

const HISTORY_TITLE =
  /^(?:(?:(?:document|revision|version|change) ){1,2}(?:history|log)|changelog|errata|historique(?: des? (?:révisions?|modifications|versions)| du document)?)$/i;

/** Whether a heading or a caption announces the revision history. */
export function namesHistory(title: string): boolean {
  return HISTORY_TITLE.test(title.replace(/^Tabl\S+ \S+ [—–:-] /, "").replace(/ ?\(.*\)$/, ""));
}

export function holdsPlaceholder(clause: Clause): boolean {
  return select(clause.body.html, "[data-generated]").some(
    ({ attributes }) => attributes["data-generated"] === "history",
  );
}

export function removeClause(clauses: Clause[], clause: Clause): void {
  const parent = allClauses(clauses).find((each) => each.clauses.includes(clause));
  const siblings = parent?.clauses ?? clauses;
  siblings.splice(siblings.indexOf(clause), 1);
}

/** Makes a clause the last annex before the bibliography. */
export function makeLastAnnex(clauses: Clause[], clause: Clause): void {
  const before = clauses.indexOf(clause);
  removeClause(clauses, clause);
  const place = clauses.findLastIndex((each) => !isBibliography(each)) + 1;
  clauses.splice(place, 0, clause);
  if (place === before && clause.role === "annex") return;

  if (before < 0 || clause.role !== "annex") clause.numbered = true;
  clause.obligation ??= "informative";
  for (const inner of allClauses([clause])) inner.role = "annex";
  // Linking numbers them anew. The annexes before it keep what the author gave them.
  const displaced = clauses.slice(place).filter((each) => each.role === "annex");
  for (const each of allClauses(displaced)) each.number = each.label = undefined;
}

export function isBibliography({ role, title }: Clause): boolean {
  return role === "bibliography" || /^bibliograph(?:y|ie)$/i.test(plainText(title));
}
