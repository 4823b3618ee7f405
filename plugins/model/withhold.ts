import type { Definition } from "./definition.js";
import { keepPlaceholders, settleDerived, withoutUnknownBlocks } from "./derived-text.js";
import type { BibliographyEntry, Clause, Footnote, SpecDocument } from "./document.js";
import { hidesModelWords, type ModelElement } from "./element.js";
import { FIELDS, isWithheld, type FieldName, type Shapes } from "./fields.js";
import type { Change, Revision } from "./history.js";
import { createObject, type Part, type Reference, type SpecObject } from "./object.js";
import { historyOfPublisher } from "./publisher.js";
import type { Standard } from "./register.js";
import { HIDEABLE_FIELDS, type HideableField, type Metadata, type Spec } from "./spec.js";
import { inertText, type RichText } from "./text.js";

export type Hidden = ReadonlySet<HideableField>;

export function hiddenFields(meta: Metadata): Hidden {
  return new Set(meta.identifiersOnly ? HIDEABLE_FIELDS : meta.hideFields);
}

/** For every key, what may be shown of its value. `true` is all of it, and suits no rich text. */
type Listing<Whole> = {
  [Key in keyof Whole]-?: true | ((value: NonNullable<Whole[Key]>) => Whole[Key]);
};

/** Makes copies with nothing but what is listed, so a key that is not listed stays private. */
function showing<Whole extends object>(listing: Listing<Whole>): (whole: Whole) => Whole {
  const keys = Object.keys(listing) as (keyof Whole)[];
  return (whole) => {
    const copy = {} as Whole;
    for (const key of keys) {
      const [show, value] = [listing[key], whole[key]];
      if (value !== undefined) copy[key] = show === true ? value : show(value!);
    }
    return copy;
  };
}

function each<Item>(show: (item: Item) => Item): (items: Item[]) => Item[] {
  return (items) => (items.length > 0 ? items.map(show) : items);
}

// prettier-ignore
const metadata = showing<Metadata>({
  title: true, subtitle: true, reference: true, secondReference: true, aliases: true, edition: true,
  status: true, description: true, language: true, publishers: true, contributors: true,
  dates: true, keywords: true, subjects: true, relations: true, copyright: true, base: true,
  hideFields: true, textUrl: true, previewUrl: true, identifiersOnly: true, editUrl: true,
  markup: true, vocabulary: true, historyStyle: true, releaseTags: true, rules: true, moved: true,
  withdrawn: true, provisions: true, otherReferences: true,
  models: () => undefined, glossaries: () => undefined,
});

/** A copy of a standard's spec, with only what may be published. */
export function shownSpec(standard: Standard, hidden: Hidden, publisher?: string): Spec {
  const html = hidden.size === 0 || withoutUnknownBlocks;
  const text = showing<RichText>({ html, at: true, links: true, assets: true });
  const prose = (whole: RichText): RichText =>
    hidden.has("document") ? inertText(keepPlaceholders(whole.html), whole.at) : text(whole);
  const revision = revisionWith(text);
  // prettier-ignore
  const spec = showing<Spec>({
    name: true, path: true, root: true, at: true, encoding: true,
    findings: () => [],
    meta: metadata,
    objects: each(objectWith(text, hidden)),
    definitions: each(definitionWith(text, hidden)),
    files: () => undefined,
    document: documentWith(text, prose),
    // Rows that came from a table of the document are its text too.
    history: () =>
      historyOfPublisher(standard.spec, publisher)
        .filter(({ clause }) => clause === undefined || !hidden.has("document"))
        .map(revision),
  })(standard.spec);
  settleDerived(spec, standard, hidden.size > 0);
  return spec;
}

type ShowText = (text: RichText) => RichText;

function objectWith(text: ShowText, hidden: Hidden): (object: SpecObject) => SpecObject {
  const parts = (list: Part[]): Part[] => list.map(part);
  const part = showing<Part>({ label: true, anchor: true, text, parts });
  const shapes: Listing<Shapes> = {
    line: true,
    lines: (lines) => [...lines],
    flag: true,
    classification: true,
    text,
    texts: each(text),
    parts,
    references: each(showing<Reference>({ target: true, at: true, text })),
    pairs: each(showing<Shapes["pairs"][number]>({ name: true, value: text })),
  };
  // prettier-ignore
  const identity = showing<Omit<SpecObject, FieldName>>({
    kind: true, identifier: true, at: true, textField: true, derivedFrom: true, inProse: true, layout: true,
  });
  return (whole) => {
    const object = Object.assign(createObject(whole.kind, "", whole.at), identity(whole));
    for (const field of FIELDS) {
      const [show, value] = [shapes[field.shape], whole[field.name]];
      if (value === undefined || isWithheld(field, whole, hidden)) continue;
      object[field.name] = (show === true ? value : show(value as never)) as never;
    }
    return object;
  };
}

function definitionWith(text: ShowText, hidden: Hidden): (whole: Definition) => Definition {
  const field = showing<Definition["fields"][number]>({
    name: true,
    hiddenBy: true,
    text,
    standIn: () => undefined,
  });
  const shown = (whole: Definition["fields"][number]): Definition["fields"] => {
    if (!whole.hiddenBy.some((by) => hidden.has(by))) return [field(whole)];
    return whole.standIn ? [field({ ...whole.standIn, hiddenBy: [] })] : [];
  };
  // prettier-ignore
  const element = showing<ModelElement>({
    key: true, parent: true, stereotypes: true, abstract: true, members: true, relations: true,
    uses: true, needs: true, holds: true,
    diagrams: (all) => (hidesModelWords(hidden) ? [] : all),
  });
  // prettier-ignore
  return showing<Definition>({
    kind: true, identifier: true, name: true, at: true, list: true, inDocument: true,
    lacking: () => undefined,
    anchors: (anchors) => [...anchors],
    fields: (all) => all.flatMap(shown),
    element,
  });
}

/** Which of the footnotes and the bibliography stay is settled when all other text is known. */
function documentWith(text: ShowText, prose: ShowText): (whole: SpecDocument) => SpecDocument {
  const clauses = (list: Clause[]): Clause[] => list.map(clause);
  // prettier-ignore
  const clause = showing<Clause>({
    anchor: true, role: true, numbered: true, number: true, label: true, obligation: true, at: true,
    title: text, body: prose, clauses, defines: true,
  });
  return showing<SpecDocument>({
    clauses,
    footnotes: each(showing<Footnote>({ anchor: true, label: true, text })),
    bibliography: each(showing<BibliographyEntry>({ anchor: true, label: true, part: true, text })),
    unwritten: () => undefined,
    generated: () => undefined,
  });
}

function revisionWith(text: ShowText): (whole: Revision) => Revision {
  // prettier-ignore
  const change = showing<Change>({
    locations: true, type: true, action: true, comments: true, publishers: true, derived: true,
    description: text, locationText: text,
    classification: each(showing<{ tag: string; value: RichText }>({ tag: true, value: text })),
  });
  // prettier-ignore
  return showing<Revision>({
    date: true, dates: true, release: true, contributors: true, clause: true, at: true,
    changes: each(change),
  });
}
