import path from "node:path";
import { fixAt, type Finding, type Position } from "../../model/finding.js";
import type { Includes } from "./includes.js";
import { nodesOf, sourceOf, type Node } from "./tree.js";

type Slip = Pick<Finding, "message" | "hint" | "fix" | "missingFile">;

// The name, with any slip in the colons, the spaces or the brackets around a file's name.
const INCLUDE =
  /^\s*(?:include|inlcude|incude|inlude|includ)\s*[:;]{1,3}\s*([^\s[\]:][^[\]:]*?\.[a-z]\w{0,7})\s*(?:\[([^[\]]*)\]?|\])?[.;,]?$/i;
const DIRECTIVE = /^(?:include|image|ifn?def|ifeval|endif)$/;
const SOUND_INCLUDE = /^include::\S[^[]*\[.*\]$/;
const CONDITION = /^\s*(?:ifn?def|ifeval|endif)\s*::?[^:]*$/;
const IMAGE = /^image\s*::\s*[^\s[][^[]*\.\w{3,4}\s*(?:\[.*)?$/;
const HEADING = /^={2,6} +[^\s=]/;
const TIGHT_HEADING = /^(={2,6})[\p{L}\d][^=]*$/u;

/** True of what is reported here, and so is no macro of a plugin. */
export function isLikeInclude(line: string): boolean {
  return INCLUDE.test(line);
}

/** Reports the lines that were meant as markup, and that Asciidoctor takes for text. */
export function reportMarkupAsText(root: Node, includes: Includes): void {
  const { source, context } = includes;
  const { files, report } = context;
  /** Only for a line that holds nothing else, unlike one of a table. */
  const retyped = (at: Position, line: number, typed: string, text: string): Slip["fix"] => {
    const whole = source.text(line).trimEnd();
    const isAlone = whole.trim() === typed.trim() && files.peek(at.file)?.includes(whole);
    return isAlone ? fixAt({ ...at, column: 1 }, whole.length, text) : undefined;
  };

  const asInclude = (typed: string, at: Position, line: number): Slip | undefined => {
    const [, name, attributes = ""] = INCLUDE.exec(typed) ?? [];
    // One that is sound was escaped, or stands in a cell.
    if (!name || (SOUND_INCLUDE.test(typed) && /^\\?include/.test(source.text(line)))) return;
    const meant = `include::${name}[${attributes}]`;
    const missingFile = path.resolve(path.dirname(at.file), name);
    // Without brackets and a file, it may be the end of a sentence.
    if (!typed.includes("[") && !typed.includes("::") && files.refusal(missingFile)) return;
    return {
      message: `This line is no include, so "${name}" is not read.`,
      hint: `Write "${meant}", at the start of a line of its own.`,
      fix: files.refusal(missingFile) ? undefined : retyped(at, line, typed, meant),
      missingFile,
    };
  };

  const asHeading = (at: Position, line: number): Slip => {
    const include = at.line === 1 ? includes.placeOf(at.file) : undefined;
    return {
      message: "This heading is published as text, in the paragraph before it.",
      hint: `Put a blank line before ${include ? "the include of this file" : "it"}.`,
      fix:
        at.column === 1 && line > 1 ? fixAt({ ...(include ?? at), column: 1 }, 0, "\n") : undefined,
    };
  };

  const inProse = (
    typed: string,
    at: Position,
    line: number,
    isFirst: boolean,
  ): Slip | undefined => {
    if (HEADING.test(typed)) {
      if (!isFirst) return asHeading(at, line);
      const message = "This heading is published as text, since it stands in a block.";
      return { message, hint: "Close the block before it, or write [discrete] above it." };
    }
    const marks = TIGHT_HEADING.exec(typed)?.[1];
    if (marks) {
      return {
        message: `This line is no heading, since no space follows "${marks}".`,
        fix: isFirst ? retyped(at, line, typed, typed.replace(marks, "$& ")) : undefined,
      };
    }
    if (IMAGE.test(typed)) {
      const hint = 'Write "image::FILE[]" on a line of its own, after a blank line.';
      return { message: "This image is published as text.", hint };
    }
    if (!CONDITION.test(typed) || source.text(line).startsWith("\\")) return undefined;
    const hint = 'Write "ifdef::NAME[]" and "endif::[]", each at the start of a line of its own.';
    return { message: "This condition is published as text, and has no effect.", hint };
  };

  for (const node of nodesOf(root)) {
    const isProse = node.subs?.includes("macros") && node.context !== "listing";
    if (/^a(?:scii)?doc$/.test(node.attributes?.language ?? "")) continue;
    let from: number | undefined;
    for (const [index, each] of sourceOf(node).split("\n").entries()) {
      if (!/^\s*(?:==|i[nmf]|endif)/i.test(each)) continue;
      from ??= source.lineOf(node);
      const line = source.find(Math.max(from, source.lineOf(node) + index - 1), each.trim());
      if (line === undefined) continue;
      // With a space after its colons, a directive is a term of a description list.
      const isTerm = DIRECTIVE.test(each) && /^\w+::\s.*\]\s*$/.test(source.text(line));
      const typed = (isTerm ? source.text(line) : each).trimEnd();
      const at = source.position(line, typed);
      const slip =
        asInclude(typed, at, line) ?? (isProse ? inProse(typed, at, line, index === 0) : undefined);
      if (slip) report({ rule: "markup-as-text", at, ...slip });
      from = line + 1;
    }
  }
}
