import { isStatement } from "../../../model/kinds.js";
import type { Vocabulary } from "../vocabulary.js";
import { impliedKind } from "./implied-kind.js";
import { SURENESS, type Layout, type Pair } from "./layout.js";
import { identifierAt, namesKind } from "./lines.js";
import { openingOf, type Opening } from "./openings.js";
import { after, isNormative, shown, type Block, type Passage } from "./passage.js";

/** The objects of a table with one row for each, whose header, if it has one, names the fields. */
export function layoutsInColumns<Source>(
  { rows }: Block<Source>,
  vocabulary: Vocabulary,
): Layout<Source>[] {
  const width = rows[0]?.length ?? 0;
  if (width < 2 || rows.some((row) => row.length !== width)) return [];
  const isLabel = (cell: Passage): boolean =>
    !identifierAt(cell) &&
    cell.words.length < 60 &&
    !/\S \S+ \S+\.$/.test(cell.words) &&
    !isNormative(cell.words);
  const hasHeader = rows[0]!.every(isLabel);
  if (!hasHeader && width > 2) return [];
  const labels = rows[0]!.map(({ words }) => (hasHeader ? shown(words) : ""));
  const layouts: Layout<Source>[] = [];
  for (const row of rows.slice(hasHeader ? 1 : 0)) {
    const layout = layoutOfRow(row, labels, vocabulary);
    if (!layout) return [];
    layouts.push(layout);
  }
  // Without verbs, it is a list of statements with a word about each.
  const isStated = ({ caption, pairs }: Layout): boolean =>
    !isStatement(caption.kind) || pairs.some(({ values }) => isNormative(values[0]!.words));
  return layouts.filter(isStated).length * 2 > layouts.length ? layouts : [];
}

function layoutOfRow<Source>(
  row: Passage<Source>[],
  labels: string[],
  vocabulary: Vocabulary,
): Layout<Source> | undefined {
  const numbered = row[0]!.words.length < 200 ? openingOf(row[0]!.words, vocabulary) : undefined;
  const named = row.slice(0, 3).findIndex((cell, index) => {
    const isOwn = vocabulary.fieldNamed(labels[index]!, "test") === "identifier";
    const identifier = identifierAt(cell)?.identifier;
    return (
      identifier &&
      (isOwn ||
        (index < 2 &&
          namesKind(identifier) &&
          (index === 0 || !numbered || isStatement(numbered.kind))))
    );
  });
  const found = named < 0 ? undefined : identifierAt(row[named]!);
  const implied = impliedKind(
    {
      identifier: found?.identifier,
      labels: labels.filter((_, index) => index !== named),
      isNormative: true,
    },
    vocabulary,
  );
  const caption: Opening | undefined = numbered?.isNumbered ? numbered : found && implied;
  if (!caption) return undefined;
  const { kind } = caption;
  const isTested = labels.some((label) =>
    /^(?:purpose|method)$/.test(vocabulary.fieldNamed(label, kind) ?? ""),
  );
  if (!isStatement(kind) && !(kind === "test" && isTested)) return undefined;

  const pairs = row.map((cell, index): Pair<Source> => {
    if (index === 0 && caption === numbered) return { label: "", values: [after(cell)] };
    if (index === named) return { label: "", identifier: found!.identifier, values: [found!.rest] };
    const meaning = vocabulary.fieldNamed(labels[index]!, kind);
    const isText =
      isStatement(kind) && (meaning === "provisions" || (!meaning && isNormative(cell.words)));
    return { label: isText ? "" : labels[index]!, values: [cell] };
  });
  return { caption, pairs, sureness: SURENESS.prose, hasCaption: caption === numbered };
}
