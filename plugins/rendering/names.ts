import { clauseWords, type Clause } from "../model/document.js";
import { KINDS } from "../model/kinds.js";
import { shortName, type LinkWording } from "../model/link-labels.js";
import type { AnyEntry, Entry, Standard } from "../model/register.js";
import { titleOf } from "../model/spec.js";
import { fill } from "../site/labels.js";
import type { Labels } from "../site/site.js";

// A key that is joined anew for each look-up is slow to find.
const KIND_KEYS = new Map<string, string>(KINDS.map((kind) => [kind, `kind-${kind}`]));

/** "Requirement 12", or the kind alone of what is not counted. */
export function entryLabel(entry: AnyEntry, t: Labels): string {
  const { kind, number } = entry;
  if (!number) return t[`kind-${kind}`] ?? entry.label;
  const isAbstract = entry.kind === "test" && "object" in entry && entry.object.abstract;
  return `${t[isAbstract ? "kind-abstract-test" : KIND_KEYS.get(kind)!]} ${number}`;
}

/** "Requirement 12: Units of measure". */
export function entryTitle(entry: AnyEntry, t: Labels): string {
  const name = entry.name ?? entry.identifier;
  return name ? fill(t.labelAndName, { label: entryLabel(entry, t), name }) : entryLabel(entry, t);
}

/** "Clause 5.1" or "Annex A", and for a clause without a number its title. */
export function clauseLabel(clause: Clause, t: Labels): string {
  const { label, number, role } = clause;
  if (label) return label;
  if (number === undefined) return clauseWords(clause) || t.documentTab!;
  return fill(role === "annex" ? t.annexNumber : t.clauseNumber, { number });
}

/** "Clause 5.1: Units". */
export function clauseTitle(clause: Clause, t: Labels): string {
  const [label, name] = [clauseLabel(clause, t), clauseWords(clause)];
  return name && name !== label ? fill(t.labelAndName, { label, name }) : label;
}

export function linkWording(t: Labels): LinkWording {
  return {
    entry: (entry) => entryLabel(entry, t),
    clause: (clause) => clauseLabel(clause, t),
    named: (label, name) => fill(t.labelAndName, { label, name }),
    address: (href) => href.replace(/^#/, ""),
  };
}

/** A name that tells it from its other editions. */
export function editionName(standard: Standard, t: Labels): string {
  const { edition } = standard.spec.meta;
  const name = shortName(standard);
  return edition === undefined ? name : fill(t.nameAndEdition, { name, edition });
}

/** The title, without the reference number that it may start with. */
export function bareTitle({ spec }: Standard): string {
  const [title, { reference }] = [titleOf(spec), spec.meta];
  if (!reference || !title.startsWith(`${reference} `)) return title;
  return title.slice(reference.length).replace(/^[\s:–—-]+/, "") || title;
}

/** The subtitle, unless the title holds it already. */
export function subtitleOf({ spec }: Standard): string | undefined {
  const { subtitle } = spec.meta;
  return subtitle && !titleOf(spec).includes(subtitle) ? subtitle : undefined;
}

/** What a statement or class is about. Without one of its own, that of its class. */
export function targetTypeOf(entry: Entry): string | undefined {
  if (entry.object.subject || entry.kind === "requirements-class") return entry.object.subject;
  if (entry.kind !== "conformance-class") return entry.class && targetTypeOfClass(entry.class);
  return targetTypeOfClass(entry);
}

function targetTypeOfClass({ object, links }: Entry): string | undefined {
  const [target] = links.targets;
  return object.subject ?? (target?.type === "object" ? target.entry.object.subject : undefined);
}
