import { element, escapeHtml, withoutIds, wordsOf } from "../../model/html.js";
import type { Conversion } from "./conversion.js";
import { entriesOf, sourceOf, type Node } from "./tree.js";

const ENTRY = /^\[\[\[([^\s,\]][^,\]\n]*)(?:,\s*(.*?))?\]\]\](?!\])[\s,]*/s;
// Documents from before Metanorma mark their references with plain anchors.
const OLDER_ENTRY = /^\[\[([^\s,[\]]+)(?:,\s*(.*?))?\]\][\s,]*/s;
const WRAPPER =
  /^(?:nofetch|hidden|dropid|local-file|merge|dual|(?:repo|path|attachment):)\((.*)\)$/s;

const COLLECTION = /\brepo:\(current-metanorma-collection\/([^,)]+)/;
const UNPRINTED = /([.,])?\s?span:type\[[^\]]*\]([.,])?/g;
const NAME_PART = /^(?:surname|givenname|initials|formatted-initials)/;
const SPAN = /span:([\w.-]+)\[(?:[^\]\\]|\\.)*\]/;

/** The document of its collection that an entry stands for, by the name that the entry gives it. */
export function partNamedBy(written: string): string | undefined {
  return COLLECTION.exec(written)?.[1]!.trim();
}

/** Metanorma sets the `span:` fields of an entry anew, so authors put nothing between them. */
function punctuated(source: string): string {
  const adjacent = new RegExp(`${SPAN.source}(?=[ \\n]+${SPAN.source})`, "g");
  return source
    .replace(UNPRINTED, (_, before = "", after = "") => before || after)
    .replace(adjacent, (span, name: string, next: string) => {
      if (NAME_PART.test(name) && NAME_PART.test(next) && name !== next) return span;
      return /[.,:;?!]\]$/.test(span) ? span : `${span}${next === "title" ? "." : ","}`;
    });
}

/** How citations show an entry: without Metanorma's orders for fetching it. */
export function citationLabel(written: string): string {
  let label = written.trim();
  for (let inner; (inner = WRAPPER.exec(label));) {
    label = /^\w+:/.test(label) ? inner[1]!.replace(/^[^,]*,\s*/, "") : inner[1]!;
  }
  label = label.replace(/^current-metanorma-collection\//, "");
  const named = /^\((.+?)\)./s.exec(label)?.[1] ?? /\busrlabel=([^,]+)/.exec(label)?.[1];
  label = (named ?? /\bcode=([^,]+)/.exec(label)?.[1] ?? label).replace(/^\((.*)\)$/, "$1");
  return /^\d+$/.test(label) ? `[${label}]` : label;
}

function matchEntry(node: Node, { clause }: Conversion): RegExpExecArray | null {
  const source = sourceOf(node);
  return ENTRY.exec(source) ?? (clause.holdsReferences ? OLDER_ENTRY.exec(source) : null);
}

export function isEntry(node: Node, conversion: Conversion): boolean {
  return matchEntry(node, conversion) !== null;
}

/** The `li` of a list item or paragraph that starts with `[[[anchor,label]]]`. */
export async function entryHtml(node: Node, conversion: Conversion): Promise<string> {
  const [lead, typed = "", written] = matchEntry(node, conversion)!;
  const anchor = typed.trim();
  // Words with spaces are no anchor that a tool would take, but the name of the document.
  const name = written ?? (anchor.includes(" ") ? anchor : undefined);
  const label = name && wordsOf(await conversion.inline(node, citationLabel(name)));
  const html =
    (await conversion.inline(node, punctuated(sourceOf(node).slice(lead.length)))) +
    (await conversion.blocks(node.blocks));
  return register(node, anchor, label, html, conversion, partNamedBy(written ?? ""));
}

/** A `[%bibitem]` clause gives one entry as a list of fields. */
export async function bibitemHtml(section: Node, conversion: Conversion): Promise<string> {
  const field = (blocks: Node[], name: string): Node | undefined =>
    blocks
      .filter((block) => block.context === "dlist")
      .flatMap(entriesOf)
      .find(([terms]) => terms.some((term) => term.text === name))?.[1] ?? undefined;
  const [id, docid] = [field(section.blocks, "id"), field(section.blocks, "docid")];
  const label = docid && field(docid.blocks, "id");
  const html =
    `<em>${await conversion.inline(section, section.rawTitle ?? "")}</em>` +
    (await conversion.blocks(section.blocks));
  const anchor = id ? sourceOf(id) : (section.id ?? "");
  const entry = await register(section, anchor, label && sourceOf(label), html, conversion);
  return element("ul", { class: "bibliography" }, entry);
}

async function register(
  node: Node,
  anchor: string,
  label: string | undefined,
  html: string,
  conversion: Conversion,
  part?: string,
): Promise<string> {
  const at = conversion.positionOf(node);
  const id = conversion.claim(conversion.root.subAttributes(anchor), at);
  const cited = label || `[${anchor}]`;
  if (id) {
    // The entry in the clause has the anchors and the checked links; this copy is for quoting.
    const text = await conversion.text(at, () => html);
    text.html = withoutIds(text.html);
    conversion.destination.document.bibliography.push({ anchor: id, label: cited, text, part });
  }
  const shown = label ? `${element("span", { class: "citation-label" }, escapeHtml(label))} ` : "";
  return element("li", { id, "data-label": cited }, shown + html);
}
