import { createHash } from "node:crypto";

/**
 * What a text says, without its markup: one line for each block. References and part labels stand
 * between Unicode noncharacters, so that a rename or a new number does not count as a change.
 */
export type ComparableText = string;

const REFERENCE = /\ufdd0([^\ufdd1]*)\ufdd1([^\ufdd2]*)\ufdd2/g;
const LABEL = /\ufdd3([^\ufdd4]*)\ufdd4/g;
const ASIDE = /\ufdd5([^\ufdd6]*)\ufdd6/g;
const TOKEN = /\n|(?:\ufdd5[^\ufdd6]*\ufdd6|\ufdd0[^\ufdd2]*\ufdd2|\ufdd3[^\ufdd4]*\ufdd4|\S)+/g;

/** Gives the new name of an identifier or `#anchor` of the old revision. */
export type Renaming = (target: string) => string;

export function withoutMarks(text: string): string {
  return text.replace(/[\ufdd0-\ufdd6]/g, "");
}

/** `target` is what is compared, and `shown` what a reader sees if that is something else. */
export function reference(target: string, shown = ""): ComparableText {
  return `\ufdd0${withoutMarks(target)}\ufdd1${withoutMarks(shown)}\ufdd2`;
}

export function partLabel(label: string): ComparableText {
  return `\ufdd3${withoutMarks(label)}\ufdd4`;
}

/** Where a link with words of its own leads. That is worth showing only where it may have changed. */
export function aside(wording: ComparableText): ComparableText {
  return `\ufdd5${wording}\ufdd6`;
}

export function shownOf(wording: ComparableText, withAsides = false): string {
  return wording
    .replace(ASIDE, withAsides ? " ($1)" : "")
    .replace(REFERENCE, (_, target: string, shown: string) => shown || target)
    .replace(LABEL, "($1)");
}

/** What a link says that its words do not show: where it leads, or the text of a footnote. */
export function hiddenPartOf(link: ComparableText): string | undefined {
  if (link.startsWith("[")) return shownOf(link, true);
  const start = link.lastIndexOf("\ufdd5");
  return start < 0 ? undefined : shownOf(link.slice(start), true).trim();
}

// AsciiDoc sets these by itself, and Markdown does not.
const TYPOGRAPHY: [RegExp, string][] = [
  [/[\u200b\u2060\u00ad]/g, ""],
  [/[‘’]/g, "'"],
  [/[“”]/g, '"'],
  [/\s*(?:—|--)\s*/g, "--"],
  [/…/g, "..."],
  [/©/g, "(C)"],
  [/®/g, "(R)"],
  [/™/g, "(TM)"],
  [/→/g, "->"],
  [/←/g, "<-"],
  [/⇒/g, "=>"],
  [/⇐/g, "<="],
];

/** Equal for two wordings that say the same. */
export function keyOf(wording: ComparableText, rename: Renaming = (target) => target): string {
  let key = wording;
  if (/[^\n -~]|--/.test(key)) {
    key = key.replace(REFERENCE, (_, target: string) => rename(target)).replace(LABEL, "");
    for (const [pattern, plain] of TYPOGRAPHY) key = key.replace(pattern, plain);
    key = key.normalize("NFC");
  }
  return key.replace(/\s+/g, " ").trim();
}

/** As `keyOf`, with the words that a reader sees in place of each reference. */
export function spelledKeyOf(wording: ComparableText): string {
  return keyOf(shownOf(wording.replace(LABEL, ""), true));
}

export function saysTheSame(
  old: ComparableText,
  current: ComparableText,
  rename: Renaming,
): boolean {
  const key = keyOf(current);
  if (keyOf(old, rename) === key || keyOf(old) === key) return true;
  // A format that holds no document has "Table 7" as words, where another has a link.
  const linksToAnchor = (wording: ComparableText): boolean => wording.includes("\ufdd0#");
  return (
    linksToAnchor(old) !== linksToAnchor(current) && spelledKeyOf(old) === spelledKeyOf(current)
  );
}

/** Stands in for text that may not be kept. */
export function digestOf(text: string): string {
  return createHash("sha256").update(text).digest("hex").slice(0, 16);
}

/** Its words and line breaks. */
export function tokensOf(wording: ComparableText): ComparableText[] {
  return wording.match(TOKEN) ?? [];
}
