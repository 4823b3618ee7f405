import {
  appliesTo,
  FIELD,
  isFieldName,
  isList,
  type Field as Definition,
} from "../../model/fields.js";
import { isStatement, type Kind } from "../../model/kinds.js";
import type { Vocabulary } from "../rows/vocabulary.js";
import { isEmpty, itemsOf, type Data, type Field, type MapData } from "./data.js";
import { OBJECT_KEYS, type KeyDefinition } from "./fields.js";

type KeyName = KeyDefinition["name"] | "remarks";

interface NamedField {
  field: Field;
  /** Absent if an object of this kind has no such field. */
  name?: KeyName;
  /** The key that gave the field already. */
  repeats?: string;
}

const ownKey = (key: string): KeyDefinition | undefined =>
  OBJECT_KEYS.get(key) ?? OBJECT_KEYS.get(key.toLowerCase().replace(/[- ]/g, "_"));

/** Two keys for any other field add up. */
const holdsOneValue = ({ name }: KeyDefinition): boolean =>
  isFieldName(name) && ["line", "lines", "flag"].includes(FIELD[name].shape);

/** What a label of the vocabulary means as a key or a heading, where one value fills one field. */
export function keyNamed(label: string, kind: Kind, vocabulary: Vocabulary): KeyName | undefined {
  const meaning = vocabulary.fieldNamed(label, kind);
  if (meaning === "provisions" || meaning === "text")
    return isStatement(kind) ? "text" : "description";
  if (meaning === "targetType") return "subject";
  return meaning === "label" ? undefined : meaning;
}

/** The keys that have a value. Our own key for a field goes before another spelling of it. */
export function namedFields(map: MapData, kind: Kind, vocabulary: Vocabulary): NamedField[] {
  const given = map.fields.filter(({ value }) => !isEmpty(value));
  let spelt: Map<KeyName, Field> | undefined;
  const named = given.map((field): NamedField => {
    const own = ownKey(field.key);
    if (own && !appliesTo(own, kind)) return { field };
    if (own) {
      const isRespelt = !OBJECT_KEYS.has(field.key) && holdsOneValue(own);
      const exact = isRespelt && given.find(({ key }) => OBJECT_KEYS.get(key) === own);
      return exact ? { field, repeats: exact.key } : { field, name: own.name };
    }
    const name = keyNamed(field.key, kind, vocabulary);
    if (!name || name === "remarks") return { field, name };
    const definition = isFieldName(name) ? FIELD[name] : undefined;
    if (!appliesTo(definition ?? OBJECT_KEYS.get(name)!, kind)) return { field };
    if (definition && !mayHold(definition, field.value)) return { field };
    if (definition && isList(definition)) return { field, name };
    spelt ??= new Map();
    const first = spelt.get(name) ?? given.find(({ key }) => ownKey(key)?.name === name);
    spelt.set(name, first ?? field);
    return first ? { field, repeats: first.key } : { field, name };
  });
  for (const each of named) {
    if (each.name === "method" && each.field.value.type === "list") each.name = "steps";
  }
  return named;
}

/** An author's own key, such as `notes` with an author and a date, may only share a field's name. */
function mayHold({ shape, name }: Definition, value: Data): boolean {
  const takesMaps =
    shape === "parts" || shape === "classification" || name === "members" || name === "method";
  return takesMaps || itemsOf(value).every(({ type }) => type !== "map");
}

export function identifierIn(map: MapData, vocabulary: Vocabulary): string {
  const { value } =
    map.fields.find(({ key }) => key === "identifier") ??
    namedFields(map, "test", vocabulary).find(({ name }) => name === "identifier")?.field ??
    {};
  return value?.type === "text" ? value.value : "";
}
