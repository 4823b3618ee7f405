import { element } from "../../model/html.js";
import { byNames } from "../../model/lists.js";
import { entryHtml, isEntry } from "./bibliography.js";
import type { Conversion } from "./conversion.js";
import { entriesOf, hasOption, type Node } from "./tree.js";

const NUMBERING = byNames({ loweralpha: "a", upperalpha: "A", lowerroman: "i", upperroman: "I" });

/** The text of a list item and the blocks under it. */
async function itemHtml(item: Node, conversion: Conversion): Promise<string> {
  const { checkbox, checked } = item.attributes;
  const box = checkbox === undefined ? "" : checked === undefined ? "☐ " : "☑ ";
  const text = box + (await conversion.inline(item));
  const isPlain = item.blocks.every((block) => block.context.endsWith("list"));
  return (text && !isPlain ? `<p>${text}</p>` : text) + (await conversion.blocks(item.blocks));
}

export async function listHtml(list: Node, conversion: Conversion): Promise<string> {
  let html = "\n";
  if (list.context === "dlist") {
    for (const [terms, description] of entriesOf(list)) {
      for (const term of terms) html += `<dt>${await conversion.inline(term)}</dt>`;
      html += `<dd>${description ? await itemHtml(description, conversion) : ""}</dd>\n`;
    }
    const isKey = hasOption(list, "key") && !list.rawTitle;
    const heading = isKey ? element("p", { class: "block-title" }, conversion.words.key) : "";
    return heading + element("dl", {}, html);
  }
  for (const item of list.blocks) {
    html += isEntry(item, conversion)
      ? `${await entryHtml(item, conversion)}\n`
      : `<li>${await itemHtml(item, conversion)}</li>\n`;
  }
  if (list.context === "ulist") {
    const cites = list.blocks.some((item) => isEntry(item, conversion));
    return element("ul", { class: cites ? "bibliography" : undefined }, html);
  }
  const start = list.attributes.start && String(list.attributes.start);
  const counted = conversion.innerObjects ? undefined : conversion.iso?.listTypes.get(list);
  const type = counted ?? NUMBERING.get(list.style ?? "");
  const marks = counted && (/[AI]/.test(counted) ? "bracketed capitals" : "bracketed");
  const reversed = hasOption(list, "reversed") ? "" : undefined;
  return element("ol", { type, start, reversed, class: marks }, html);
}
