// Asciidoctor takes an anchor with "{" or "/" in it for text. Letters stand in for those characters
// while it parses; they are from Linear B, which no standard names its anchors in.
const STAND_INS: Record<string, string> = { "{": "\u{10000}", "}": "\u{10001}", "/": "\u{10002}" };
const ORIGINALS = Object.fromEntries(Object.entries(STAND_INS).map(([key, value]) => [value, key]));

/** Makes a line such as `[[req_{class}_units]]` a block anchor. */
export function disguiseAnchor(line: string): string {
  if (!line.startsWith("[[") || !line.endsWith("]]")) return line;
  return line.replace(/(?<=^\[\[)[\p{L}\p{N}_:.{}/-]+(?=,|\]\]$)/u, (name) =>
    name.replace(/[{}/]/g, (character) => STAND_INS[character]!),
  );
}

export function undisguise(text: string): string {
  if (!text.includes("\ud800")) return text;
  return text.replace(/[\u{10000}-\u{10002}]/gu, (character) => ORIGINALS[character]!);
}
