import type { Position, Report } from "../../model/finding.js";
import { cleanIdentifier } from "../../model/identifiers.js";
import {
  createObject,
  isClass,
  isStatement,
  kindName,
  type Kind,
  type SpecObject,
} from "../../model/object.js";
import { didYouMean } from "../../model/suggest.js";
import { literalText } from "../../model/text.js";
import { LimitPassed, LIMITS } from "../limits.js";
import type { Markup } from "../reader.js";
import { describe, isEmpty, itemsOf, valueOf, type Data, type MapData } from "./data.js";
import { OBJECT_FIELDS, STATEMENTS, type FieldDefinition, type FieldName } from "./fields.js";
import { ValueReader } from "./values.js";

export interface ObjectContext {
  markup: Markup;
  report: Report;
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
export interface Expectation {
  kind: Kind;
  identifier?: { value: string; at: Position };
  /** Where an object with no identifier is reported. */
  at?: Position;
}

const SPELLINGS: Record<string, FieldName> = {
  conditions: "condition",
  example: "examples",
  classifications: "classification",
  dependency: "dependencies",
  indirect_dependencies: "indirect_dependency",
  references: "reference",
  target_type: "subject",
  test_purpose: "purpose",
};

function fieldNamed(key: string): FieldName | undefined {
  const name = Object.hasOwn(OBJECT_FIELDS, key) ? key : key.toLowerCase().replace(/[- ]/g, "_");
  if (Object.hasOwn(OBJECT_FIELDS, name)) return name as FieldName;
  return Object.hasOwn(SPELLINGS, name) ? SPELLINGS[name] : undefined;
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
  const values = new ValueReader(context.markup, report);

  const given = map.fields
    .filter((field) => !isEmpty(field.value))
    .map((field) => ({ field, name: fieldNamed(field.key) }));
  const first = (wanted: FieldName): Data | undefined =>
    given.find(({ name }) => name === wanted)?.field.value;

  readIdentifier(object, first("identifier"), expected, values);
  readKind(object, first("kind"), first("obligation"), values);

  const inner: SpecObject[][] = [];
  const late: Partial<Record<"statement" | "description" | "method", Data[]>> = {};
  for (const { field, name } of given) {
    const { key, value } = field;
    const definition: FieldDefinition | undefined = name && OBJECT_FIELDS[name];
    if (!name || !definition?.kinds.includes(object.kind)) {
      values.unknownField(
        field,
        `a ${kindName({ kind: object.kind }).toLowerCase()}`,
        keysOf(object.kind),
      );
      object.unknownFields.push({ name: key, value: literalText(describe(value), value.at) });
    } else if (definition.shape === "members") {
      inner.push(itemsOf(value).flatMap((item) => readMember(object, item, values, context)));
    } else if (name === "statement" || name === "description") {
      (late[name] ??= []).push(value);
    } else if (name === "method" || name === "test_method") {
      if (value.type === "list") object.steps = object.steps.concat(values.parts(key, value));
      else (late.method ??= []).push(value);
    } else {
      readField(object, name, value, values);
    }
  }

  const statement = late.statement && values.text("statement", ...late.statement);
  const description = late.description && values.text("description", ...late.description);
  object.text = statement ?? description;
  if (statement) object.description = description;
  else if (description && isStatement(object.kind)) object.textField = "description";
  object.method = late.method && values.text("method", ...late.method);
  if (isClass(object.kind)) takeTargetType(object);
  return [object].concat(...inner);
}

function keysOf(kind: Kind): string[] {
  return Object.entries(OBJECT_FIELDS).flatMap(([key, { kinds }]) =>
    kinds.includes(kind) ? key : [],
  );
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

function readKind(
  object: SpecObject,
  kind: Data | undefined,
  obligation: Data | undefined,
  values: ValueReader,
): void {
  const named = (key: "kind" | "obligation", data: Data): Kind | undefined => {
    const allowed: readonly Kind[] = OBJECT_FIELDS[key].values;
    const written = values.line(key, data);
    const found = allowed.find((each) => each === written.toLowerCase().replace(/[_ ]/g, "-"));
    if (found) return found;
    const message = `"${written}" is no ${key}. Expected one of: ${allowed.join(", ")}.`;
    values.report({
      rule: "unknown-kind",
      message,
      at: data.at,
      hint: didYouMean(written, allowed),
    });
    return undefined;
  };
  if (kind) object.kind = named("kind", kind) ?? object.kind;
  if (obligation && isStatement(object.kind)) {
    object.kind = named("obligation", obligation) ?? object.kind;
  } else if (obligation && object.kind === "requirements-class") {
    const value = named("obligation", obligation);
    if (value && value !== STATEMENTS[0]) object.classification.push({ tag: "Obligation", value });
  }
}

/** `/rec/` and `/per/` tell the kind where the source gives no obligation. */
export function statementKindOf(map: MapData): Kind {
  const identifier = valueOf(map, "identifier");
  const series = identifier?.type === "text" && /(?:^|\/)(req|rec|per)\//.exec(identifier.value);
  if (series && series[1] === "rec") return "recommendation";
  return series && series[1] === "per" ? "permission" : "requirement";
}

function readMember(
  holder: SpecObject,
  item: Data,
  values: ValueReader,
  context: ObjectContext,
): SpecObject[] {
  if (item.type !== "map") {
    holder.members.push(values.reference("members", item));
    return [];
  }
  const kind = holder.kind === "conformance-class" ? "test" : statementKindOf(item);
  const objects = readObject(item, { kind }, context);
  const { identifier, at } = objects[0]!;
  if (identifier) holder.members.push({ target: identifier, at });
  return objects;
}

const LINES = {
  name: "name",
  number: "number",
  subject: "subject",
  source: "source",
  method_type: "methodType",
  type: "testType",
} as const;
const TEXT_LISTS = { condition: "conditions", guidance: "guidance", examples: "examples" } as const;
const REFERENCE_LISTS = {
  reference: "references",
  dependencies: "dependencies",
  inherit: "dependencies",
  indirect_dependency: "indirectDependencies",
  implements: "implements",
  belongs_to: "belongsTo",
  target: "targets",
  targets: "targets",
} as const;

function has<Table extends object>(table: Table, key: PropertyKey): key is keyof Table {
  return key in table;
}

function readField(object: SpecObject, name: FieldName, data: Data, values: ValueReader): void {
  if (has(LINES, name)) {
    object[LINES[name]] = values.line(name, data);
  } else if (has(TEXT_LISTS, name)) {
    object[TEXT_LISTS[name]] = object[TEXT_LISTS[name]].concat(values.texts(name, data));
  } else if (has(REFERENCE_LISTS, name)) {
    const relation = REFERENCE_LISTS[name];
    object[relation] = object[relation].concat(values.references(name, data));
  } else if (name === "parts" || name === "steps") {
    object[name] = object[name].concat(values.parts(name, data));
  } else if (name === "classification") {
    object.classification = object.classification.concat(values.classification(name, data));
  } else if (name === "anchor") {
    object.anchors = itemsOf(data).map((item) => values.line(name, item).replace(/^#/, ""));
  } else if (name === "purpose") {
    object.purpose = values.text(name, data);
  } else if (name === "abstract") {
    object.abstract = values.flag(name, data);
  }
}

/** Metanorma and modspec-ruby write a class's target type as a classification. */
export function takeTargetType(object: SpecObject): void {
  const index = object.classification.findIndex(({ tag }) => /^target[ _-]?type$/i.test(tag ?? ""));
  if (index < 0 || object.subject !== undefined) return;
  object.subject = object.classification.splice(index, 1)[0]!.value;
}
