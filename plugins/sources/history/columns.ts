export type Column = "date" | "release" | "author" | "location" | "page" | "description" | "type";

/** Where two headings fit one column, the earlier pattern has it. */
const HEADINGS: [Column, RegExp][] = [
  ["date", /^(?:(?:revision|release) )?date$/],
  ["release", /^(?:doc(?:ument)? )?(?:release|version)(?: n(?:o|umber)| doc(?:ument)?)?$/],
  ["release", /^(?:revision|rev|edition)$/],
  ["author", /^(?:author|editor|contributor|auteur|editeur|redacteur|contributeur)s?$/],
  ["author", /^(?:proposed|prepared|changed|edited) by$/],
  ["location", /^(?:primary )?(?:paragraph|clause|section)s? (?:modified|changed|affected)$/],
  ["location", /^(?:(?:paragraphe?|clause|section|article)s?(?: modifiee?s?)?|locations?)$/],
  ["page", /^pages?(?: numbers?)?$/],
  ["description", /^descriptions?(?: of (?:the )?changes?)?$/],
  [
    "description",
    /^(?:(?:summary of )?changes?(?: made)?|modifications?|revisions?|comments?|summary)$/,
  ],
  ["type", /^type(?: of (?:edit|change))?$/],
];

/**
 * The index of each column, if these are the headings of a revision table. Where a title already
 * says that it is one, fewer headings are proof enough.
 */
export function columnsOf(headings: string[], titled: boolean): Map<Column, number> | undefined {
  const names = headings.map((heading) =>
    heading
      .normalize("NFD")
      .toLowerCase()
      .replace(/\(s\)|\p{M}|[.:*]/gu, "")
      .trim(),
  );
  const columns = new Map<Column, number>();
  for (const [column, pattern] of HEADINGS) {
    const taken = [...columns.values()];
    const index = names.findIndex((name, at) => pattern.test(name) && !taken.includes(at));
    if (index >= 0 && !columns.has(column)) columns.set(column, index);
  }
  const has = (...wanted: Column[]): boolean => wanted.every((column) => columns.has(column));
  const isRevisionTable =
    (has("date", "description") && (titled || has("release", "author") || has("type", "page"))) ||
    (titled && has("date", "release"));
  return isRevisionTable ? columns : undefined;
}
