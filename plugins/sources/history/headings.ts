import type { Clause } from "../../model/document.js";
import type { Change, Revision } from "../../model/history.js";
import { contentOf, element, holds, is, print, select, wordsOf } from "../../model/html.js";
import { plainText } from "../../model/text.js";
import type { ReadContext } from "../reader.js";
import { contributorsIn } from "./contributors.js";
import { readDate } from "./dates.js";
import { textOf } from "./rows.js";

const HEADING = /^(\d{4}(?:-\d\d){1,2})\s*;([^;]*)(?:;(.*))?$/;

/**
 * Takes the inner clauses of a clause if each is a revision, headed "DATE; RELEASE; PEOPLE". Their
 * anchors, images and footnotes stay in the clause.
 */
export function takeHeadedRevisions(
  clause: Clause,
  notes: Set<string>,
  { report }: ReadContext,
): Revision[] {
  const entries = clause.clauses;
  const isEntry = ({ title, body, clauses }: Clause): boolean =>
    HEADING.test(plainText(title)) &&
    clauses.length === 0 &&
    !holds(body.html, "table, [data-object], [data-generated]");
  if (entries.length === 0 || !entries.every(isEntry)) return [];

  const bodies = entries.map(({ body }) => body);
  const anchors = entries.flatMap(({ anchor, body }) => [
    anchor,
    ...select(body.html, "[id]").map(({ attributes }) => attributes.id),
  ]);
  const { html, links, assets } = clause.body;
  clause.clauses = [];
  clause.body = {
    ...clause.body,
    html: html + anchors.map((id) => element("span", { id }, "")).join(""),
    links: [
      ...links,
      ...bodies.flatMap((body) => body.links).filter(({ target }) => notes.has(target)),
    ],
    assets: [...assets, ...bodies.flatMap((body) => body.assets)],
  };
  return entries.map((entry) => {
    const [, date, release, people = ""] = HEADING.exec(plainText(entry.title))!;
    return {
      date: readDate(date!, entry.at, report),
      release: release!.trim() || undefined,
      contributors: contributorsIn(people.trim()).map(({ name: written }) => {
        const [, name = written, role] = /^(.+) \((\p{Ll}+)\)$/u.exec(written) ?? [];
        return { name, role };
      }),
      changes: changesIn(entry),
      clause: clause.anchor,
      at: entry.at,
    };
  });
}

/** The terms of a list say where a change was made. What else stands there is a change too. */
function changesIn({ body }: Clause): Change[] {
  const changes: Change[] = [];
  let locations: string[] = [];
  const add = (html: string): void => {
    changes.push({ description: textOf(html, body.at), locations });
    locations = [];
  };
  for (const block of contentOf(body.html)) {
    for (const node of is(block, "dl") ? contentOf(block.children) : [block]) {
      if (is(node, "dt")) locations.push(wordsOf(node.children));
      else add(print(is(node, "dd") ? node.children : [node]));
    }
  }
  if (changes.length === 0 || locations.length > 0) add("");
  return changes;
}
