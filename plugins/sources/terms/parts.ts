import { contentOf, element, escapeHtml, holds, is, print, select } from "../../model/html.js";
import {
  without,
  withoutIds,
  wordsOf,
  type Html,
  type HtmlElement,
  type HtmlNode,
} from "../../model/html.js";
import { isTypedAside } from "../provisions/boilerplate.js";
import type { TermEntry } from "./entries.js";
import { languageBlock } from "./languages.js";
import type { TermField } from "./term.js";

export interface TermParts {
  name: string;
  domain?: string;
  html: Partial<Record<TermField, string>>;
}

const DESIGNATIONS = ".term-preferred, .term-admitted, .term-deprecated";
const SOURCE = /[[(]\s*(?:SOURCE|QUELLE|FUENTE|Source)\s?:\s*/;
const TYPED_DEPRECATED = /^(?:DEPRECATED|DÉCONSEILLÉ)\s?:\s*/;

/** A heading without what only numbers it, ends it or says how it is spoken. */
function namesIn(head: Html): string[] {
  const words = wordsOf(without(head, "sup.footnote, .term-qualifier, .term-domain, a:empty"));
  const bare = words
    .replace(/^(?:\(\d+\)|[A-Z]?\.?\d+\.[\d.]*) /, "")
    .replace(/(?<![:\s])[:\s]+$/, "");
  return bare.split(/; /).filter(Boolean);
}

/** Sorts what an entry says. Nothing is left out but the objects that it places. */
export function partsOf({ heads, blocks }: TermEntry, language?: string): TermParts {
  const [name = "", ...others] = heads.flatMap(namesIn);
  const html: TermParts["html"] = {};
  const add = (field: TermField, content: Html): void => {
    const copy = withoutIds(without(content, "[data-object], [data-generated]"));
    if (wordsOf(copy) || holds(copy, "img")) html[field] = (html[field] ?? "") + copy;
  };
  for (const other of others)
    add("designations", element("p", { class: "term-admitted" }, escapeHtml(other)));

  const [own, ...foreign] = blocks.filter((block) => is(block, "div.term-language"));
  for (const { attributes, children } of foreign)
    add("translations", languageBlock(attributes.lang ?? "", print(children), language));
  const content = blocks.flatMap((block) =>
    block === own ? contentOf(own.children) : is(block, "div.term-language") ? [] : block,
  );

  const [marked] = select(
    [...heads.flatMap((head) => contentOf(head)), ...content],
    ".term-domain",
  );
  let field: TermField = "definition";
  for (const block of content) {
    if (!is(block, "p")) {
      const own = is(block, "div.note")
        ? "notes"
        : is(block, "div.example")
          ? "examples"
          : undefined;
      // A list or a formula goes with the paragraph before it.
      add(own ?? (field === "notes" || field === "examples" ? field : "definition"), [block]);
      continue;
    }
    field = fieldOf(block);
    // Metanorma takes a formula before the definition for the term's symbol.
    const isSymbol =
      !html.definition && block !== content.at(-1) && is(contentOf(block.children)[0], "math");
    if (isSymbol && !wordsOf(without([block], "math"))) {
      add("designations", [{ ...block, attributes: { class: "term-admitted" } }]);
      continue;
    }
    if (field === "designations") add(field, designationsIn(block));
    else if (field === "source") add(field, sourceParagraph(block.children));
    else {
      const [text, source] = splitSource(block.children.filter((node) => node !== marked));
      add(field, [{ ...block, children: text }]);
      add("source", sourceParagraph(source));
    }
  }
  return { name, domain: marked && wordsOf([marked]).replace(/^<|>$/g, ""), html };
}

function fieldOf(paragraph: HtmlElement): TermField {
  if (is(paragraph, "p.term-source")) return "source";
  const words = wordsOf([paragraph]);
  const isOnlyMarks =
    holds([paragraph], DESIGNATIONS) && !wordsOf(without([paragraph], DESIGNATIONS));
  if (isOnlyMarks) return "designations";
  if (/^(?:SOURCE|Source)\s?:/.test(words)) return "source";
  if (!isTypedAside(words)) return "definition";
  return /^[NA]/.test(words) ? "notes" : "examples";
}

/** The page says "Deprecated" itself. */
function designationsIn(paragraph: HtmlElement): HtmlNode[] {
  return select([paragraph], DESIGNATIONS).map(({ attributes, children }) => ({
    name: "p",
    attributes,
    children: children.map((node) =>
      typeof node === "string" ? node.replace(TYPED_DEPRECATED, "") : node,
    ),
  }));
}

/** Parts a paragraph from the "[SOURCE: …]" at its end. */
function splitSource(nodes: readonly HtmlNode[]): [text: HtmlNode[], source: HtmlNode[]] {
  const index = nodes.findLastIndex((node) => typeof node === "string" && SOURCE.test(node));
  const holder = nodes[index];
  if (typeof holder !== "string") return [[...nodes], []];
  const start = holder.search(SOURCE);
  const source = [holder.slice(start), ...nodes.slice(index + 1)];
  const isAtEnd = /^(?:\[[^\]]*\]|\([^)]*\))\.?$/.test(wordsOf(source));
  return isAtEnd
    ? [[...nodes.slice(0, index), holder.slice(0, start).trimEnd()], source]
    : [[...nodes], []];
}

function sourceParagraph(nodes: readonly HtmlNode[]): string {
  const html = print(nodes).trim();
  const bare = html.search(SOURCE) === 0 ? html.replace(SOURCE, "").replace(/[\])]\.?$/, "") : html;
  return element("p", {}, bare.replace(/^(?:SOURCE|Source)\s?:\s*/, ""));
}
