import type { Clause } from "../model/document.js";
import { isAbsolute, relativeIdentifier } from "../model/identifiers.js";
import { unlessEmpty } from "../model/lists.js";
import {
  entriesOf,
  type AnyEntry,
  type DefinitionEntry,
  type Standard,
} from "../model/register.js";
import { titleOf, type Retirement } from "../model/spec.js";
import { plainText } from "../model/text.js";
import { nameOf, withoutBase } from "./names.js";
import { fieldsOf, plain } from "./object-fields.js";
import { ComparableTextReader } from "./comparable-text-reader.js";
import { digestOf, keyOf, shownOf, withoutMarks, type ComparableText } from "./comparable-text.js";
import { fieldTextsOf, type ShownText } from "./shown-texts.js";

export interface Fields {
  /** By the keys of the YAML format. An empty field is absent. */
  fields: Record<string, ComparableText>;
  /** The fields that are rich text, as a page shows them. */
  texts?: Record<string, ShownText[]>;
  /** A digest in place of each field whose text may not be shown. */
  withheld?: Record<string, string>;
}

export interface ObjectSnapshot extends Fields {
  identifier: string;
  kind: string;
  /** Its URI, if that does not lie under the base. */
  elsewhere?: string;

  /** The members that it has only by their paths, or by what they say themselves. */
  implied?: string[];
}

export interface ClauseSnapshot extends Fields {
  anchor: string;
  number?: string;
  /** The titles of the clauses around it. */
  within: string;
}

/** What a comparison needs of one revision of a standard. It is plain data, and can be cached. */
export interface Snapshot extends Fields {
  uri: string;
  title: string;
  objects: ObjectSnapshot[];
  clauses: ClauseSnapshot[];
  moved: [from: string, to: string][];
  withdrawn: string[];
}

/** With `standard`, from which text was withheld, it can still be told that this text has changed. */
export function snapshotOf(view: Standard, standard?: Standard): Snapshot {
  const shown = take(view);
  if (!standard) return shown;
  const whole = take(standard);
  const conceal = (each: Fields, { fields }: Fields): void => {
    const gone = Object.entries(fields).filter(([name]) => each.fields[name] === undefined);
    each.withheld = Object.fromEntries(gone.map(([name, text]) => [name, digestOf(keyOf(text))]));
  };
  shown.objects.forEach((object, index) => conceal(object, whole.objects[index]!));
  shown.clauses.forEach((clause, index) => conceal(clause, whole.clauses[index]!));
  return shown;
}

/** Its number and title, in plain words. */
export function clauseNameOf(
  { number = "", fields }: ClauseSnapshot,
  untitled = "Text under no heading",
): string {
  return `${number} ${shownOf(fields.title ?? "")}`.trim() || untitled;
}

export function emptySnapshot({ uri, title }: Pick<Snapshot, "uri" | "title">): Snapshot {
  return { uri, title, fields: {}, objects: [], clauses: [], moved: [], withdrawn: [] };
}

function take(standard: Standard): Snapshot {
  const reader = new ComparableTextReader(standard);
  const { meta, document, history } = standard.spec;
  const relative = (identifier: string): string => relativeIdentifier(identifier, standard.uri);
  const retired = ({ identifier }: Retirement): string => withoutBase(relative(identifier));
  const names = new Map(standard.allEntries.map((entry) => [entry.identifier, nameOf(entry)]));
  const successor = ({ value }: Retirement): string =>
    names.get(relative(value)) ?? relative(value);
  const entries = history.flatMap(({ date, release, changes }) =>
    changes
      .filter((change) => !change.derived)
      .map((change) => [date, release, plainText(change.description)].filter(Boolean).join(" ")),
  );
  return {
    uri: standard.uri,
    title: titleOf(standard.spec),
    fields: present({
      title: plain(meta.title),
      edition: plain(meta.edition),
      status: plain(meta.status),
      history: withoutMarks(entries.join("\n")),
    }),
    objects: objectsOf(standard, reader),
    clauses: clausesOf(document.clauses, "", reader),
    moved: (meta.moved ?? []).map((each) => [retired(each), successor(each)]),
    withdrawn: (meta.withdrawn ?? []).map(retired),
  };
}

/** The claimants of one identifier count as one object, so that a change to either shows. */
function objectsOf(standard: Standard, reader: ComparableTextReader): ObjectSnapshot[] {
  const objects = new Map<string, ObjectSnapshot>();
  for (const entry of standard.allEntries) {
    const { kind } = entry;
    const identifier = nameOf(entry);
    const elsewhere = isAbsolute(entry.identifier) ? entry.uri : undefined;
    const fields = entry.sort === "object" ? fieldsOf(entry, reader) : definedBy(entry, reader);
    const first = objects.get(identifier);
    if (first) {
      first.elsewhere ??= elsewhere;
      first.texts = textsOf(entry, reader, first.texts);
      for (const [name, text] of Object.entries(fields)) {
        const earlier = first.fields[name];
        first.fields[name] = earlier === undefined ? text : `${earlier}\n${text}`;
      }
      continue;
    }
    const [texts, implied] = [textsOf(entry, reader), impliedBy(entry)];
    objects.set(identifier, { identifier, kind, elsewhere, fields, texts, implied });
  }
  return [...objects.values()];
}

function textsOf(
  owner: AnyEntry | Clause,
  reader: ComparableTextReader,
  texts: Fields["texts"] = {},
): Fields["texts"] {
  for (const { field, label, text } of fieldTextsOf(owner))
    (texts[field] ??= []).push({ label, html: reader.annotated(text) });
  return texts;
}

function impliedBy(entry: AnyEntry): string[] | undefined {
  if (!("members" in entry)) return undefined;
  const stated = new Set(entriesOf(entry.links.members));
  return unlessEmpty(entry.members.filter((each) => !stated.has(each)).map(nameOf));
}

function definedBy(
  { definition }: DefinitionEntry,
  reader: ComparableTextReader,
): Fields["fields"] {
  const texts = definition.fields.map(({ name, text }) => [name, reader.text(text)]);
  return present({
    kind: definition.kind,
    name: plain(definition.name),
    ...Object.fromEntries(texts),
  });
}

function clausesOf(
  clauses: Clause[],
  within: string,
  reader: ComparableTextReader,
): ClauseSnapshot[] {
  return clauses.flatMap((clause) => {
    const { anchor, number, title, body, obligation, clauses: inner } = clause;
    const fields = present({ title: reader.text(title), text: reader.text(body), obligation });
    const own: ClauseSnapshot = { anchor, number, within, fields, texts: textsOf(clause, reader) };
    return [own].concat(
      clausesOf(inner, digestOf(`${within}\n${keyOf(fields.title ?? "")}`), reader),
    );
  });
}

function present(fields: Record<string, ComparableText | undefined>): Fields["fields"] {
  const kept: Fields["fields"] = {};
  for (const name in fields) if (fields[name]) kept[name] = fields[name];
  return kept;
}
