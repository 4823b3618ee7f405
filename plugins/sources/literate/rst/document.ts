import type { Token } from "markdown-it";
import { startOf } from "../../../model/finding.js";
import type { SpecContent } from "../../../model/spec.js";
import { inertText, plainText } from "../../../model/text.js";
import { takeHeadingMarks } from "../../markdown/headings.js";
import { Outline } from "../../markdown/outline.js";
import { mergeMeta } from "../../meta.js";
import type { ReadContext } from "../../reader.js";
import { after } from "../lines.js";
import { isMetadata, metadataOf } from "../metadata.js";
import { Reading, type Source } from "../reading.js";
import { Parser } from "./parser.js";
import type { Block, BlockOf } from "./tree.js";
import { spansFor, Writer } from "./writer.js";

/** A heading with what follows it, or what stands before the first heading. */
interface Section {
  heading?: BlockOf<"heading">;
  depth: number;
  /** An editor chose its anchor. */
  isLabelled?: boolean;
  blocks: Block[];
}

/** Each way to underline a heading is one level, in the order in which they first appear. */
function sectionsOf(blocks: Block[]): Section[] {
  const sections: Section[] = [{ depth: 0, blocks: [] }];
  const styles: string[] = [];
  for (const block of blocks) {
    const before = sections.at(-1)!.blocks;
    if (block.type !== "heading") {
      before.push(block);
      continue;
    }
    if (!styles.includes(block.style)) styles.push(block.style);
    const labels = before.splice(before.findLastIndex(({ type }) => type !== "target") + 1);
    const isLabelled = labels.pop() !== undefined;
    sections.push({
      heading: block,
      depth: styles.indexOf(block.style) + 1,
      isLabelled,
      blocks: labels,
    });
  }
  return sections;
}

/** Takes the fields that are metadata out of the text. The top ends with a paragraph or a second heading. */
function takeMetadata(blocks: Block[], content: SpecContent, { report }: ReadContext): void {
  let [isAtTop, headings] = [true, 0];
  for (const block of blocks) {
    if (block.type === "paragraph" || (block.type === "heading" && ++headings > 1)) isAtTop = false;
    if (block.type !== "fields") continue;
    for (const field of block.fields.filter((each) => isMetadata(each, isAtTop))) {
      const { contributors = [], ...others } = metadataOf(field, report);
      content.meta = mergeMeta(content.meta, others);
      for (const person of contributors) (content.meta.contributors ??= []).push(person);
    }
    block.fields = block.fields.filter((each) => !isMetadata(each, isAtTop));
  }
}

/** Reads prose in reStructuredText. */
export function readProse(sources: Source[], content: SpecContent, context: ReadContext): void {
  const reading = new Reading(context);
  const parser = new Parser(reading);
  const blocks = parser.blocks(reading.start(sources));
  parser.names.numberNotes();
  takeMetadata(blocks, content, context);

  const { document } = content;
  const generated: string[] = (document.generated = []);
  const writer = new Writer(reading, parser.names, content);
  const outline = new Outline(document);
  const sections = sectionsOf(blocks);
  const hasTitle = sections.filter(({ depth }) => depth === 1).length === 1;
  let titleAnchor: string | undefined;
  for (const { heading, depth, isLabelled, blocks } of sections) {
    const at = heading?.at ?? blocks[0]?.at ?? startOf(sources[0]!.file);
    const isTitle = hasTitle && depth === 1;
    const words = { type: "text", content: heading?.line.text ?? "" };
    const marks = isTitle ? { unnumbered: true } : takeHeadingMarks({ children: [words] } as Token);
    const line = heading && {
      ...after(heading.line, heading.line.text.indexOf(words.content)),
      text: words.content,
    };
    const title = writer.inline.text(at, () => (line ? writer.inline.html([line]) : ""));
    const body = writer.text(blocks, at);
    if (heading && !isLabelled) generated.push(heading.anchor);
    if (heading && !isTitle) {
      body.html = spansFor(marks.anchor ? [marks.anchor] : []) + body.html;
      outline.open(depth, { ...marks, anchor: heading.anchor }, { title, body, at });
      continue;
    }
    if (heading) {
      const [own, stated] = [plainText(title), (content.meta.title ??= plainText(title))];
      if (!stated.includes(own) && !own.includes(stated))
        reading.warn("The document states another title, so this heading is left out.", at);
      titleAnchor = heading.anchor;
    }
    if (body.html) outline.continueWith({ title: inertText("", at), body, at });
  }
  const first = document.clauses[0]?.body;
  if (first && titleAnchor && parser.names.cited.has(titleAnchor))
    first.html = spansFor([titleAnchor]) + first.html;
}
