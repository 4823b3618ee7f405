import { FIELD, FIELDS, type FieldName } from "../../model/fields.js";
import { KINDS, STATEMENTS, type Kind } from "../../model/kinds.js";

export interface KeyDefinition {
  name: FieldName | "identifier" | "kind" | "obligation";
  about: string;
  kinds?: readonly Kind[];
  /** The only values allowed. */
  values?: readonly Kind[];
}

/** The keys of an object. The reader checks with these, and the JSON Schema is made from them. */
export const OBJECT_KEYS: ReadonlyMap<string, KeyDefinition> = new Map(
  Object.entries<KeyDefinition>({
    identifier: { name: "identifier", about: "A path under the core URI, or an absolute URI." },
    kind: { name: "kind", about: "The kind, where the other keys do not tell.", values: KINDS },
    obligation: {
      name: "obligation",
      about: "The kind of a normative statement.",
      kinds: [...STATEMENTS, "requirements-class"],
      values: STATEMENTS,
    },
    ...Object.fromEntries(
      FIELDS.filter(({ shape }) => shape !== "pairs").flatMap((field) => [
        [field.yaml, field],
        ...(field.synonyms ?? []).map((key) => [
          key,
          { ...field, about: `The same as ${field.yaml}.` },
        ]),
      ]),
    ),
    normative_statements: { ...FIELD.members, kinds: ["requirements-class"] },
    tests: { ...FIELD.members, kinds: ["conformance-class"] },
  }),
);

/** The keys of a part or step that is written as a map. */
export const PART_KEYS = ["statement", "label", "anchor", "parts", "steps"] as const;

/** The lists at the top of a suite, and the kind of their items. */
export const SUITE_LISTS = {
  normative_statements_classes: "requirements-class",
  conformance_classes: "conformance-class",
  normative_statements: "requirement",
  tests: "test",
} as const satisfies Record<string, Kind>;

/** The other keys of a suite. `name` is the title where `_meta.yaml` gives none. */
export const SUITE_KEYS = ["identifier", "name", "description"] as const;
