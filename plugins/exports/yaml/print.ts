import { stringify } from "yaml";

export type Value = string | boolean | undefined | Value[] | { [key: string]: Value };
export type Fields = Record<string, Value>;

// Ruby reads YAML 1.1, in which these words are not text.
const KEYWORD = /^(?:y|n|yes|no|true|false|on|off|null|e[-+]?\d+)$/i;
const PLAIN_START = /^[\p{L}/]/u;
const NEEDS_ESCAPES = /[^\n -~\xa0-\u2027\u202a-\ufefe\uff00-\ufffd]/g;

/**
 * A map in block style, without its undefined values. The library's own layout takes ten times as
 * long, so it is asked only for the values that need quotes.
 *
 * `compact` output has no blank line, which would end the fields of a Markdown block. `first` is the
 * margin of the first line.
 */
export function printYaml(fields: Fields, compact = false, margin = "", first = margin): string {
  let yaml = "";
  for (const key in fields) {
    const value = fields[key];
    if (value === undefined) continue;
    const name = /^[a-z_]{6,}$/.test(key) ? key : scalar(key, true, "");
    yaml += `${yaml ? margin : first}${name}:${nested(value, compact, `${margin}  `)}`;
  }
  return yaml;
}

function nested(value: Value, compact: boolean, margin: string): string {
  if (typeof value === "string") return ` ${scalar(value, compact, margin)}\n`;
  if (typeof value !== "object") return ` ${value}\n`;
  if (!Array.isArray(value)) return `\n${printYaml(value, compact, margin)}`;
  if (value.length === 0) return " []\n";
  const inner = `${margin}  `;
  let yaml = "\n";
  for (const item of value) {
    yaml +=
      typeof item === "object" && !Array.isArray(item)
        ? `${margin}- ${printYaml(item, compact, inner, "")}`
        : `${margin}-${nested(item, compact, inner)}`;
  }
  return yaml;
}

function isPlain(text: string): boolean {
  const hasMarks = text.includes(": ") || text.includes(" #") || /[:\s]/.test(text.slice(-1));
  return PLAIN_START.test(text) && !hasMarks && !KEYWORD.test(text);
}

function scalar(text: string, compact: boolean, margin: string): string {
  const isSimple = text.search(NEEDS_ESCAPES) < 0;
  if (isSimple && !text.includes("\n")) {
    if (isPlain(text)) return text;
    const defaultStringType = /["\\]/.test(text) ? "QUOTE_SINGLE" : "QUOTE_DOUBLE";
    return stringify(text, { defaultStringType, lineWidth: 0 }).trimEnd();
  }
  if (!compact && !/^\s|\s$/.test(text) && text.replaceAll("\t", "").search(NEEDS_ESCAPES) < 0) {
    return `|\n${margin}${text.replace(/\n(?!\n)/g, `\n${margin}`)}`;
  }
  return JSON.stringify(text).replace(
    NEEDS_ESCAPES,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}
