import { allClauses, type Clause } from "../../model/document.js";
import { element, wordsOf } from "../../model/html.js";
import { cleanIdentifier, looksLikeIdentifier, prefixOf } from "../../model/identifiers.js";
import { createObject, isStatement, type SpecObject } from "../../model/object.js";
import { readCaption } from "../rows/caption.js";
import type { Conversion } from "./conversion.js";
import type { Draft } from "./object-blocks.js";
import { plainValue } from "./object-values.js";

const FIRST_LINE = /^<p>(.*?)(?:<br>|<\/p>\s*<p>)\s*/;

export const placeholderOf = ({ identifier }: SpecObject): string =>
  element("div", { "data-object": identifier }, "");

/** Takes out of a class's rows the statements that stand under the identifiers of its members. */
export function takeStatements({ heading, rows }: Draft, { vocabulary }: Conversion): SpecObject[] {
  if (heading.kind !== "requirements-class") return [];
  return rows.flatMap((row) => {
    const { value, anchor } = row;
    const caption = readCaption(row.label, vocabulary);
    const [line = "", written = ""] = FIRST_LINE.exec(value.html) ?? [];
    const identifier = cleanIdentifier(wordsOf(written));
    const html = `<p>${value.html.slice(line.length)}`;
    const isProse = /^[^/]*\p{L}+ \p{L}/u.test(wordsOf(html.replace(/<a .*?<\/a>/gs, "")));
    const isNamed =
      looksLikeIdentifier(identifier) && !identifier.includes(" ") && !written.includes('href="#');
    if (!caption || !isStatement(caption.kind) || !isNamed || !isProse) return [];

    const object = createObject(caption.kind, identifier, value.at);
    const links = value.links.filter(({ target }) => cleanIdentifier(target) !== identifier);
    object.text = { ...value, html, links };
    row.value = plainValue(identifier, value.at);
    return Object.assign(object, { number: caption.number, anchors: anchor ? [anchor] : [] });
  });
}

/**
 * OGC's oldest template states requirements in the table of their class alone. Where the document
 * defines any member elsewhere, the rows are only summaries, and one that names nothing is a fault.
 */
export function defineStatedMembers(conversion: Conversion, clauses: readonly Clause[]): void {
  const { statedMembers, destination } = conversion;
  if (statedMembers.size === 0) return;
  const objects = destination.objects!;
  const pathOf = (identifier: string): string => identifier.slice(prefixOf(identifier)?.length);
  const defined = new Set(objects.map(({ identifier }) => pathOf(identifier)));
  const placed = new Map<string, string>();

  for (const owner of objects.splice(0)) {
    objects.push(owner);
    const stated = statedMembers.get(owner);
    if (!stated) continue;
    if (owner.members.some(({ target }) => defined.has(pathOf(target)))) {
      // A summary often repeats the statement.
      if (conversion.withholdsText) continue;
      const texts = new Map(stated.map(({ identifier, text }) => [identifier, text]));
      for (const member of owner.members) member.text ??= texts.get(member.target);
      continue;
    }
    for (const object of stated) objects.push(object);
    placed.set(placeholderOf(owner), [owner, ...stated].map(placeholderOf).join(""));
  }
  for (const { body } of allClauses(clauses)) {
    body.html = body.html.replace(
      /<div data-object="[^"]*"><\/div>/g,
      (own) => placed.get(own) ?? own,
    );
  }
}
