/** Gives the words of a table, which has each in English and French, in a standard's language. */
export function translated<Key extends string>(
  table: Record<Key, [english: string, french: string]>,
): (language?: string) => Record<Key, string> {
  const rows = Object.entries<string[]>(table);
  const [english, french] = [0, 1].map((at) =>
    Object.fromEntries(rows.map(([key, pair]) => [key, pair[at]])),
  );
  return (language = "en") => (/^fr\b/i.test(language) ? french : english) as Record<Key, string>;
}
