// The macros and the block of Metanorma's Glossarist plugin.
import path from "node:path";
import type { Position } from "../../model/finding.js";
import { element, escapeHtml } from "../../model/html.js";
import { alphabetically, remembered } from "../../model/lists.js";
import { didYouMean } from "../../model/suggest.js";
import {
  designationsOf,
  inside,
  listOf,
  localizationOf,
  namingOf,
  sourcesOf,
  wordsAt,
} from "../glossary/concept.js";
import type { Concept, Dataset } from "../glossary/concept.js";
import { readDataset } from "../glossary/dataset.js";
import { selected, templateListOf } from "../glossary/selection.js";
import {
  citedBy,
  conceptNamed,
  illustrationsOf,
  passed,
  prose,
  sourceHtml,
  withMentions,
  type Piece,
} from "../glossary/texts.js";
import { dataLines, fileLines, type SourceLine } from "../liquid/lines.js";
import { itemsOf, type Data } from "../yaml/data.js";
import type { Generation } from "./generation.js";
import type { Call } from "./generators.js";

const MACROS = [
  "render",
  "import",
  "import_sections",
  "render_bibliography",
  "render_bibliography_entry",
];
const PREFIX = /^anchor-prefix=/;
/** How the line above each of our headings starts. */
const ENTRY_MARK = "[.term";

/** `glossarist::render[DATASET,TERM]` and its like. */
export async function glossaristMacro(
  call: Call,
  generation: Generation,
): Promise<SourceLine[] | undefined> {
  const { target, list, at } = call;
  const glossaries = generation.state(glossariesOf);
  if (!MACROS.includes(target))
    return generation.warn(
      `"glossarist::${target}" is not run.`,
      at,
      `Expected one of: ${MACROS.join(", ")}.`,
    );
  const [name = "", ...rest] = list.split(",");
  const dataset = glossaries.named(name.trim(), at);
  if (!dataset) return undefined;
  const isOption = (item: string): boolean => /^\s*[\w-]+=/.test(item);
  let concepts = dataset.concepts;
  if (target === "render" || target.endsWith("entry")) {
    const term = rest
      .filter((item) => !isOption(item))
      .join(",")
      .trim()
      .replace(/^"(.*)"$/, "$1");
    const concept = conceptNamed(term, dataset);
    if (!concept) {
      const hint = didYouMean(
        term,
        concepts.map((each) => namingOf(each).name),
      );
      return generation.warn(`The glossary "${name}" has no term "${term}".`, at, hint);
    }
    concepts = [concept];
  }
  const options = rest.filter(isOption).map((option) => option.trim());
  const prefix = options.find((option) => PREFIX.test(option))?.replace(PREFIX, "");
  concepts = glossaries.filtered(
    concepts,
    options.filter((option) => !PREFIX.test(option)),
    at,
  );
  const sections =
    target === "import_sections" ? itemsOf(inside(dataset.register, "sections")) : [];
  const entry = (concept: Concept, level: number): Piece[] =>
    glossaries.entry(concept, level, prefix);
  const pieces = target.includes("bibliography")
    ? await glossaries.bibliography(concepts)
    : bySection(concepts, sections, levelAround(generation) + 1, entry);
  return pieces.flatMap((piece) => dataLines(`\n${piece.text}\n`, at, piece.at));
}

/** `[glossarist,DATASET,filter='…',NAME]`, over a Liquid template. */
export async function glossaristBlock(
  { list, body, at }: Call,
  generation: Generation,
): Promise<SourceLine[] | undefined> {
  const glossaries = generation.state(glossariesOf);
  // A filter may hold quotes and commas of its own, which Asciidoctor would take apart.
  const [, name, options = "", variable] = /^([^,]+),(?:(.*),)? *([\w-]+) *$/.exec(list) ?? [];
  const file = /(?:^|,) *template=([^,]+)/.exec(options);
  if (!name || !(body ?? file)) {
    const hint =
      "Write [glossarist,DATASET,NAME], and the template under it between lines of ----.";
    return generation.warn(
      'This "glossarist" block lacks its dataset, its name or its template.',
      at,
      hint,
    );
  }
  const dataset = glossaries.named(name.trim(), at);
  if (!dataset) return undefined;
  const filters = options
    .replace(file?.[0] ?? "", "")
    .replace(/^[ ,]*(?:filter=)?['"]?|['"]$/g, "")
    .split(";");
  const concepts = templateListOf(glossaries.filtered(dataset.concepts, filters, at));
  const templateFile = file && generation.fileOf([file[1]!.trim()], at);
  const text = templateFile && generation.files.text(templateFile, generation.soften, at);
  const template = [...(body ?? []), ...(text ? fileLines(text, templateFile) : [])];
  const { renderLiquid } = await import("../liquid/render.js");
  return renderLiquid(
    await generation.expand(template),
    { [variable!]: concepts },
    { ...generation, report: generation.soften },
  );
}

const plain = (words: string): string =>
  /^[\p{L}\p{N} -]+$/u.test(words) ? words : passed(escapeHtml(words));
const heading = (level: number, title: string): string =>
  `${"=".repeat(Math.min(level, 6))} ${title}`;

/** The entries of concepts under the headings of a register's sections. Those of no section come first. */
function bySection(
  concepts: Concept[],
  sections: Data[],
  level: number,
  entry: (concept: Concept, level: number) => Piece[],
): Piece[] {
  const idsIn = (section: Data): string[] => [
    wordsAt(section, "id"),
    ...itemsOf(inside(section, "children")).flatMap(idsIn),
  ];
  const rest = new Set(concepts);
  const inner = sections.flatMap((section) => {
    const ids = idsIn(section);
    const own = [...rest].filter((each) =>
      listOf(each, "domains").some((domain) => ids.includes(wordsAt(domain, "concept_id"))),
    );
    if (own.length === 0) return [];
    for (const each of own) rest.delete(each);
    const title = plain(wordsAt(section, "names", "eng") || ids[0]!);
    const head = { text: `${ENTRY_MARK}s]\n${heading(level, title)}`, at: section.at };
    return [head, ...bySection(own, itemsOf(inside(section, "children")), level + 1, entry)];
  });
  return [...[...rest].flatMap((concept) => entry(concept, level)), ...inner];
}

/** That of the last heading which is no entry of ours. */
function levelAround({ includes: { source } }: Generation): number {
  for (let line = source.length; line > 0; line--) {
    const signs = /^(=+) +\S/.exec(source.text(line))?.[1];
    const isEntry = source.text(line - 1).startsWith(ENTRY_MARK) && source.position(line).generated;
    if (signs && !isEntry) return signs.length;
  }
  return 1;
}

const glossariesOf = (generation: Generation): Glossaries => new Glossaries(generation);

/** The datasets of one document, and what it has shown of them. */
class Glossaries {
  readonly #datasets = new Map<string, Dataset | undefined>();
  readonly #shown = new Set<string>();
  #cited?: Set<string>;

  constructor(readonly generation: Generation) {}

  /** By its name in `:glossarist-dataset:`, whose lines add up, or else by its path. */
  named(name: string, at: Position): Dataset | undefined {
    const { includes, root, files, context, soften } = this.generation;
    const { source } = includes;
    if (this.#datasets.has(name)) return this.#datasets.get(name);
    let [written, from] = [name, at];
    for (let line = 1; line <= source.length; line++) {
      const pairs = /^:glossarist-dataset:(.*)/.exec(source.text(line))?.[1] ?? "";
      for (const [, key, value] of pairs.matchAll(/([^:;]+):([^;]+)/g))
        if (key!.trim() === name)
          [written, from] = [root.subAttributes(value!.trim()), source.position(line)];
    }
    const folders = [source.start, from].map(({ file }) =>
      path.join(path.dirname(file), written.replaceAll("\\", "/").replaceAll("\0", "")),
    );
    const folder = path.resolve(folders.find((each) => files.list(each)) ?? folders[0]!);
    const read = () => readDataset(folder, from, { ...context, report: soften });
    return remembered(this.#datasets, name, () => remembered(this.#datasets, folder, read));
  }

  filtered(concepts: Concept[], filters: string[], at: Position): Concept[] {
    const given = filters.map((filter) => filter.trim()).filter(Boolean);
    return selected(concepts, given, (filter) =>
      this.generation.warn(`"${filter}" is not known, and changes nothing.`, at),
    );
  }

  /** A concept as the clause that an editor would write. */
  entry(concept: Concept, level: number, prefix?: string): Piece[] {
    const own = localizationOf(concept, this.generation.language);
    const { name, domain, status, at } = namingOf(concept, this.generation.language);
    // Metanorma names the clause after the key, and the document may link to that.
    const key = `${prefix ?? "_"}${concept.id}`.replace(/[^\p{L}\p{N}_.-]/gu, "_");
    const keyed =
      prefix !== undefined || key.includes(".") ? passed(element("span", { id: key }, "")) : "";
    const others = designationsOf(own)
      .slice(1)
      .map((each) => `${each.standing}:[${plain(each.name)}]`);
    const head = [
      // A repeat is no second term.
      `${ENTRY_MARK}${this.#shown.has(concept.anchor) ? "s.nonterm" : `#${concept.anchor}`}]`,
      heading(level, plain(name) + keyed),
      ...others,
      ...(domain
        ? ["", passed(element("span", { class: "term-domain" }, escapeHtml(domain)))]
        : []),
    ];
    concept.isShown = true;
    this.#shown.add(concept.anchor);
    const { definition, examples, notes } = prose(own);
    const set = (texts: typeof notes, style?: string): Piece[] =>
      texts.map(({ value, at }) => {
        const text = withMentions(value.trim(), concept.dataset, true);
        return { text: style ? `[${style}]\n=======\n${text}\n=======` : text, at };
      });
    return [
      { text: head.join("\n"), at },
      ...set(definition),
      ...set(examples, "example"),
      ...illustrationsOf(concept, own, this.generation.context),
      ...set(notes, "NOTE"),
      ...(status ? [{ text: `NOTE: The glossary marks this entry as ${status}.`, at }] : []),
      ...sourcesOf(own, concept).map((source) => ({
        text: `[.source]\n${passed(sourceHtml(source, true))}`,
        at,
      })),
    ];
  }

  /** An entry for each work that the concepts cite, unless the document has one. */
  async bibliography(concepts: Concept[]): Promise<Piece[]> {
    const typed = this.#cited ? [] : await this.generation.ownLines();
    const cited = (this.#cited ??= new Set(
      typed.flatMap(({ text }) => /\[\[\[([^,\]]+)/.exec(text)?.[1] ?? []),
    ));
    const pieces = concepts.flatMap((concept) => {
      const own = localizationOf(concept, this.generation.language);
      return [...sourcesOf(own, concept), ...citedBy(own, concept.dataset)].flatMap(
        ({ anchor, reference, title }) => {
          if (cited.has(anchor)) return [];
          cited.add(anchor);
          const rest = title && `, ${passed(element("em", {}, escapeHtml(title)))}`;
          return {
            text: `* [[[${anchor},${reference.replace(/[[\]]/g, "")}]]]${rest}`,
            at: own.data.at,
          };
        },
      );
    });
    return pieces.sort((one, other) => alphabetically(one.text, other.text));
  }
}
