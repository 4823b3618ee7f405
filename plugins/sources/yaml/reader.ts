import { startOf } from "../../model/finding.js";
import { baseFault, cleanIdentifier } from "../../model/identifiers.js";
import type { Kind } from "../../model/object.js";
import type { SpecContent } from "../../model/spec.js";
import { isEmpty, itemsOf, shapeOf, valueOf, type Data, type MapData } from "./data.js";
import { SUITE_KEYS, SUITE_LISTS } from "./fields.js";
import { readObject, statementKindOf, type ObjectContext } from "./object.js";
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
    const kind = listed === "requirement" ? statementKindOf(data) : (listed ?? kindOf(data));
    for (const object of readObject(data, { kind }, context)) content.objects.push(object);
  };
  const values = new ValueReader(context.markup, context.report);

  for (const data of parseYaml(text, startOf(file), context.report).flatMap(itemsOf)) {
    if (data.type !== "map" || !isSuite(data)) {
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
        else (content.meta.aliases ??= []).push(identifier);
      } else {
        values.unknownField(field, "a suite", [...Object.keys(SUITE_LISTS), ...SUITE_KEYS]);
        // Under a misspelt key the objects are still objects.
        for (const item of itemsOf(value)) if (valueOf(item, "identifier")) add(item);
      }
    }
  }
}

function isSuite(map: MapData): boolean {
  const has = (key: string): boolean => valueOf(map, key) !== undefined;
  if (has("normative_statements_classes") || has("conformance_classes")) return true;
  if (has("identifier")) return false;
  const holdsObjects = ({ value }: { value: Data }): boolean =>
    itemsOf(value).some((item) => valueOf(item, "identifier"));
  return map.fields.every(holdsObjects);
}

/** The kind of an object that stands alone, told by its keys and then by its identifier. */
function kindOf(map: MapData): Kind {
  const has = (...keys: string[]): boolean => keys.some((key) => valueOf(map, key) !== undefined);
  if (has("normative_statements")) return "requirements-class";
  if (has("tests")) return "conformance-class";
  if (has("statement", "obligation", "parts", "condition")) return statementKindOf(map);
  if (has("targets", "purpose", "method", "test_method", "steps")) return "test";

  const identifier = valueOf(map, "identifier");
  const written = identifier?.type === "text" ? cleanIdentifier(identifier.value) : "";
  const [, series, rest = ""] = /(?:^|\/)(req|rec|per|conf|ats)\/(.*)$/.exec(written) ?? [];
  const isMember = rest.includes("/") && !has("members");
  if (series === "conf" || series === "ats" || has("target")) {
    const target = itemsOf(valueOf(map, "target"))[0];
    const testsMember = target?.type === "text" && /(?:req|rec|per)\/[^/]+\/./.test(target.value);
    return isMember && (testsMember || !target) ? "test" : "conformance-class";
  }
  return isMember || series === "rec" || series === "per" || !(series || has("members"))
    ? statementKindOf(map)
    : "requirements-class";
}

const IDENTIFIER_IN_SERIES =
  /\bidentifier["']?\s*:[\s"']*(?:(?:(?!identifier\s*:)[^\s"']){0,800}\/)?(?:req|rec|per|conf|ats)\//i;

/**
 * Tells a standard's YAML from the other YAML of a repository. It does not parse, so that a file
 * with a syntax error is reported and not passed over.
 */
export function looksLikeModSpec(text: string): boolean {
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
