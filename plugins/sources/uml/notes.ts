import { decodeHTMLStrict } from "entities/decode";
import type { Position } from "../../model/finding.js";
import { element, escapeHtml, rewrite } from "../../model/html.js";
import { sanitise } from "../sanitise.js";

const FORMATTING = /(<\/?(?:[biu]|su[bp]|[uo]l|li|font|a)(?:\s+\w+="[^"<>]*")*>)/i;
/** MagicDraw writes a whole page, whose frame the sanitiser would show as text. */
const PAGE_TAGS = /<\/?(?:html|body)(?:\s[^<>]*)?>/gi;

/** A comment is plain text, unless its tool wrote it as HTML. */
export function commentHtml(body: string, at: Position): string {
  if (!/^\s*<(?:html|p)[\s>]/i.test(body)) return paragraphs(escapeHtml(body));
  const inner = body.replace(/<head>[^]*?<\/head>/i, "").replace(PAGE_TAGS, "");
  // The files of its pictures are not in the export.
  return rewrite(sanitise(inner, at), "img", ({ attributes: { src = "", alt } }) =>
    /^(?:https?|data):/i.test(src)
      ? undefined
      : element("span", { class: "missing-file" }, escapeHtml(alt || src)),
  ).trim();
}

/** Enterprise Architect's notes have line ends, character references and a few tags. */
export function notesHtml(notes: string | undefined, at: Position): string {
  if (!notes) return "";
  const pieces = notes.split(FORMATTING);
  const html = pieces
    .map((piece, index) => (index % 2 ? tagHtml(piece) : escapeHtml(decodeHTMLStrict(piece))))
    .join("");
  if (pieces.length === 1) return paragraphs(html);
  let depth = 0;
  const blocks = html.split(/(<\/?[uo]l>)/).map((piece, index) => {
    if (index % 2) depth = Math.max(0, depth + (piece[1] === "/" ? -1 : 1));
    return index % 2 || depth > 0 ? piece.trim() : paragraphs(piece);
  });
  return sanitise(blocks.join(""), at).trim();
}

function tagHtml(tag: string): string {
  const [, close, name] = /^<(\/?)(\w+)/.exec(tag.toLowerCase())!;
  if (name === "font") return "";
  // Other schemes lead to places in the tool.
  const address = /href="(?:\$inet:\/\/)?(https?:\/\/[^"]*)"/i.exec(tag)?.[1];
  if (name !== "a" || !address) return `<${close}${name}>`;
  return `<a href="${escapeHtml(decodeHTMLStrict(address))}">`;
}

function paragraphs(html: string): string {
  const lines = html.split(/\r\n?|\n/).map((line) => line.trim());
  return lines
    .join("\n")
    .split(/\n{2,}/)
    .flatMap((each) => (each.trim() ? element("p", {}, each.trim().replaceAll("\n", "<br>")) : []))
    .join("\n");
}

/** A tag's own description follows its value. A long value stands in the place of that. */
export function tagValue(written: string, notes = ""): string {
  const [value = "", rest = notes] = written.split("#NOTES#");
  return (/^<memo>\*?$/.test(value.trim()) ? rest : value).trim();
}
