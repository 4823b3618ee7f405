/** Files by name. The test of the examples lays them over a sound standard. */
export type Example = Record<string, string | Buffer>;

const RECOMMENDATION = { identifier: "/rec/core/time", statement: "Times SHOULD be in UTC." };

/** One recommendation for each of `changes`. A field that is changed to "" is left out. */
export function recommending(...changes: Record<string, string>[]): Example {
  const linesOf = (fields: object): string[] =>
    Object.entries(fields).flatMap(([key, value]) => (value ? `${key}: ${value}` : []));
  const objects = changes.map((change) => linesOf({ ...RECOMMENDATION, ...change }).join("\n"));
  return { "more.yaml": objects.join("\n---\n") };
}

export const saying = (text: string): Example => ({ "text.md": `## Scope\n\n${text}` });
