import type { Position } from "../../model/finding.js";
import type { SpecDocument } from "../../model/document.js";
import { inertText, type RichText } from "../../model/text.js";
import { Allowance } from "../liquid/allowance.js";
import type { Markup, ReadContext } from "../reader.js";
import { blocksHtml } from "./blocks.js";
import { Conversion } from "./conversion.js";
import { parseAsciidoc } from "./parse.js";

/** For YAML fields under `markup: asciidoc`. Their footnotes go to `document`. */
export function asciidocMarkup(
  context: ReadContext,
  document: SpecDocument,
  attributes: Record<string, string | undefined> = {},
): Required<Markup> {
  const waiting: { source: string; text: RichText }[] = [];
  const destination = { document, counts: new Map<string, number>() };
  const allowance = new Allowance();

  const convert = (source: string, text: RichText): Promise<void> => {
    // After a page break, which shows nothing, no line can be taken for a document's header.
    const start: Position = { ...text.at, line: text.at.line - 2 };
    return parseAsciidoc(
      `<<<\n\n${source}`,
      start,
      context,
      attributes,
      async (parsed) => {
        const conversion = new Conversion(parsed, context, destination, blocksHtml);
        const made = await conversion.text(text.at, () => conversion.blocks(parsed.root.blocks));
        // YAML folds and indents its text, so the places in it are found anew.
        const placed = <Item extends { at: Position }>(item: Item, written: string): Item => ({
          ...item,
          at: context.files.locate(text.at, written.replace(/^#/, "")),
        });
        text.html = made.html;
        text.links = made.links.map((link) => placed(link, link.target));
        text.assets = made.assets.map((asset) => placed(asset, asset.written));
      },
      allowance,
    );
  };

  return {
    text(source, at) {
      const text = inertText("", at);
      if (source.trim() !== "") waiting.push({ source, text });
      return text;
    },
    async finish() {
      for (const { source, text } of waiting.splice(0)) await convert(source, text);
    },
  };
}
