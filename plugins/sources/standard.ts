import path from "node:path";
import { startOf, type Finding, type Report } from "../model/finding.js";
import { relativePath } from "../model/file-names.js";
import type { Spec, SpecContent } from "../model/spec.js";
import { textsOfSpec } from "../model/spec-texts.js";
import type { Found } from "./discover.js";
import type { SourceFiles } from "./files.js";
import { endingOf, formatOf } from "./formats.js";
import { isMarkdown, isYaml } from "./text-names.js";
import { takeHistoryTable } from "./history/table.js";
import { readHistory } from "./history/yaml.js";
import { addImplied } from "./implied/index.js";
import { frontMatterFault, splitFrontMatter } from "./markdown/detect.js";
import {
  layerOf,
  mentionsHiding,
  mergeMeta,
  parseLayer,
  WITHHOLD_ALL,
  type Layer,
} from "./meta.js";
import type { ReadingOptions, SourceSettings } from "./options.js";
import { holdsDiagram } from "./plantuml/source.js";
import { takeProvisions } from "./provisions/index.js";
import { emptyContent, type Markup, type ReadContext } from "./reader.js";
import { Vocabulary } from "./rows/vocabulary.js";
import { addTerms } from "./terms/index.js";
import { findingOf } from "./unreadable.js";
import { toData, type Data } from "./yaml/data.js";
import { headerOf } from "./yaml/header.js";
import { objectCounter } from "./yaml/object.js";
import { readYaml } from "./yaml/reader.js";

/** Reads one standard, whatever its format, and lays its metadata over it. */
export async function readStandard(
  found: Found,
  settings: Omit<SourceSettings, "path">,
  files: SourceFiles,
  options: ReadingOptions,
): Promise<Spec> {
  const findings: Finding[] = [];
  const report: Report = (finding) => void findings.push(finding);
  const at = startOf(found.metaFile ?? found.files[0]!);

  for (const link of found.unentered ?? []) {
    const name = relativePath(files.root, link);
    const message = `The linked folder "${name}" is outside the root; --root names a wider one.`;
    report({ rule: "missing-include", message, at });
  }

  const layers: Layer[] = [];
  // The models and literate files under one _meta.yaml are one standard.
  const joined = found.files.slice(1).filter((file) => formatOf(file, files)?.lastResort);
  const later = joined.filter((file) => endingOf(file) === ".v");
  const models = joined.filter((file) => !later.includes(file));
  if (models.length > 0) layers.push({ meta: { models: models.map((file) => ({ file, at })) } });
  const chapters = found.files.filter(isMarkdown).map((file) => {
    const text = files.text(file, report) ?? "";
    const front = splitFrontMatter(text);
    // The first file names the standard; a later title is that of a chapter.
    if (front)
      layers.unshift(parseLayer(front.yaml, { file, line: front.line, column: 1 }, report));
    const fault = front ? undefined : frontMatterFault(text);
    if (fault) report({ rule: "syntax", message: fault, at: startOf(file) });
    if (fault && mentionsHiding(text)) layers.push({ meta: WITHHOLD_ALL });
    return { file, body: front?.body ?? text };
  });
  const suites = (found.isGlossary ? [] : found.files).filter(isYaml).map((file) => {
    const text = files.text(file, report) ?? "";
    const header = headerOf(text);
    if (header)
      layers.unshift(parseLayer(header.yaml, { file, line: header.line, column: 1 }, report));
    return { file, text };
  });
  if (found.metaFile) {
    const text = files.text(found.metaFile, report);
    layers.push(text === undefined ? { meta: WITHHOLD_ALL } : parseLayer(text, at, report));
  }
  const [model, glossary] = [settings.model, settings.glossary].map((paths) =>
    paths?.map((each) => path.resolve(options.cwd, each)),
  );
  const given = { ...settings, model, glossary, base: options.base ?? settings.base };
  layers.push(layerOf([toData(given, at)], report));
  if (options.identifiersOnly) layers.push({ meta: { identifiersOnly: true } });
  layers.push({ meta: { provisions: options.provisions } });
  const overrides = mergeMeta(...layers.map((layer) => layer.meta));
  const vocabulary = new Vocabulary(overrides.vocabulary);
  const context: ReadContext = {
    files,
    report,
    options,
    overrides,
    vocabulary,
    models: new Map(),
    concepts: new Map(),
  };

  const history = layers.findLast((layer) => layer.history)?.history;
  const texts = { later, chapters, suites, history };
  const content = await readContent(found, texts, context).catch((error: unknown) => {
    report(limitBehind(error, found.files[0]!));
    return emptyContent();
  });

  if (findings.length === 0 && found.files.every((file) => files.head(file)?.trim() === "")) {
    report({ rule: "syntax", message: "The file is empty.", at: startOf(found.files[0]!) });
  }
  const meta = mergeMeta(content.meta, overrides);
  return { ...content, meta, name: found.name, path: found.path, root: files.root, at, findings };
}

interface Texts {
  later: string[];
  chapters: { file: string; body: string }[];
  suites: { file: string; text: string }[];
  history?: Data;
}

async function readContent(found: Found, texts: Texts, context: ReadContext): Promise<SpecContent> {
  const { chapters, suites, history } = texts;
  const first = found.files[0]!;
  const glossary = found.isGlossary ? found : undefined;
  const { reader } = (await formatOf(first, context.files)?.load()) ?? {};
  const glossaries =
    (glossary ?? context.overrides.glossaries) && (await import("./glossary/reader.js"));
  const own = glossaries?.readGlossaries(glossary, context);
  const content = own ?? (await reader?.read(first, context, texts.later)) ?? emptyContent();
  if (chapters.length + suites.length > 0 || history) await addTexts(content, texts, context);
  if (context.models.size > 0 || context.overrides.models)
    (await import("./uml/content.js")).addModels(content, context);
  takeHistoryTable(content, context);
  addImplied(content, context);
  if (context.overrides.provisions === "prose") takeProvisions(content, startOf(first), context);
  const withDiagrams = textsOfSpec(content).filter(({ html }) => holdsDiagram(html));
  if (withDiagrams.length > 0)
    await (await import("./plantuml/index.js")).drawDiagrams(withDiagrams, context);
  await addTerms(content, context);
  return content;
}

/** Chapters, suites and the history all hold Markdown, whose parser loads only for them. */
async function addTexts(
  content: SpecContent,
  { chapters, suites, history }: Texts,
  context: ReadContext,
): Promise<void> {
  const { report, overrides } = context;
  const { readMarkdown } = await import("./markdown/reader.js");
  const { MarkdownRenderer } = await import("./markdown/renderer.js");
  const markdown = new MarkdownRenderer(context, content.document);
  const markup: Markup =
    overrides.markup === "asciidoc"
      ? (await import("./asciidoc/markup.js")).asciidocMarkup(context, content.document)
      : markdown;
  const hasOtherSources = suites.length > 0 || content.objects.length > 0;
  const finishMarkdown = readMarkdown(chapters, content, markdown, hasOtherSources);
  for (const { file, text } of suites)
    readYaml(file, text, content, { ...context, markup, count: objectCounter() });
  finishMarkdown();
  if (history) content.history = readHistory(history, markup, report);
  await markup.finish?.();
}

/** Any other error is a fault of ours, and is thrown again. */
function limitBehind(error: unknown, file: string): Finding {
  // Parsers that we do not own recurse as deep as their input nests.
  const isOverflow = error instanceof RangeError && error.message.includes("call stack");
  if (!isOverflow) return findingOf(error, startOf(file));
  return { rule: "limit", message: "The document nests too deeply to be read.", at: startOf(file) };
}
