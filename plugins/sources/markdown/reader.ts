import type { Token } from "markdown-it";
import type { Position } from "../../model/finding.js";
import type { SpecContent } from "../../model/spec.js";
import { inertText, plainText } from "../../model/text.js";
import type { Section as LayoutSection } from "../rows/layouts/layout.js";
import { BlockReader } from "./blocks.js";
import { linkChapters, type Chapters } from "./chapter-links.js";
import { markFigures } from "./figures.js";
import { slugOf, takeHeadingMarks } from "./headings.js";
import { ClauseLayouts } from "./layouts.js";
import { reportMarkupAsText } from "./markup-as-text.js";
import { Outline } from "./outline.js";
import { documentParser } from "./parser.js";
import type { MarkdownRenderer } from "./renderer.js";
import { isBlock, nestBlocks, type Node } from "./tree.js";

/** A heading with what follows it, or at depth 0 the text before a file's first heading. */
interface Section {
  depth: number;
  heading?: Token;
  nodes: Node[];
  at: Position;
  blocks: BlockReader;
}

/**
 * Adds the clauses and objects of a standard's Markdown files, which have no front matter left.
 * Gives what is to be done once the standard has all its objects.
 */
export function readMarkdown(
  files: { file: string; body: string; places?: Position[] }[],
  content: SpecContent,
  renderer: MarkdownRenderer,
  hasOtherSources: boolean,
): () => void {
  let figures = 0;
  const parsed = new Map<string, Token[]>();
  const sections = files.flatMap(({ file, body, places }) => {
    const blocks = new BlockReader(file, renderer, content.objects, places);
    const positionOf = (line: number): Position => blocks.positionOf(line);
    const tokens = renderer.parse(documentParser, body, positionOf);
    parsed.set(file, tokens);
    reportMarkupAsText(tokens, positionOf, renderer.context);
    figures = markFigures(tokens, figures);
    return splitSections(nestBlocks(tokens, positionOf, renderer.context), blocks);
  });
  takeTitle(sections, content, renderer);

  const outline = new Outline(content.document);
  const chapters: Chapters = new Map(files.map(({ file }) => [file, new Map()]));
  const allMarks = sections.map(({ heading, blocks }) => {
    if (!heading) return undefined;
    const slug = slugOf(wordsOfHeading(heading));
    const marks = takeHeadingMarks(heading);
    const anchor = marks.anchor ?? outline.unique(slug || "clause");
    const anchors = chapters.get(blocks.file)!;
    if (!anchors.has(slug)) anchors.set(slug, anchor);
    return { ...marks, anchor };
  });
  for (const [file, tokens] of parsed) linkChapters(file, tokens, chapters);

  const { context } = renderer;
  const layouts = new ClauseLayouts(
    sections.map(({ heading, nodes }) => ({ title: wordsOfHeading(heading), nodes })),
    context,
    hasOtherSources,
  );
  const open: (LayoutSection & { depth: number })[] = [];
  for (const [index, { depth, heading, nodes, at, blocks }] of sections.entries()) {
    const marks = allMarks[index];
    const title = heading ? renderer.render([heading], at) : inertText("", at);
    while (marks && open.length > 0 && open.at(-1)!.depth >= depth) open.pop();
    open.push({ title: plainText(title), outer: open.at(-1), depth: marks ? depth : Infinity });
    layouts.finder.noteHeading(plainText(title), at);
    const body = layouts.prose(nodes, at, open.at(-1)!, blocks);
    if (marks) outline.open(depth, marks, { title, body, at });
    else if (body.html) outline.continueWith({ title, body, at });
    indexBibliography(nodes, at, content, renderer);
  }
  return () => layouts.finder.finish(content.objects, context.report);
}

function splitSections(nodes: Node[], blocks: BlockReader): Section[] {
  const sections: Section[] = [{ depth: 0, nodes: [], at: blocks.positionOf(0), blocks }];
  for (let index = 0; index < nodes.length; index++) {
    const node = nodes[index]!;
    if (isBlock(node) || node.type !== "heading_open" || node.level > 0) {
      sections.at(-1)!.nodes.push(node);
      continue;
    }
    const [depth, heading] = [Number(node.tag.slice(1)), nodes[index + 1] as Token];
    sections.push({ depth, heading, nodes: [], at: blocks.positionOf(node.map![0]), blocks });
    index += 2;
  }
  return sections;
}

/** Without its closing `{#anchor}`. */
function wordsOfHeading(heading: Token | undefined): string {
  const words = heading?.children?.filter((token) => token.type !== "html_inline");
  const text = words?.map((token) => token.content).join("") ?? "";
  return text.replace(/(?<!\s)\s*\{[#.-][^{}]*\}$/, "");
}

/** A first `#` heading that is the only one is the title, unless the metadata give another. */
function takeTitle(sections: Section[], content: SpecContent, renderer: MarkdownRenderer): void {
  const [first, ...others] = sections.filter((section) => section.heading);
  if (first?.depth !== 1 || others.some((section) => section.depth === 1)) return;
  const title = wordsOfHeading(first.heading);
  const stated = renderer.context.overrides.title ?? content.meta.title;
  if (stated !== undefined && !stated.includes(title) && !title.includes(stated)) return;
  content.meta.title ??= title;
  Object.assign(first, { depth: 0, heading: undefined });
}

/** A list item that starts with `[label]{#anchor}` is an entry of the bibliography. */
function indexBibliography(
  nodes: Node[],
  start: Position,
  content: SpecContent,
  renderer: MarkdownRenderer,
): void {
  nodes.forEach((node, index) => {
    if (isBlock(node) || (nodes[index - 2] as Token | undefined)?.type !== "list_item_open") return;
    const first = node.children?.[0];
    if (first?.type !== "labelled_anchor") return;
    const rest = { ...node, children: node.children!.slice(1) } as Token;
    const text = renderer.render([rest], { ...start, line: (node.map?.[0] ?? 0) + 1 });
    text.html = text.html.replace(/^[,.:]\s*/, "");
    content.document.bibliography.push({ anchor: first.info, label: first.content, text });
  });
}
