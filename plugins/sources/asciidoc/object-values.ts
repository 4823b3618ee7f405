import type { Position } from "../../model/finding.js";
import { escapeHtml, unescapeHtml } from "../../model/html.js";
import { inertText, type RichText } from "../../model/text.js";
import type { Conversion } from "./conversion.js";

const LEADING_ANCHOR = /^(?:\[\[([^\s,[\]]+)(?:,[^\]]*)?\]\]|anchor:([^\s[]+)\[[^\]]*\])\s*/;

/** Parts a text from the inline anchor that starts it. */
export function splitAnchor(source: string): { anchor?: string; rest: string } {
  const match = LEADING_ANCHOR.exec(source);
  return { anchor: match?.[1] ?? match?.[2], rest: source.slice(match?.[0].length ?? 0) };
}

export function claimAnchor(
  written: string | undefined,
  at: Position,
  conversion: Conversion,
): string | undefined {
  return written && conversion.claim(conversion.root.subAttributes(written), at);
}

/** Plain text without the bold, italic or monospace around it, and with its attributes filled in. */
export function plainSource(source: string, { root }: Conversion): string {
  const text = source.includes("{") ? unescapeHtml(root.subAttributes(escapeHtml(source))) : source;
  let plain = text.trim();
  for (let inner; (inner = /^([*_`+])(.+)\1$/s.exec(plain));) plain = inner[2]!.trim();
  return plain;
}

/** An identifier as it is typed: inline markup would make emphasis of `/a/_b_` and a dash of `--`. */
export function identifierIn(source: string, conversion: Conversion): string {
  const plain = plainSource(source, conversion).replace(/\s+\+$/, "");
  const wrapped = /^(?:identifier:|pass:\w*)\[(.*)\]$|^(?:link:)?(https?:\/\/[^\s[]+)\[.*\]$/.exec(
    plain,
  );
  return wrapped?.[1] ?? wrapped?.[2] ?? plain.replace(/^\\(?=http)/, "");
}

export function plainValue(text: string, at: Position): RichText {
  return inertText(escapeHtml(text), at);
}
