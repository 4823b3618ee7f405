import { createClause, type Clause, type SpecDocument } from "../../model/document.js";
import type { Change, Revision } from "../../model/history.js";
import { inertText, type RichText } from "../../model/text.js";
import type { ReadContext } from "../reader.js";
import type { XmlElement } from "../xml/tree.js";
import { lineOf, readChildren, richTextOf } from "./elements.js";

const ROLES = ["clause", "preface", "annex", "bibliography"] as const;
const OBLIGATIONS = ["normative", "informative"] as const;

export function readDocument(element: XmlElement, into: SpecDocument, context: ReadContext): void {
  const labelled = (child: XmlElement): { anchor: string; label: string; text: RichText } => ({
    anchor: anchorOf(child),
    label: child.attributes.label ?? "",
    text: richTextOf(child, context),
  });
  readChildren(element, context, {
    clause: (child) => into.clauses.push(readClause(child, context)),
    footnote: (child) => into.footnotes.push(labelled(child)),
    citation: (child) => into.bibliography.push(labelled(child)),
  });
}

function anchorOf({ attributes, name, at }: XmlElement): string {
  return attributes.anchor ?? `${name}-${at.line}-${at.column}`;
}

function readClause(element: XmlElement, context: ReadContext): Clause {
  const { attributes, at } = element;
  const clause = createClause(anchorOf(element), at, {
    role: ROLES.find((role) => role === attributes.role) ?? "clause",
    obligation: OBLIGATIONS.find((each) => each === attributes.obligation),
    number: attributes.number,
    numbered: attributes.number !== undefined,
    label: attributes.label,
  });
  readChildren(element, context, {
    title: (child) => (clause.title = richTextOf(child, context)),
    body: (child) => (clause.body = richTextOf(child, context)),
    clause: (child) => clause.clauses.push(readClause(child, context)),
  });
  return clause;
}

export function readRevision(element: XmlElement, context: ReadContext): Revision {
  const { date, release, clause } = element.attributes;
  const revision: Revision = {
    date,
    release,
    clause,
    contributors: [],
    changes: [],
    at: element.at,
  };
  readChildren(element, context, {
    date: (child) =>
      (revision.dates ??= []).push({ type: child.attributes.type ?? "", value: lineOf(child) }),
    contributor: (child) =>
      revision.contributors.push({ name: lineOf(child), role: child.attributes.role }),
    change: (child) => revision.changes.push(readChange(child, context)),
  });
  return revision;
}

function readChange(element: XmlElement, context: ReadContext): Change {
  const { type, action } = element.attributes;
  const change: Change = { type, action, description: inertText("", element.at), locations: [] };
  const text = (child: XmlElement): RichText => richTextOf(child, context);
  readChildren(element, context, {
    description: (child) => (change.description = text(child)),
    location: (child) => change.locations.push(lineOf(child)),
    "location-text": (child) => (change.locationText = text(child)),
    comment: (child) => (change.comments ??= []).push(lineOf(child)),
    publisher: (child) => (change.publishers ??= []).push(lineOf(child)),
    field: (child) =>
      (change.classification ??= []).push({ tag: child.attributes.name ?? "", value: text(child) }),
  });
  return change;
}
