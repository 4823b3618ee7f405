import path from "node:path";
import { relativePath } from "../../model/file-names.js";
import { LimitPassed, startOf, type Position } from "../../model/finding.js";
import { alphabetically, tally } from "../../model/lists.js";
import { isMetaFile, isYaml } from "../text-names.js";
import { LIMITS } from "../limits.js";
import type { ReadContext } from "../reader.js";
import { segmentsOf } from "../terms/term.js";
import { itemsOf, type Data } from "../yaml/data.js";
import { parseYaml } from "../yaml/parse.js";
import {
  inside,
  namingOf,
  wordsAt,
  type Concept,
  type Dataset,
  type Localization,
} from "./concept.js";
import { isRegister } from "./detect.js";

/** A YAML document of the dataset. */
interface Item {
  file: string;
  data: Data;
}

/**
 * Reads the Glossarist dataset in a folder, and gives its concepts anchors in `context.concepts`.
 * Records are told by their keys and not by their folders, so the four layouts are one.
 */
export function readDataset(
  named: string,
  from: Position,
  context: ReadContext,
): Dataset | undefined {
  const folder = isRegister(named) ? path.dirname(named) : named;
  const { files, report } = context;
  const name = relativePath(path.dirname(from.file), folder) || ".";
  if (!files.list(folder)) {
    const reason = files.refusal(folder)?.reason ?? "is a file. Name the folder of the dataset";
    report({ rule: "missing-include", message: `The glossary "${name}" ${reason}.`, at: from });
    return undefined;
  }
  const dataset: Dataset = {
    folder,
    concepts: [],
    byId: new Map(),
    works: new Map(),
    illustrations: new Map(),
  };
  let items: Item[];
  try {
    items = itemsUnder(folder, context);
  } catch (error) {
    if (!(error instanceof LimitPassed)) throw error;
    report({ rule: "limit", message: error.message, at: from });
    return undefined;
  }
  for (const item of items) addCompanion(item, dataset);
  joinConcepts(items, dataset, context);
  if (dataset.concepts.length === 0) {
    const hint = 'Expected Glossarist\'s YAML files, with "termid" or "localized_concepts".';
    report({
      rule: "missing-include",
      message: `The glossary "${name}" has no concepts.`,
      at: from,
      hint,
    });
    return undefined;
  }
  giveAnchors(dataset, context);
  return dataset;
}

// Most of a version 1 file is the record of its edits, which takes long to parse.
const REVISIONS = /^( +)_revisions: *\r?\n(?:\1 .*\r?\n|\r?\n)*/gm;
const DEEPEST = 3;

function itemsUnder(top: string, { files, report }: ReadContext): Item[] {
  const items: Item[] = [];
  const { glossaryFiles, glossarySize } = LIMITS;
  let [count, size] = [0, 0];
  const read = (file: string): void => {
    const text = (files.text(file, report) ?? "").replace(REVISIONS, (edits) =>
      / &\w+\s/.test(edits) ? edits : edits.replace(/.+/g, ""),
    );
    if ((size += text.length) > glossarySize)
      throw new LimitPassed(
        `The glossary is larger than the limit of ${glossarySize / 2 ** 20} MB.`,
      );
    for (const data of parseYaml(text, startOf(file), report)) items.push({ file, data });
  };
  const visit = (folder: string, depth: number): void => {
    for (const file of files.list(folder) ?? []) {
      if (++count > glossaryFiles)
        throw new LimitPassed(`The glossary has more than the limit of ${glossaryFiles} files.`);
      if (isYaml(file) && !isMetaFile(file)) read(file);
      else if (depth < DEEPEST && !/^(?:node_modules|_.*)$/.test(path.basename(file)))
        visit(file, depth + 1);
    }
  };
  visit(top, 0);
  // Macros name the folder of the concepts, and the register lies beside that.
  for (const name of items.some(({ file }) => isRegister(file))
    ? []
    : ["register", "bibliography"]) {
    const file = path.join(top, `../${name}.yaml`);
    if (!files.refusal(file)) read(file);
  }
  return items;
}

function addCompanion({ file, data }: Item, dataset: Dataset): void {
  const { name, dir } = path.parse(file);
  if (isRegister(file)) dataset.register ??= data;
  else if (name === "bibliography") {
    const list = inside(data, "bibliography") ?? data;
    if (list.type === "map")
      for (const { key, value } of list.fields) dataset.works.set(key, value);
    else for (const work of itemsOf(list)) dataset.works.set(wordsAt(work, "id"), work);
  } else if (/^(?:figure|table|formula)s$/.test(path.basename(dir)))
    dataset.illustrations.set(`${path.basename(dir)} ${wordsAt(data, "id") || name}`, data);
}

function joinConcepts(items: Item[], dataset: Dataset, { report }: ReadContext): void {
  const localized = items.filter(
    ({ data }) => inside(data, "data", "language_code") ?? inside(data, "data", "terms"),
  );
  const keysOf = ({ file, data }: Item): string[] => [wordsAt(data, "id"), path.parse(file).name];
  const byKey = new Map(
    localized.flatMap((item) =>
      keysOf(item).flatMap(
        (key) =>
          [
            [key, item],
            [`${item.file} ${key}`, item],
          ] as const,
      ),
    ),
  );
  const claimed = new Set<string>();
  const warn = (message: string, at: Position): void =>
    report({ rule: "missing-include", message, at, harmless: true });

  const joined = (file: string, links: Data): Localization[] =>
    (links.type === "map" ? links.fields : []).flatMap(({ key: code, value }) => {
      const key = wordsAt(value);
      const data = inside((byKey.get(`${file} ${key}`) ?? byKey.get(key))?.data, "data");
      claimed.add(key);
      if (!data) warn(`The glossary has no localized concept "${key}".`, value.at);
      return data ? { code, data } : [];
    });
  const inline = (data: Data): Localization[] =>
    (data.type === "map" ? data.fields : []).flatMap(({ key: code, value }) =>
      /^[a-z]{3}$/.test(code) && value.type === "map" ? { code, data: value } : [],
    );

  // A repository may keep its concepts in an older layout too, and then the newer is read.
  const newer = items.filter(({ data }) => inside(data, "data", "localized_concepts"));
  for (const { file, data } of [...newer, ...items.filter(({ data }) => inside(data, "termid"))]) {
    const links = inside(data, "data", "localized_concepts");
    const localizations = links ? joined(file, links) : inline(data);
    const id =
      [["data", "identifier"], ["data", "id"], ["identifier"], ["termid"], ["id"]]
        .map((keys) => wordsAt(data, ...keys))
        .find(Boolean) ?? path.parse(file).name;
    const twin = dataset.byId.get(id);
    if (twin && path.dirname(twin.data.at.file) !== path.dirname(file)) continue;
    if (localizations.length === 0) {
      warn(`The concept "${id}" is in no language, so it is left out.`, data.at);
      continue;
    }
    const concept: Concept = { id, data, localizations, dataset, anchor: "" };
    dataset.concepts.push(concept);
    if (!twin) dataset.byId.set(id, concept);
  }
  for (const item of localized) {
    if (!keysOf(item).some((key) => claimed.has(key)))
      warn("No concept names this localized concept, so it is left out.", item.data.at);
  }
  dataset.concepts.sort((one, other) => alphabetically(one.id, other.id));
}

/** Metanorma's names for terms: `term-feature-type`. A dataset that is read twice has the same both times. */
function giveAnchors({ concepts }: Dataset, context: ReadContext): void {
  const placeOf = ({ data: { at } }: Concept): string => `${at.file} ${at.line}`;
  const known = new Map([...context.concepts.values()].map((each) => [placeOf(each), each]));
  const segments = segmentsOf(concepts.map((each) => namingOf(each, context.overrides.language)));
  const counts = new Map<string, number>();
  for (const [index, concept] of concepts.entries()) {
    const wanted = `term-${segments[index]}`;
    const earlier = known.get(placeOf(concept));
    let anchor = earlier?.anchor ?? wanted;
    while (!earlier && context.concepts.has(anchor))
      anchor = `${wanted}-${tally(counts, wanted) + 1}`;
    Object.assign(concept, { anchor, isListed: earlier?.isListed, isShown: earlier?.isShown });
    context.concepts.set(anchor, concept);
  }
}
