import { fieldsOfShape, isFieldName } from "../../model/fields.js";
import { element, escapeHtml } from "../../model/html.js";
import { isClass } from "../../model/kinds.js";
import { shortName } from "../../model/link-labels.js";
import type { AnyEntry, Entry, Link } from "../../model/register.js";
import { memoise } from "../../rendering/memoise.js";
import { clauseTitle } from "../../rendering/names.js";
import { clausePlace, hrefOf } from "../../rendering/places.js";
import { entryItem, linkItem } from "../../rendering/text/links.js";
import type { TextWriter } from "../../rendering/text/writer.js";
import { fieldLabel } from "./body.js";

type Mention = Entry["mentionedIn"][number];
export type Related = AnyEntry | Link | Mention;

/** How many of the links that others make to an object stand on its page. */
export const LONGEST_LIST = 20;

/** The links that others make to an object. Their number grows with the site. */
export const INBOUND = [
  "classes",
  "testedBy",
  "subclasses",
  "neededBy",
  "implementedBy",
  "mentionedBy",
  "mentionedIn",
] as const;

export type RelationName = (typeof INBOUND)[number] | "parent" | keyof Entry["links"];

/** Members that are not objects of the site are listed too, so that none is lost. */
const membersOf = memoise(({ members, links }: Entry): Related[] => [
  ...members,
  ...links.members.filter(({ type }) => type !== "object"),
]);

export function relatedTo(entry: Entry, name: RelationName): readonly Related[] {
  if (name === "members") return membersOf(entry);
  if (name === "parent") return entry.parent ? [entry.parent] : [];
  // The classes among these are in `classes`.
  if (name === "belongsTo")
    return entry.links.belongsTo.filter(
      (link) => link.type !== "object" || !isClass(link.entry.kind),
    );
  return isFieldName(name) ? entry.links[name] : entry[name];
}

export function relationLabel({ t }: TextWriter, { kind }: Entry, name: RelationName): string {
  return t[`relation-${name}-${kind}`] ?? t[`relation-${name}`]!;
}

export function relatedHtml(writer: TextWriter, owner: AnyEntry, related: Related): string {
  if ("kind" in related) return entryItem(writer, related);
  if ("reference" in related) {
    const settings = { source: owner.standard, copy: true };
    return linkItem(writer, related, (text) => writer.inline(text, settings));
  }
  const { standard, clause } = related;
  const where = standard === writer.standard ? "" : `${shortName(standard)}, `;
  const href = hrefOf(writer.site, clausePlace(standard, clause));
  return element("a", { href }, escapeHtml(where + clauseTitle(clause, writer.t)));
}

export interface RelationView {
  name: RelationName;
  label: string;
  items: string[];
  /** How many are left out, and where they all are. */
  more?: { count: number; href: string };
}

/** The relations of those names that an object has. */
export function relationViews(
  writer: TextWriter,
  entry: Entry,
  names: readonly RelationName[],
  { capAll = false } = {},
): RelationView[] {
  const views: RelationView[] = [];
  for (const name of names) {
    const all = relatedTo(entry, name);
    if (all.length === 0) continue;
    const isInbound = (INBOUND as readonly string[]).includes(name);
    const isCut = entry.path && all.length > LONGEST_LIST && (isInbound || capAll);
    const shown = isCut ? all.slice(0, LONGEST_LIST) : all;
    const href = `${writer.site.href(isInbound ? relationsPath(entry) : entry.path!)}#ss-${name}`;
    views.push({
      name,
      label: relationLabel(writer, entry, name),
      items: shown.map((related) => relatedHtml(writer, entry, related)),
      more: isCut ? { count: all.length - shown.length, href } : undefined,
    });
  }
  return views;
}

/** A file, and not a folder, so that it cannot take the path of another object. */
export function relationsPath(entry: Entry): string {
  return `${entry.path}relations.html`;
}

/** The name, the number and the subject have places of their own. */
const FACTS = fieldsOfShape("line", "classification").filter(
  ({ name }) => !["name", "number", "subject"].includes(name),
);

/** The short fields of an object. */
export function factsOf({ t }: TextWriter, { object }: Entry): { label?: string; text: string }[] {
  return FACTS.flatMap((field) => {
    const items =
      field.shape === "line" ? [{ tag: undefined, value: object[field.name] }] : object[field.name];
    return items.flatMap(({ tag, value }) =>
      value ? { label: tag ?? fieldLabel(field, t), text: value } : [],
    );
  });
}
