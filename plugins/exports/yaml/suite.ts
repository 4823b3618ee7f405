import { classKindOf, isClass, isStatement, type Kind } from "../../model/kinds.js";
import { labelOfPart } from "../part-labels.js";
import { fieldsInOrder, isEmpty } from "../../model/fields.js";
import { tally, unlessEmpty } from "../../model/lists.js";
import type { Part, SpecObject } from "../../model/object.js";
import type { Entry } from "../../model/register.js";
import type { RichText } from "../../model/text.js";
import type { ExportContext } from "../export-context.js";
import { fieldMarkdown, mentionLine } from "../markdown/field.js";
import { metaKeys } from "../metadata.js";
import { addOneOrMany, addUnknownFields, shortFields, withOneText } from "./fields.js";
import { printYaml, type Fields } from "./print.js";

const declared = (own: string): ReadonlySet<string> =>
  new Set(`identifier name dependencies belongs_to reference guidance ${own}`.split(" "));
const STATEMENT = declared(
  "subject statement condition indirect_dependency implements parts obligation",
);

/** The attributes that modspec-ruby declares. It passes over any other key. */
const MODSPEC_KEYS: Record<Kind, ReadonlySet<string>> = {
  requirement: STATEMENT,
  recommendation: STATEMENT,
  permission: STATEMENT,
  "requirements-class": declared("description subject implements normative_statements source"),
  test: declared("targets description purpose method type abstract"),
  "conformance-class": declared("description classification target tests"),
};

const LONG_FIELDS = fieldsInOrder("conditions text description parts purpose method steps");

/** One modspec-ruby suite. What its suite has no key for stands in a comment at the top. */
export function write(exporting: ExportContext): string {
  const { title, base, ...meta } = metaKeys(exporting);
  const header = printYaml({ specsite: { format: "1", ...meta } }, true)
    .replace('format: "1"', "format: 1")
    .replace(/^(?=.)/gm, "# ");
  return header + printYaml({ identifier: base, name: title, ...new Suite(exporting).lists() });
}

function isNested(entry: Entry): boolean {
  const { kind, class: holder, standard } = entry;
  return !isClass(kind) && holder?.kind === classKindOf(kind) && holder.standard === standard;
}

const nestedIn = (holder: Entry): Entry[] =>
  holder.members.filter((member) => member.class === holder && isNested(member));

class Suite {
  readonly #renumbered = new Set<Kind>();

  constructor(readonly exporting: ExportContext) {}

  lists(): Fields {
    const top = this.exporting.standard.entries.filter((entry) => !isNested(entry));
    const groups = [
      top.filter(({ kind }) => kind === "requirements-class"),
      top.filter(({ kind }) => kind === "conformance-class"),
      top.filter(({ kind }) => isStatement(kind)),
      top.filter(({ kind }) => kind === "test"),
    ];
    const counts = new Map<Kind, number>();
    for (const { kind, number } of groups.flat().flatMap((each) => [each, ...nestedIn(each)])) {
      if (number !== String(tally(counts, kind))) this.#renumbered.add(kind);
    }
    const [classes, conformance, statements, tests] = groups.map((group) =>
      group.map((entry) => this.#object(entry)),
    );
    this.#extend("normative_statements", "the suite", statements!.length);
    this.#extend("tests", "the suite", tests!.length);
    return {
      normative_statements_classes: classes,
      conformance_classes: conformance,
      normative_statements: unlessEmpty(statements!),
      tests: unlessEmpty(tests!),
    };
  }

  #object(entry: Entry): Fields {
    const { exporting } = this;
    const { object, kind, identifier } = entry;
    const classes = exporting.classesOf(entry).map(mentionLine);
    const statesKind = kind !== "requirement" || /\/(?:rec|per)\//.test(identifier);
    const fields: Fields = {
      identifier,
      name: object.name,
      number: this.#renumbered.has(kind) ? entry.number : undefined,
      obligation: isStatement(kind) && statesKind ? kind : undefined,
      belongs_to: isNested(entry) && classes.length === 1 ? undefined : unlessEmpty(classes),
      ...shortFields(exporting, entry),
      abstract: object.abstract,
      ...this.#longFields(withOneText(object, "description")),
      members: unlessEmpty(exporting.outsideMembers(entry).map(mentionLine)),
    };
    if (kind === "conformance-class") classifyInOneLine(fields);
    addUnknownFields(fields, entry);
    for (const key in fields) {
      if (fields[key] !== undefined && !MODSPEC_KEYS[kind].has(key)) this.#extend(key, "objects");
    }
    if (isClass(kind)) {
      const list = kind === "conformance-class" ? "tests" : "normative_statements";
      fields[list] = nestedIn(entry).map((member) => this.#object(member));
    }
    return fields;
  }

  #longFields(object: SpecObject): Fields {
    const fields: Fields = {};
    for (const { shape, name, yaml } of LONG_FIELDS) {
      if (isEmpty(object[name])) continue;
      if (shape === "text") fields[yaml] = this.#text(object[name]);
      else if (shape === "parts") fields[yaml] = this.#parts(object[name], yaml, name === "parts");
      else if (shape === "texts") {
        const texts = object[name].flatMap((text) => this.#text(text) ?? []);
        if (name === "conditions") addOneOrMany(fields, yaml, texts);
        else fields[yaml] = unlessEmpty(texts);
      }
    }
    return fields;
  }

  #parts(parts: Part[], key: string, lettered: boolean): Fields[] | undefined {
    const written = parts.map((part, index) => {
      const more: Fields = {
        label: labelOfPart(part, index, lettered),
        anchor: part.anchor,
        [key]: this.#parts(part.parts, key, !lettered),
      };
      for (const name in more) if (more[name] !== undefined) this.#extend(name, "parts");
      return { statement: this.#text(part.text) ?? "", ...more };
    });
    return unlessEmpty(written);
  }

  #text(text: RichText | undefined): string | undefined {
    return (text && fieldMarkdown(this.exporting, text)) || undefined;
  }

  #extend(key: string, holder: string, count = 1): void {
    const what = `"${key}" on ${holder} within modspec-ruby's schema; it is written, and only Specsite reads it`;
    this.exporting.lose(what, count);
  }
}

/** modspec-ruby gives a conformance class one classification, which is its target type. */
function classifyInOneLine(fields: Fields): void {
  const [first, second] = [fields.classification ?? []].flat();
  if (first === undefined && fields.subject !== undefined) {
    Object.assign(fields, { classification: `Target Type: ${fields.subject}`, subject: undefined });
  } else if (typeof first === "string" && second === undefined) fields.classification = first;
  else Object.assign(fields, { classifications: fields.classification, classification: undefined });
}
