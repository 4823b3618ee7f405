import type { XmlError } from "@rgrove/parse-xml";
import type { Finding } from "../../model/finding.js";
import type { Lines } from "../lines.js";

/** Says where and why a text is not well-formed, in an editor's terms. */
export function malformation(error: XmlError, lines: Lines): Finding {
  const { text } = lines;
  // The parser counts characters, and offsets count UTF-16 units.
  let offset = 0;
  for (let count = 0; count < error.pos; count++)
    offset += text.codePointAt(offset)! > 0xffff ? 2 : 1;
  const finding = (cause: string, hint?: string): Finding => ({
    rule: "syntax",
    message: `The XML is malformed: ${cause}.`,
    at: lines.positionOf(Math.min(offset, text.length)),
    hint,
  });

  const cause = error.message.slice(0, error.message.indexOf(" (line "));
  if (cause.startsWith("Unterminated reference")) {
    offset = text.lastIndexOf("&", offset - 1);
    return finding('this "&" starts no entity', 'Write "&amp;" for the sign itself.');
  }
  const open = /^Missing end tag for element (.*)/.exec(cause)?.[1];
  if (open === undefined)
    return finding(cause[0]!.toLowerCase() + cause.slice(1).replaceAll("`", '"'));

  const rest = text.slice(offset, offset + 200);
  const closing = /^<\/[^\s<>]*/.exec(rest)?.[0];
  if (!closing && rest.startsWith("<")) {
    return finding('this "<" starts no tag', 'Write "&lt;" for the sign itself.');
  }
  const start = lastUnclosed(text.slice(0, offset), open);
  const related = [{ message: `<${open}> starts here.`, at: lines.positionOf(start) }];
  if (closing) return { ...finding(`found ${closing}> where </${open}> was expected`), related };
  offset = text.trimEnd().length;
  return { ...finding(`the file ends before </${open}>`), related };
}

function lastUnclosed(text: string, name: string): number {
  const starts: number[] = [];
  const tags = /<!--[^]*?-->|<!\[CDATA\[[^]*?\]\]>|<(\/?)([^\s<>/]+)(?:[\s/][^<>]*)?>/g;
  for (const tag of text.matchAll(tags)) {
    if (tag[2] !== name || tag[0].endsWith("/>")) continue;
    if (tag[1]) starts.pop();
    else starts.push(tag.index);
  }
  return starts.at(-1) ?? 0;
}
