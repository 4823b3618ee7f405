import { LimitPassed } from "../../model/finding.js";
import { element, escapeHtml, is, splitOpening, unescapeHtml } from "../../model/html.js";
import { byNames } from "../../model/lists.js";
import { LIMITS } from "../limits.js";
import { bibitemHtml, entryHtml, isEntry } from "./bibliography.js";
import { isPluginStyle } from "./calls.js";
import { captionOf, type Caption } from "./captions.js";
import type { Conversion } from "./conversion.js";
import { diagramHtml } from "./diagrams.js";
import { isLikeInclude } from "./markup-as-text.js";
import { formulaToMathml } from "./formulas.js";
import { imagePath, imageTag } from "./inline-converter.js";
import { listHtml } from "./lists.js";
import { generatorOf } from "./generators.js";
import { macrosNotRun } from "./macros.js";
import { objectsAt } from "./objects.js";
import { tableHtml } from "./tables.js";
import { DESIGNATION } from "./terms.js";
import {
  hasOption,
  holdsFigures,
  rolesOf,
  sourceOf,
  styleOf,
  type Node,
  type Table,
} from "./tree.js";
import type { Labels } from "./labels.js";

/** The HTML of any blocks, with a placeholder for each object among them. */
export async function blocksHtml(
  blocks: readonly Node[],
  conversion: Conversion,
  isBody = false,
): Promise<string> {
  if (blocks.length === 0) return "";
  if (++conversion.depth > LIMITS.nesting) {
    const message = `Blocks nest deeper than the limit of ${LIMITS.nesting} levels.`;
    throw new LimitPassed(message, conversion.positionOf(blocks[0]!));
  }
  const pieces: string[] = [];
  const siblings = { sources: blocks, section: conversion.clause, isBody };
  for (let index = 0; index < blocks.length;) {
    const block = blocks[index]!;
    conversion.root.playbackAttributes(block.attributes);
    const objects = await objectsAt(siblings, index, conversion);
    pieces.push(objects?.html ?? (await blockHtml(block, conversion)));
    index += objects?.count ?? 1;
  }
  conversion.depth--;
  return pieces.filter(Boolean).join("\n");
}

async function blockHtml(node: Node, conversion: Conversion): Promise<string> {
  if (isReviewNote(node, conversion)) return "";
  const diagram = diagramHtml(node, conversion);
  if (diagram) return figure(await captionOf(node, conversion, "figure"), diagram);
  reportGenerator(node, conversion);
  switch (node.context) {
    case "table":
      return tableHtml(node as Table, conversion);
    case "image":
    case "audio":
    case "video": {
      const caption = await captionOf(node, conversion, "figure");
      return figure(caption, mediaHtml(node, caption.title, conversion));
    }
    case "listing":
    case "literal": {
      const caption = await captionOf(node, conversion, "listing");
      const code = await conversion.inline(
        node,
        sourceOf(node).replace(/^\n+|(?<!\n)\n+$/g, ""),
        node.subs,
      );
      const language = node.attributes.language?.toLowerCase();
      return figure(caption, `<pre>${element("code", { "data-lang": language }, code)}</pre>`);
    }
    case "stem":
      return formulaHtml(node, conversion);
    case "example":
      return exampleHtml(node, conversion);
    case "admonition": {
      const name = node.attributes.name as keyof Labels;
      const caption = await captionOf(node, conversion);
      const className = name === "warning" || name === "caution" ? "note warning" : "note";
      caption.attributes["data-label"] ??= caption.attributes.id && conversion.words[name];
      return titled(
        headed(caption, conversion.words[name]),
        await contentHtml(node, conversion),
        className,
      );
    }
    case "sidebar":
      return titled(await captionOf(node, conversion), await contentHtml(node, conversion), "box");
    case "section":
      if (hasOption(node, "bibitem")) return bibitemHtml(node, conversion);
  }
  return titled(await captionOf(node, conversion), await untitledHtml(node, conversion));
}

/** Metanorma shows what reviewers wrote only in a draft. */
export function isReviewNote(node: Node, { root, isMetanorma }: Conversion): boolean {
  const isNote = node.attributes.reviewer !== undefined || styleOf(node) === "TODO";
  return isNote && isMetanorma && root.attributes.draft === undefined;
}

async function untitledHtml(node: Node, conversion: Conversion): Promise<string> {
  switch (node.context) {
    case "paragraph":
      return paragraphHtml(node, conversion);
    case "ulist":
    case "olist":
    case "colist":
    case "dlist":
      return listHtml(node, conversion);
    case "quote":
    case "verse":
      return quoteHtml(node, conversion);
    case "pass":
      return conversion.inline(node, sourceOf(node), node.subs);
    case "thematic_break":
      return "<hr>";
    default:
      return contentHtml(node, conversion);
  }
}

/** What a block holds: other blocks, or the one paragraph that a style made into this block. */
async function contentHtml(node: Node, conversion: Conversion): Promise<string> {
  if (node.contentModel !== "simple") return conversion.blocks(node.blocks);
  return `<p>${await conversion.inline(node, sourceOf(node), node.subs)}</p>`;
}

/** A caption with no label of its own starts with the word for its sort of block. */
function headed(caption: Caption, word: string): Caption {
  if (caption.isLabelled) return caption;
  return { ...caption, html: [word, caption.html].filter(Boolean).join(" — ") };
}

function titled({ attributes, html }: Caption, content: string, className?: string): string {
  const title = html && element("p", { class: "block-title" }, html);
  if (!className && !attributes.id) return title + content;
  return element("div", { class: className, ...attributes }, title + content);
}

function figure({ attributes, html }: Caption, content: string): string {
  if (!html && !attributes.id && is(splitOpening(content)[0], "pre")) return content;
  return element("figure", attributes, content + (html && element("figcaption", {}, html)));
}

async function paragraphHtml(node: Node, conversion: Conversion): Promise<string> {
  if (isEntry(node, conversion)) {
    return element("ul", { class: "bibliography" }, await entryHtml(node, conversion));
  }
  const lines = sourceOf(node).split("\n");
  let html = "";
  for (let match; (match = DESIGNATION.exec(lines[0] ?? "")); lines.shift()) {
    const name = await conversion.inline(node, match[2]);
    const className = match[1] === "deprecated" ? "term-deprecated" : "term-admitted";
    html += element("p", { class: className }, name);
  }
  const source = lines.join(hasOption(node, "hardbreaks") ? " +\n" : "\n");
  const text = await conversion.inline(node, source, node.subs);
  if (rolesOf(node).includes("source")) return html + element("p", { class: "term-source" }, text);
  return html + (text.trim() && `<p>${text}</p>`);
}

async function exampleHtml(node: Node, conversion: Conversion): Promise<string> {
  if (holdsFigures(node) && (conversion.isMetanorma || styleOf(node) === "figure")) {
    const caption = await captionOf(node, conversion, "figure");
    for (const block of node.blocks) block.attributes["unnumbered-option"] = "";
    return figure(caption, await contentHtml(node, conversion));
  }
  // An empty caption makes a plain box of it.
  if (node.caption === "" && node.rawTitle) {
    return titled(await captionOf(node, conversion), await contentHtml(node, conversion), "box");
  }
  const caption = await captionOf(node, conversion, "example");
  return titled(
    headed(caption, conversion.words.example),
    await contentHtml(node, conversion),
    "example",
  );
}

async function quoteHtml(node: Node, conversion: Conversion): Promise<string> {
  for (const block of node.blocks) block.isText = true;
  const content =
    node.context === "verse"
      ? element("div", { class: "verse" }, (await conversion.inline(node)).replaceAll("\n", "<br>"))
      : await contentHtml(node, conversion);
  const { attribution, citetitle = "" } = node.attributes;
  // In Metanorma, the source is a citation without its brackets.
  const isCitation = Object.hasOwn(conversion.root.catalog.refs, citetitle.split(",", 1)[0]!);
  const credit = [attribution, isCitation ? `<<${citetitle}>>` : citetitle]
    .filter(Boolean)
    .join(", ");
  const cited = credit && `<p>— ${await conversion.inline(node, credit)}</p>`;
  return element("blockquote", {}, content + cited);
}

async function formulaHtml(node: Node, conversion: Conversion): Promise<string> {
  const { attributes, html, number } = await captionOf(node, conversion, "formula");
  const options = { display: true, at: conversion.positionOf(node), report: conversion.report };
  const mathml = formulaToMathml(node.style ?? "", sourceOf(node), options);
  const shown = number
    ? element("span", { class: "formula-number" }, escapeHtml(`(${number})`))
    : "";
  const title = node.rawTitle ? element("p", { class: "block-title" }, html) : "";
  return title + element("div", { class: "formula", ...attributes }, mathml + shown);
}

const VIDEO_HOSTS = byNames({
  youtube: "https://www.youtube.com/watch?v=",
  vimeo: "https://vimeo.com/",
});

function mediaHtml(node: Node, title: string, conversion: Conversion): string {
  const { attributes, context } = node;
  const target = unescapeHtml(attributes.target ?? "");
  const host = VIDEO_HOSTS.get(attributes.poster ?? "");
  const src = host ? host + target : imagePath(target, conversion.root.attributes);
  const alt = attributes["default-alt"] && title ? escapeHtml(title) : attributes.alt;
  const html =
    context === "image"
      ? imageTag(target, { ...attributes, alt })
      : element(context, { src, controls: "" }, "");
  conversion.noteLinks(html, () => conversion.positionOf(node, `${context}::`));
  return html;
}

/** Metanorma's plugins make content from other files, or with other programs. */
function reportGenerator(node: Node, conversion: Conversion): void {
  const macro =
    node.context === "paragraph" && /^([a-z][\w-]*)::\S*\[.*\]$/.exec(sourceOf(node))?.[1];
  // Those are run, or reported, with the text.
  if (macro && (generatorOf("inline", macro) || macrosNotRun(sourceOf(node))[0] === macro)) return;
  const style = styleOf(node);
  if (macro ? isLikeInclude(sourceOf(node)) : !isPluginStyle(style)) return;
  conversion.report({
    rule: "unsupported-markup",
    message: `"${macro || style}" is not run, so its source is shown in place of its result.`,
    at: macro ? conversion.positionOf(node) : conversion.source.above(node, style),
  });
}
