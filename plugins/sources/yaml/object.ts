import { appliesTo, FIELD, isFieldName, type Field as Definition } from "../../model/fields.js";
import { LimitPassed, type Position, type Report } from "../../model/finding.js";
import { cleanIdentifier } from "../../model/identifiers.js";
import { isClass, isStatement, kindName, statementKindIn, type Kind } from "../../model/kinds.js";
import { createObject, type SpecObject } from "../../model/object.js";
import { didYouMean } from "../../model/suggest.js";
import { literalText } from "../../model/text.js";
import { LIMITS } from "../limits.js";
import type { Markup } from "../reader.js";
import type { Vocabulary } from "../rows/vocabulary.js";
import { describe, itemsOf, type Data, type MapData } from "./data.js";
import { OBJECT_KEYS } from "./fields.js";
import { identifierIn, namedFields } from "./keys.js";
import { ValueReader } from "./values.js";

export interface ObjectContext {
  markup: Markup;
  report: Report;
  vocabulary: Vocabulary;
  /** See `objectCounter`. */
  count?: (at: Position) => void;
}

/** Holds the objects of one file to their limit. */
export function objectCounter(): (at: Position) => void {
  let count = 0;
  return (at) => {
    if (++count <= LIMITS.objects) return;
    throw new LimitPassed(`The file has more than the limit of ${LIMITS.objects} objects.`, at);
  };
}

/** What is known before the fields are read: from the list that holds them, or a block's opening. */
interface Expectation {
  kind: Kind;
  identifier?: { value: string; at: Position };
  /** Where an object with no identifier is reported. */
  at?: Position;
}

/** The object that a map defines, followed by the members that are defined inside it. */
export function readObject(
  map: MapData,
  expected: Expectation,
  context: ObjectContext,
): SpecObject[] {
  const object = createObject(expected.kind, "", expected.at ?? map.at);
  context.count?.(object.at);
  const report: Report = (finding) =>
    context.report({ identifier: object.identifier || undefined, ...finding });
  const values = new ValueReader(context, report);
  const { vocabulary } = context;

  let given = namedFields(map, object.kind, vocabulary);
  const dataOf = (wanted: string): Data | undefined =>
    given.find(({ name }) => name === wanted)?.field.value;
  readIdentifier(object, dataOf("identifier"), expected, values);
  for (const key of ["kind", "obligation"] as const) {
    const data = dataOf(key);
    if (data) readKind(object, key, data, values);
    // What a key means depends on the kind.
    if (data && object.kind !== expected.kind) given = namedFields(map, object.kind, vocabulary);
  }

  const inner: SpecObject[][] = [];
  for (const { field, name, repeats } of given) {
    const { key, value } = field;
    if (name === "members") {
      inner.push(itemsOf(value).flatMap((item) => readMember(object, item, values)));
    } else if (name === undefined || name === "remarks") {
      const holder = `a ${kindName({ kind: object.kind }).toLowerCase()}`;
      if (repeats)
        report({ rule: "unknown-field", message: `"${key}" repeats "${repeats}".`, at: field.at });
      else if (!name) values.unknownField(field, holder, keysOf(object.kind));
      object.unknownFields.push({ name: key, value: literalText(describe(value), value.at) });
    } else if (isFieldName(name)) {
      const definition = FIELD[name];
      if (definition.shape !== "text") readField(object, definition, key, value, values);
      else {
        // Two keys for one text are joined as source: their markup may be converted later.
        const all = given.filter((each) => each.name === name).map((each) => each.field.value);
        object[definition.name] ??= values.text(key, ...all);
      }
    }
  }
  settleFields(object);
  return [object].concat(...inner);
}

function keysOf(kind: Kind): string[] {
  return [...OBJECT_KEYS].flatMap(([key, definition]) => (appliesTo(definition, kind) ? key : []));
}

function readIdentifier(
  object: SpecObject,
  data: Data | undefined,
  { identifier: opening }: Expectation,
  values: ValueReader,
): void {
  // Inner spaces stay as typed, so that the message about them can name their kind.
  const written = data && (data.type === "text" ? data.value : values.line("identifier", data));
  const stated = opening ?? (data && { value: written!, at: data.at });
  if (!stated) return;
  object.identifier = cleanIdentifier(stated.value);
  object.at = stated.at;
  if (data && cleanIdentifier(written!) !== object.identifier) {
    const message = `The block is opened as "${object.identifier}", but this says "${written}".`;
    values.report({ rule: "syntax", message, at: data.at });
  }
}

function readKind(object: SpecObject, key: string, data: Data, values: ValueReader): void {
  const allowed = OBJECT_KEYS.get(key)!.values!;
  const written = values.line(key, data);
  const named = values.context.vocabulary.kindNamed(written);
  if (!named || !allowed.includes(named.kind)) {
    const message = `"${written}" is no ${key}. Expected one of: ${allowed.join(", ")}.`;
    const hint = didYouMean(written, allowed);
    values.report({ rule: "unknown-kind", message, at: data.at, hint });
  } else if (key === "kind" || isStatement(object.kind)) Object.assign(object, named);
  else if (named.kind !== "requirement") {
    object.classification.push({ tag: "Obligation", value: named.kind });
  }
}

function readMember(holder: SpecObject, item: Data, values: ValueReader): SpecObject[] {
  const { context } = values;
  if (item.type !== "map") {
    for (const member of values.references("members", item)) holder.members.push(member);
    return [];
  }
  const kind =
    holder.kind === "conformance-class"
      ? "test"
      : statementKindIn(identifierIn(item, context.vocabulary));
  const objects = readObject(item, { kind }, context);
  const { identifier, at } = objects[0]!;
  if (identifier) holder.members.push({ target: identifier, at });
  return objects;
}

function readField(
  object: SpecObject,
  { shape, name }: Definition,
  key: string,
  data: Data,
  values: ValueReader,
): void {
  if (shape === "line") object[name] = values.line(key, data);
  else if (shape === "flag") object[name] = values.flag(key, data);
  else if (shape === "lines") {
    object[name] = itemsOf(data).map((item) => values.line(key, item).replace(/^#/, ""));
  } else if (shape !== "pairs" && shape !== "text") {
    const list: unknown[] = object[name];
    for (const item of values[shape](key, data)) list.push(item);
  }
}

/** What any reader does once it has all the fields of an object. */
export function settleFields(object: SpecObject): void {
  if (!object.text && object.description) {
    [object.text, object.description] = [object.description, undefined];
    if (isStatement(object.kind)) object.textField = "description";
  }
  if (!isClass(object.kind) || object.subject !== undefined) return;
  // Metanorma and modspec-ruby write a class's target type as a classification.
  const index = object.classification.findIndex(({ tag }) => /^target[ _-]?type$/i.test(tag ?? ""));
  if (index >= 0) object.subject = object.classification.splice(index, 1)[0]!.value;
}
