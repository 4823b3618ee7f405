/**
 * On one line, and with control characters shown, so that no source can steer a terminal or forge
 * a line of a log. `lineEnd` stands for each line end.
 */
export function printable(text: string, lineEnd = " "): string {
  return text
    .replaceAll("\n", lineEnd)
    .replaceAll("\t", " ")
    .replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, "\ufffd");
}
