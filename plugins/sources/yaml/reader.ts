import { startOf } from "../../model/finding.js";
import { baseFault, cleanIdentifier } from "../../model/identifiers.js";
import { classKindOf, isClass, kindInPath, statementKindIn, type Kind } from "../../model/kinds.js";
import type { SpecContent } from "../../model/spec.js";
import type { Vocabulary } from "../rows/vocabulary.js";
import { isEmpty, itemsOf, shapeOf, valueOf, type Data, type MapData } from "./data.js";
import { SUITE_KEYS, SUITE_LISTS } from "./fields.js";
import { identifierIn } from "./keys.js";
import { readObject, type ObjectContext } from "./object.js";
import { parseYaml } from "./parse.js";
import { ValueReader } from "./values.js";

/** Adds what a YAML file defines to `content`: a suite, one object, or a list of objects. */
export function readYaml(
  file: string,
  text: string,
  content: SpecContent,
  context: ObjectContext,
): void {
  const add = (data: Data, listed?: Kind): void => {
    if (data.type !== "map") {
      const message = `Expected the keys of an object, such as "identifier", but found ${shapeOf(data)}.`;
      context.report({ rule: "syntax", message, at: data.at });
      return;
    }
    const identifier = cleanIdentifier(identifierIn(data, context.vocabulary));
    const kind =
      listed === "requirement"
        ? statementKindIn(identifier)
        : (listed ?? kindOf(data, identifier, context.vocabulary));
    for (const object of readObject(data, { kind }, context)) content.objects.push(object);
  };
  const values = new ValueReader(context);

  for (const data of parseYaml(text, startOf(file), context.report).flatMap(itemsOf)) {
    if (data.type !== "map" || !isSuite(data, context.vocabulary)) {
      add(data);
      continue;
    }
    for (const field of data.fields.filter(({ value }) => !isEmpty(value))) {
      const { key, value } = field;
      if (Object.hasOwn(SUITE_LISTS, key)) {
        for (const item of itemsOf(value)) add(item, SUITE_LISTS[key as keyof typeof SUITE_LISTS]);
      } else if (key === "name") {
        content.meta.title ??= values.line(key, value);
      } else if (key === "description") {
        content.meta.description ??= values.line(key, value);
      } else if (key === "identifier") {
        const identifier = cleanIdentifier(values.line(key, value));
        if (!baseFault(identifier)) content.meta.base ??= identifier;
        else (content.meta.otherReferences ??= []).push(identifier);
      } else {
        values.unknownField(field, "a suite", [...Object.keys(SUITE_LISTS), ...SUITE_KEYS]);
        // Under a misspelt key the objects are still objects.
        for (const item of itemsOf(value)) if (valueOf(item, "identifier")) add(item);
      }
    }
  }
}

function isSuite(map: MapData, vocabulary: Vocabulary): boolean {
  const has = (key: string): boolean => valueOf(map, key) !== undefined;
  if (has("normative_statements_classes") || has("conformance_classes")) return true;
  if (has("identifier") || identifierIn(map, vocabulary)) return false;
  const holdsObjects = ({ value }: { value: Data }): boolean =>
    itemsOf(value).some((item) => valueOf(item, "identifier"));
  return map.fields.every(holdsObjects);
}

/** The kind of an object that stands alone, told by its keys and then by its identifier. */
function kindOf(map: MapData, identifier: string, vocabulary: Vocabulary): Kind {
  const keys = map.fields.map(({ key }) => vocabulary.taught(key) ?? key);
  const has = (...wanted: string[]): boolean => wanted.some((key) => keys.includes(key));
  if (has("normative_statements")) return "requirements-class";
  if (has("tests")) return "conformance-class";
  if (has("statement", "obligation", "parts", "condition")) return statementKindIn(identifier);
  if (has("targets", "purpose", "method", "test_method", "steps")) return "test";

  const told = kindInPath(identifier) ?? "requirement";
  const kind = has("members") ? classKindOf(told) : told;
  if (!has("target")) return kind;
  const target = itemsOf(valueOf(map, "target"))[0];
  const testsMember = target?.type === "text" && /(?:req|rec|per)\/[^/]+\/./.test(target.value);
  const isMember = kindInPath(identifier) !== undefined && !isClass(kind);
  return isMember && (testsMember || !target) ? "test" : "conformance-class";
}

const IDENTIFIER_IN_SERIES =
  /\bidentifier["']?\s*:[\s"']*(?:(?:(?!identifier\s*:)[^\s"']){0,800}\/)?(?:req|rec|per|conf|ats)\//i;

/**
 * Tells a standard's YAML from the other YAML of a repository. It does not parse, so that a file
 * with a syntax error is reported and not passed over.
 */
export function looksLikeModSpec(written: string, vocabulary: Vocabulary): boolean {
  const ours = (_: string, lead: string, key: string): string =>
    lead + (vocabulary.taught(key) ?? key);
  const hasStyle = Object.keys(vocabulary.houseStyle).length > 0;
  const text = hasStyle ? written.replace(/^([ -]*)(\p{L}[^:\n]{0,60})(?=:)/gmu, ours) : written;
  if (/^["']?(?:openapi|swagger|asyncapi|\$schema)["']?\s*:/m.test(text)) return false;
  return (
    /(?:^|[{,])[ -]*["']?(?:normative_statements(?:_classes)?|conformance_classes)["']?\s*:/m.test(
      text,
    ) ||
    (/\bidentifier["']?\s*:/.test(text) &&
      /\b(?:statement|obligation|targets)["']?\s*:/.test(text)) ||
    /^(?:- )?(?:statement|obligation):/m.test(text) ||
    IDENTIFIER_IN_SERIES.test(text) ||
    /^(?:- )?identifier:\s*["']?\//m.test(text)
  );
}
