import path from "node:path";
import { startOf } from "../../model/finding.js";
import { emptyContent, type Reader } from "../reader.js";

const PROSE = "(*|";
const INCLUDE = /(?:\.\. include::|\{include\}) +(\S+\.v)$/gm;

const isMarkdown = (file: string): boolean => /[_.]md\.v$/i.test(file);

/** Reads Coq files that have their prose in comments, as Alectryon has it. */
export const reader: Reader = {
  select(candidates, files) {
    // Verilog has the same ending, and its files may be huge.
    const literate = candidates.filter((file) => files.head(file)?.includes(PROSE));
    const included = new Set(
      literate.flatMap((file) =>
        Array.from(files.peek(file)?.matchAll(INCLUDE) ?? [], ([, name]) =>
          path.join(path.dirname(file), name!),
        ).filter((other) => other !== file),
      ),
    );
    return literate.filter((file) => !included.has(file));
  },

  async read(first, context, later) {
    const { files, report } = context;
    const content = emptyContent();
    const sources = [first, ...later].flatMap((file) => {
      const text = files.text(file, report);
      if (!text?.trim()) return [];
      if (text.includes(PROSE) && isMarkdown(file) === isMarkdown(first)) return { file, text };
      const message = text.includes(PROSE)
        ? `The prose of this file is not in the markup of "${path.basename(first)}", its first chapter.`
        : 'The file has no prose between "(*|" and "|*)", so it is not literate Coq.';
      report({ rule: "syntax", message, at: startOf(file) });
      return [];
    });
    if (sources.length === 0) return content;
    const { readProse } = await (isMarkdown(first)
      ? import("./markdown.js")
      : import("./rst/document.js"));
    readProse(sources, content, context);
    return content;
  },
};
