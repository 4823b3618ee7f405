import type { Labels } from "./site.js";

/** A label with its `{name}` placeholders filled in. */
export function fill(label: string | undefined, values: Record<string, unknown>): string {
  return (label ?? "").replace(/\{(\w+)\}/g, (placeholder, name: string) =>
    Object.hasOwn(values, name) ? String(values[name]) : placeholder,
  );
}

/** The label of a word from a closed list, such as a field; any other word stays as it is. */
export function labelFor(labels: Labels, group: string, word: string): string {
  const name = word.replace(/(?:^|[_-])([a-z])/g, (_, letter: string) => letter.toUpperCase());
  return (Object.hasOwn(labels, group + name) && labels[group + name]) || word;
}
