import { cleanIdentifier, looksLikeIdentifier, prefixOf } from "../../../model/identifiers.js";
import { readCaption, type Caption } from "../caption.js";
import { partLabel, type Meaning, type Vocabulary } from "../vocabulary.js";
import { after, COUNTED, isNormative, shown, type Block, type Passage } from "./passage.js";

export interface Opening extends Caption {
  /** It has a number, typed or counted. */
  isNumbered?: boolean;
}

/** A row of a table or a paragraph, with the two ways to read it: as a field, or as a caption. */
export interface Line<Source> {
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

const LONGEST_CAPTION = 400;
const NUMBER_END = new RegExp(`^[^:]{0,60}?(?:[\\d${COUNTED}][a-z]?(?=[\\s:]|\\. )[\\s:.—–-]*|:)`);
const LABEL = /^(\(?[a-z]\) )?([\p{L}][\p{L}\d '’()./-]{0,40}?) ?:(?!\/)/u;
// After "c) ", a label may lack its colon.
const LETTERED = /^\(?[a-z]\) ((?:Test )?\p{L}+)(?= \p{Lu}|\n|$)/u;

export const wordsIn = <Source>(passages: Passage<Source>[]): string =>
  passages
    .map(({ words }) => words)
    .join("\n\n")
    .trim();

const isSentence = (words: string): boolean =>
  isNormative(words) || (/[.:]$/.test(words) && words.split(" ").length > 6);

/** Reads words that are all caption. */
export function openingOf(words: string, vocabulary: Vocabulary): Opening | undefined {
  const counter = new RegExp(`(?<= )(?:[A-Z][.-]?)?${COUNTED}`);
  const caption = readCaption(shown(words.replace(counter, "")), vocabulary);
  if (!caption || !/^[\p{L}\d]/u.test(words)) return undefined;
  return { ...caption, isNumbered: caption.number !== undefined || words.includes(COUNTED) };
}

/** The caption that a title is. "Requirement 2 in use" only speaks of one. */
export function captionOfTitle(title: string, vocabulary: Vocabulary): Opening | undefined {
  const caption = openingOf(title, vocabulary);
  const speaksOfOne =
    (caption?.isNumbered || caption?.kind === "test") &&
    /^\p{Ll}/u.test(caption.name ?? "") &&
    !/[:—–]|\. | - /.test(title);
  return speaksOfOne ? undefined : caption;
}

/** The longest start of a passage that is a caption. The statement may follow it in the same line. */
function captionAt<Source>(
  passage: Passage<Source>,
  vocabulary: Vocabulary,
): { caption: Opening; rest: Passage<Source> } | undefined {
  const words = passage.words.slice(0, LONGEST_CAPTION).split("\n\n", 1)[0]!;
  const whole = openingOf(words, vocabulary);
  if (!whole) return undefined;
  const named = whole.identifier ? words.indexOf(whole.identifier) : -1;
  const identifierEnd =
    named < 0 ? 0 : named + /^\S*(?: [:—–-](?= ))?/.exec(words.slice(named))![0].length;
  const ends = [
    words[identifierEnd] === "\n" ? identifierEnd : 0,
    words.length < LONGEST_CAPTION ? words.length : 0,
    identifierEnd,
    Math.min(passage.lead, words.length),
    NUMBER_END.exec(words)?.[0].length ?? 0,
  ];
  for (const end of ends) {
    const caption = end > 0 ? openingOf(words.slice(0, end), vocabulary) : undefined;
    if (!caption || isSentence(caption.name ?? "")) continue;
    // An identifier in the middle of a sentence is one that the sentence speaks of.
    if (
      end === identifierEnd &&
      caption.name &&
      /^ [a-zA-Z]/.test(words.slice(end)) &&
      passage.lead < end
    )
      continue;
    const marks = /^ ?[:.—–-](?=\s|$)/.exec(passage.words.slice(end))?.[0].length ?? 0;
    return { caption, rest: after(passage, end + marks) };
  }
  return undefined;
}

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
  OWN_FIELDS.includes(vocabulary.fieldNamed(label, "conformance-class")) && !/^req/i.test(label);

/** The label that starts a paragraph: set off by markup, or known and before a colon. */
function labelAt<Source>(
  passage: Passage<Source>,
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

/** A list or a paragraph gives several lines if most of its items have labels. */
export function linesOfBlock<Source>(block: Block<Source>, vocabulary: Vocabulary): Line<Source>[] {
  if (block.shape === "list" || (block.shape === "paragraph" && block.rows.length > 1)) {
    const lines = block.rows.flatMap((row) => linesOfRow(row, vocabulary));
    const labelled = lines.filter(
      ({ label, opening }) => opening?.caption.isNumbered || vocabulary.fieldOf(label, "test"),
    );
    if (labelled.length * 2 > lines.length) return lines;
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
export function identifierIn<Source>({ opening, values }: Line<Source>): string | undefined {
  const first = (opening?.values ?? values).find(({ words }) => words !== "");
  return opening?.caption.identifier ?? (first && identifierAt(first)?.identifier);
}
