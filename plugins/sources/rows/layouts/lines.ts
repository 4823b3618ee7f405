import { cleanIdentifier, looksLikeIdentifier, prefixOf } from "../../../model/identifiers.js";
import { partLabel, type Meaning, type Vocabulary } from "../vocabulary.js";
import { captionAt, LONGEST_CAPTION, type Opening } from "./openings.js";
import { after, isNormative, shown, type Block, type Passage } from "./passage.js";

/** A row of a table or a paragraph, with the two ways to read it: as a field, or as a caption. */
export interface Line<Source = unknown> {
  /** Empty if it has none. */
  label: string;
  /** Its passages, without the words of the label. */
  values: Passage<Source>[];
  /** The same without the words of the caption, if it starts with one. */
  opening?: { caption: Opening; values: Passage<Source>[] };
  /** Where the label shares a passage with its value: that passage whole, as it may be only text. */
  prose?: Passage<Source>;
  /** The cells of its row, whole. */
  cells?: Passage<Source>[];
  /** Its label's cell is empty, so it goes on from the row above. */
  continues?: boolean;
}

const LABEL = /^(\(?[a-z]\) )?([\p{L}][\p{L}\d '’()./-]{0,40}?) ?:(?!\/)/u;
// After "c) ", a label may lack its colon.
const LETTERED = /^\(?[a-z]\) ((?:Test )?\p{L}+)(?= \p{Lu}|\n|$)/u;

export const wordsIn = (passages: Passage[]): string =>
  passages
    .map(({ words }) => words)
    .join("\n\n")
    .trim();

const OWN_FIELDS: (Meaning | undefined)[] = [
  "identifier",
  "name",
  "purpose",
  "method",
  "testType",
  "methodType",
  "steps",
  "subject",
  "conditions",
  "description",
];

/** "Test id" and "Test purpose" only start like a caption. */
const isOwnField = (label: string, vocabulary: Vocabulary): boolean =>
  OWN_FIELDS.includes(vocabulary.fieldNamed(label, "conformance-class")) &&
  !/^(?:req|conformance class)/i.test(label);

/** The label that starts a paragraph: set off by markup, or known and before a colon. */
function labelAt(
  passage: Passage,
  vocabulary: Vocabulary,
): { label: string; length: number } | undefined {
  const { words, lead } = passage;
  const bold = lead <= 60 ? shown(words.slice(0, lead)).replace(/ ?:$/, "") : "";
  const boldEnd = lead + (/^ ?:/.exec(words.slice(lead))?.[0].length ?? 0);
  const hasColon = words[boldEnd - 1] === ":";
  const standsApart = hasColon || /^(?:$|\n|\s*[^\p{Ll}\s,.])/u.test(words.slice(lead));
  const isKnown = (label: string): boolean => vocabulary.fieldNamed(label, "test") !== undefined;
  if (bold && standsApart && (isKnown(bold) || /^\D/.test(partLabel(bold) ?? "")))
    return { label: bold, length: boldEnd };
  const [typed, , name = ""] = LABEL.exec(words) ?? [];
  if (typed && isKnown(name)) return { label: name, length: typed.length };
  const [lettered, named = ""] = LETTERED.exec(words) ?? [];
  if (lettered && isKnown(named)) return { label: named, length: lettered.length };
  return bold && hasColon ? { label: bold, length: boldEnd } : undefined;
}

export function lineOfPassage<Source>(
  passage: Passage<Source>,
  vocabulary: Vocabulary,
): Line<Source> {
  const found = labelAt(passage, vocabulary);
  const opened =
    found && isOwnField(found.label, vocabulary) ? undefined : captionAt(passage, vocabulary);
  return {
    label: found?.label ?? "",
    values: [after(passage, found?.length ?? 0)],
    opening: opened && { caption: opened.caption, values: [opened.rest] },
    prose: passage,
  };
}

/** One row is two lines where an object's caption stands before its first field. */
export function linesOfRow<Source>(row: Passage<Source>[], vocabulary: Vocabulary): Line<Source>[] {
  const [head, ...others] = row;
  if (!head || row.every(({ words }) => words === "")) return [];
  if (others.length === 0) return [lineOfPassage(head, vocabulary)];
  const filled = others.filter(({ words }) => words !== "");
  if (head.words === "") {
    if (filled.length < 2) return [{ label: "", values: row, continues: true }];
    const lines = linesOfRow(others, vocabulary);
    lines[0]!.values.unshift(head);
    lines[0]!.opening?.values.unshift(head);
    return lines;
  }
  const label = shown(head.words.slice(0, LONGEST_CAPTION));
  const opened = isOwnField(label, vocabulary) ? undefined : captionAt(head, vocabulary);
  const isStacked =
    opened && filled.length > 1 && vocabulary.fieldOf(shown(others[0]!.words), opened.caption.kind);
  const beside = isStacked ? [] : others;
  const line: Line<Source> = {
    label,
    values: [after(head), ...beside],
    cells: isStacked ? undefined : row,
    opening: opened && { caption: opened.caption, values: [opened.rest, ...beside] },
  };
  return isStacked ? [line, ...linesOfRow(others, vocabulary)] : [line];
}

/** A list gives several lines if most of its items have labels, and a paragraph if any line has. */
export function linesOfBlock<Source>(block: Block<Source>, vocabulary: Vocabulary): Line<Source>[] {
  if (block.shape === "list" || (block.shape === "paragraph" && block.rows.length > 1)) {
    const lines = block.rows.flatMap((row) => linesOfRow(row, vocabulary));
    const labelled = lines.filter(
      ({ label, opening }) => opening?.caption.isNumbered || vocabulary.fieldOf(label, "test"),
    );
    const isLabelled =
      block.shape === "list" ? labelled.length * 2 > lines.length : labelled.length > 0;
    if (isLabelled) return lines;
  }
  return block.shape === "paragraph"
    ? [lineOfPassage(block.whole, vocabulary)]
    : [{ label: "", values: [block.whole] }];
}

/** True for an identifier whose path tells what it names, as `/req/` and `/conf/` do. */
export const namesKind = (identifier: string): boolean =>
  prefixOf(identifier.toLowerCase()) !== undefined;

/** The identifier that starts a passage. In older tables the statement follows it there. */
export function identifierAt<Source>(
  passage: Passage<Source>,
): { identifier: string; rest: Passage<Source> } | undefined {
  const line = passage.words.split("\n", 1)[0]!;
  const [word = "", ...more] = line.trim().split(/ +/);
  if (!looksLikeIdentifier(word) || word.length < 2) return undefined;
  // A few more words are a slip in the identifier, which validation will name.
  if (more.length <= 2 && !isNormative(more.join(" ")))
    return { identifier: cleanIdentifier(shown(line)), rest: after(passage, line.length) };
  // "/collections SHALL answer" is a statement about a path.
  if (!namesKind(word) && isNormative(more[0]!)) return undefined;
  const length = /^\S+(?: [:—–-](?= ))?/.exec(line)![0].length;
  return {
    identifier: cleanIdentifier(shown(word).replace(/:$/, "")),
    rest: after(passage, length),
  };
}

/** The identifier that a line gives in its caption, or at the start of its value. */
export function identifierIn({ opening, values }: Line): string | undefined {
  const first = (opening?.values ?? values).find(({ words }) => words !== "");
  return opening?.caption.identifier ?? (first && identifierAt(first)?.identifier);
}
