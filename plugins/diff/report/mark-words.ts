/** Marks the words of a text, and leaves the spaces around them unmarked. */
export function markWords(text: string, mark: (words: string) => string): string {
  const words = text.trim();
  const start = text.length - text.trimStart().length;
  return words ? text.slice(0, start) + mark(words) + text.slice(start + words.length) : text;
}
