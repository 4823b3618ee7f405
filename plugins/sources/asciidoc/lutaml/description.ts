import { wordsOf } from "../../../model/html.js";
import { hiddenFields } from "../../../model/withhold.js";
import { dataLines, fileLines, partialPaths, type SourceLine } from "../../liquid/lines.js";
import type { UmlElement, UmlModel } from "../../uml/model.js";
import type { Generation } from "../generation.js";
import type { Call } from "../generators.js";
import { catalogueOf, type Catalogue } from "./catalogue.js";
import { readConfig, type Config } from "./config.js";
import { figureOf } from "./figures.js";
import { innerBlocks, type InnerBlock } from "./inner-blocks.js";
import { keyOf, partsByName, partsOfModel, type Part } from "./packages.js";
import { groupOf, GROUPS, Tables } from "./tables.js";
import { literal, modelWordsIn, naming, pageLink, type Words } from "./text.js";

/** `[lutaml_ea_xmi,MODEL,CONFIGURATION]`: a clause for each package, with the author's texts in it. */
export async function describeModel(call: Call, generation: Generation): Promise<SourceLine[]> {
  const catalogue = generation.state(catalogueOf);
  const { at } = call;
  const [modelPath, configPath] = await catalogue.pathsOf(call);
  if (!modelPath) {
    const hint = `Write [${call.name},MODEL.xmi], or the name of a :lutaml-xmi-index: after "index=".`;
    generation.warn(`This "${call.name}" block names no model.`, at, hint);
  }
  const model = modelPath ? catalogue.model(modelPath, at) : undefined;
  const config = readConfig(configPath && generation.fileOf([configPath], at), at, generation);
  const blocks = await innerBlocks(call.body ?? [], generation);
  const parts = model
    ? partsOfModel(model, config, generation)
    : await partsByName(blocks, config, call, generation);
  const lines = await new Description(call, catalogue, config, blocks, model).write(parts);

  for (const { role, named, at: place } of blocks.filter(({ isUsed }) => !isUsed)) {
    if (role === "diagram_include_block" && !model) continue;
    const isAbsent =
      named.package !== undefined && !parts.some(({ name }) => name === named.package);
    const reason = isAbsent
      ? `the package "${named.package}" is not among those described`
      : role === "include_block"
        ? `no package has a file such as "${filesOf(named.base_path ?? "", "NAME")[2]}"`
        : "no package that is described has a place for it";
    generation.warn(`This block gives nothing, since ${reason}.`, place);
  }
  return lines;
}

/** The base is the start of a file's name, or a folder. */
function filesOf(base: string, key: string): string[] {
  return [base + key, `${base}/${key}`].flatMap(partialPaths);
}

class Description {
  readonly #lines: SourceLine[][] = [];
  readonly #generation: Generation;
  readonly #words: Words;
  readonly #tables: Tables;

  constructor(
    readonly call: Call,
    readonly catalogue: Catalogue,
    readonly config: Config,
    readonly blocks: InnerBlock[],
    readonly model: UmlModel | undefined,
  ) {
    const { language, context } = (this.#generation = catalogue.generation);
    this.#words = modelWordsIn(language);
    const withholdsText = hiddenFields(context.overrides).size > 0;
    this.#tables = new Tables(model?.relations ?? [], this.#words, config.external, withholdsText);
  }

  async write(parts: Part[]): Promise<SourceLine[]> {
    const unnamed = { name: "", level: 0, classifiers: [], diagrams: [], packages: [] };
    const around = (role: string): InnerBlock[] =>
      this.blocks.filter((each) => each.role === role && !each.named.package);
    for (const block of around("before")) await this.#addInner(block, unnamed);
    for (const part of parts) await this.#addPart(part);
    if (parts.length === 0) {
      for (const block of around("package_text")) await this.#addInner(block, unnamed);
    }
    for (const block of around("after")) await this.#addInner(block, unnamed);
    return this.#lines.flat();
  }

  async #addPart(part: Part): Promise<void> {
    const { name, element, classifiers, choice } = part;
    const [{ style }, words] = [this.config, this.#words];
    const depth = this.config.depth + part.level;
    const own = this.blocks.filter(({ role, named }) =>
      named.package === undefined ? role !== "before" && role !== "after" : named.package === name,
    );
    const placeOf = ({ role, named }: InnerBlock): string =>
      role === "package_text" || role === "include_block"
        ? (/^(?:before|after)$/.exec(named.position ?? "")?.[0] ??
          (role === "package_text" ? "before" : "after"))
        : role.replace("after", "information");
    const addAll = async (place: string): Promise<void> => {
      for (const block of own) if (placeOf(block) === place) await this.#addInner(block, part);
    };

    const ownAnchor = element ? [`section-${element.id}`] : [];
    const byName =
      style === "entity_list" ? `rc_${keyOf(name)}-model_section` : `${keyOf(name)}-package`;
    if (style !== "entity_list_class") {
      const [anchor, ...more] = this.catalogue.claim(element ?? name, byName, ...ownAnchor);
      this.#addHeading(
        depth,
        style === "default" ? naming(words.package, name) : literal(name),
        element,
        anchor,
      );
      if (style === "default")
        this.#addHeading(depth + 1, naming(words.overview, name), element, more.shift());
      if (element)
        this.#add(more.map((each) => `[[${each}]]`).join("") + pageLink(element), element);
      if (element && style !== "entity_list") this.#add(this.#tables.notes(element), element);
    }
    await addAll("before");
    await addAll("diagram_include_block");
    if (style === "default")
      this.#add(part.packages.map((each) => `. ${pageLink(each)}`).join("\n"), element);

    const groups = GROUPS.filter((group) => !choice?.skippedTables.includes(group))
      .map((group) => ({ group, members: classifiers.filter((each) => groupOf(each) === group) }))
      .filter(({ members }) => members.length > 0);
    if (groups.length > 0 && (style === "default" || style === "entity_list"))
      this.#addHeading(depth + 1, style === "default" ? words.tables : words.definitions, element);
    // The author's anchor and title stand over this one table, so it is there even without a row.
    if (style === "entity_list_class")
      this.#add(
        this.#tables.summary(
          classifiers.filter((each) => choice?.entities ?? groupOf(each) === "classes"),
        ),
        element,
      );
    for (const { group, members } of style === "entity_list_class" ? [] : groups) {
      if (style === "data_dictionary") this.#addHeading(depth + 1, words[group], element);
      if (style === "entity_list")
        this.#add(
          `.${words[group]} ${words.definedIn} ${literal(name)}\n${this.#tables.summary(members)}`,
          element,
        );
      for (const each of style === "entity_list" ? [] : members) {
        const named = style === "data_dictionary" ? [`${each.name}-section`] : [];
        const [anchor, ...more] = this.catalogue.claim(each, ...named, `section-${each.id}`);
        const title = naming(words.elements, `${name}::${each.name}`);
        this.#add(
          `${anchor ? `[[${anchor}]]\n` : ""}.${title}\n${this.#tables.details(each, more)}`,
          each,
        );
      }
    }
    await addAll("after");
    if (own.some(({ role }) => role === "after"))
      this.#addHeading(depth + 1, words.information, element);
    await addAll("information");
  }

  async #addInner(block: InnerBlock, part: Part): Promise<void> {
    const { role, named, at, isLiquid } = block;
    const { files, report, fileOf } = this.#generation;
    const file =
      role === "include_block" ? fileOf(filesOf(named.base_path ?? "", keyOf(part.name)), at) : "";
    if (file && files.refusal(file)?.cause === "missing") return;
    block.isUsed = true;
    if (role === "diagram_include_block" && part.diagrams.length === 0) return;
    await this.#addText(block.lines, isLiquid, part);
    const text = file && files.text(file, report, at);
    // Metanorma runs every such file, and so loses a mention of a term: {{term}}.
    if (text)
      await this.#addText(
        fileLines(text, file),
        file.endsWith(".liquid") || /\{%|\{\{-?\s*package\b/.test(text),
        part,
      );
    for (const diagram of role === "diagram_include_block" ? part.diagrams : []) {
      this.#add(figureOf(diagram, named, at, this.catalogue), diagram);
      this.#add(this.#tables.notes(diagram), diagram);
    }
  }

  async #addText(lines: SourceLine[], isLiquid: boolean, part: Part): Promise<void> {
    const generation = this.#generation;
    let written: SourceLine[] | undefined = lines;
    if (isLiquid) {
      const { renderLiquid } = await import("../../liquid/render.js");
      written = renderLiquid(await generation.expand(lines), this.#variablesOf(part), generation);
    }
    this.#lines.push(written ?? [], dataLines("", this.call.at));
  }

  #variablesOf({ name, element, classifiers, diagrams, packages }: Part): Record<string, unknown> {
    const view = (each: UmlElement): object => ({
      name: each.name,
      xmi_id: each.id,
      stereotype: each.stereotypes[0],
      definition: this.#tables.withholdsText ? "" : wordsOf(each.definition),
    });
    const groups = GROUPS.map((group) => [
      group,
      classifiers.filter((each) => groupOf(each) === group).map(view),
    ]);
    const lists = {
      ...Object.fromEntries(groups),
      diagrams: diagrams.map(view),
      packages: packages.map(view),
    };
    return {
      package: { ...(element && view(element)), name, ...lists },
      package_name: keyOf(name),
    };
  }

  #addHeading(depth: number, title: string, element?: UmlElement, anchor?: string): void {
    this.#add(
      `${anchor ? `[[${anchor}]]\n` : ""}${"=".repeat(Math.min(depth, 6))} ${title || "—"}`,
      element,
    );
  }

  #add(text: string, element?: UmlElement): void {
    if (text !== "") this.#lines.push(dataLines(`\n${text}\n`, this.call.at, element?.at));
  }
}
