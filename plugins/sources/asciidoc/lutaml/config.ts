import { startOf, type Position } from "../../../model/finding.js";
import { didYouMean } from "../../../model/suggest.js";
import { fieldsOf, isEmpty, itemsOf, valueOf, type Data } from "../../yaml/data.js";
import { parseYaml } from "../../yaml/parse.js";
import type { Generation } from "../generation.js";

const STYLES = ["default", "entity_list", "entity_list_class", "data_dictionary"] as const;

/** One item of `packages`. */
export interface Choice {
  /** A name, in which `*` stands for any characters. */
  pattern: string;
  at: Position;
  /** The only classifiers to describe. */
  entities?: string[];
  /** `classes`, `data_types` or `enums`. */
  skippedTables: string[];
}

export interface Config {
  chosen: Choice[];
  skipped: string[];
  style: (typeof STYLES)[number];
  /** How many "=" the heading of a package has. */
  depth: number;
  rootLevel: number;
  includesRoot: boolean;
  nests: boolean;
  /** The anchors of types that the model does not define, by name. */
  external: Map<string, string>;
}

// The last two tell Metanorma's own XMI reader what ours needs no telling of.
const KEYS = `packages render_style section_depth package_root_level include_root external_classes
  render_nested_packages ea_extension skip_unrecognized_connector`.split(/\s+/);
const PACKAGE_KEYS = ["render_entities", "skip_tables"];

const textOf = (data: Data | undefined): string => (data?.type === "text" ? data.value.trim() : "");

export function readConfig(
  file: string | undefined,
  from: Position,
  generation: Generation,
): Config {
  const { files, soften: report } = generation;
  const text = file && files.text(file, report, from);
  const [data] = text ? parseYaml(text, startOf(file), report, { asRuby: true }) : [];
  const ignore = (what: string, at: Position, hint?: string): void =>
    report({ rule: "unsupported-markup", message: `${what} is not applied.`, at, hint });
  const checkKeys = (map: Data | undefined, known: string[]): void => {
    for (const { key, at } of fieldsOf(map))
      if (!known.includes(key)) ignore(`The setting "${key}"`, at, didYouMean(key, known));
  };
  const setting = (key: string, isValid: (value: string) => boolean, expected: string): string => {
    const value = valueOf(data, key);
    if (!value || isEmpty(value) || isValid(textOf(value))) return textOf(value);
    ignore(`This value of "${key}"`, value.at, `Expected ${expected}.`);
    return "";
  };
  const level = (key: string): string => setting(key, (value) => /^\d$/.test(value), "a digit");
  const flag = (key: string): boolean => /^(?:true|yes|on)$/i.test(textOf(valueOf(data, key)));
  if (data && data.type !== "map" && !isEmpty(data))
    ignore("This configuration", data.at, 'Expected keys such as "packages".');
  checkKeys(data, KEYS);

  const chosen: Choice[] = [];
  const skipped: string[] = [];
  for (const item of itemsOf(valueOf(data, "packages"))) {
    const [first, ...rest] = fieldsOf(item);
    if (first?.key === "skip") {
      skipped.push(...itemsOf(first.value).map(textOf));
      continue;
    }
    // Editors indent a package's settings under its name, or level with it.
    const own: Data = { type: "map", at: item.at, fields: [...fieldsOf(first?.value), ...rest] };
    checkKeys(own, PACKAGE_KEYS);
    const [entities, tables] = PACKAGE_KEYS.map(
      (key) => valueOf(own, key) && itemsOf(valueOf(own, key)).map(textOf),
    );
    chosen.push({
      pattern: first?.key ?? textOf(item),
      at: item.at,
      entities,
      skippedTables: tables ?? [],
    });
  }
  const external = valueOf(data, "external_classes");
  const style = setting(
    "render_style",
    (value) => STYLES.some((each) => each === value),
    STYLES.join(", "),
  );
  return {
    chosen,
    skipped,
    style: (style || "default") as Config["style"],
    depth: Math.max(2, Number(level("section_depth"))),
    rootLevel: Number(level("package_root_level") || 1),
    includesRoot: flag("include_root"),
    nests: chosen.length === 0 || flag("render_nested_packages"),
    external: new Map(fieldsOf(external).map(({ key, value }) => [key, textOf(value)])),
  };
}
