import { isStatement, kindName, type Kind } from "../../../model/kinds.js";
import type { Meaning, Vocabulary } from "../vocabulary.js";
import { identifierAt, namesKind, wordsIn, type Line } from "./lines.js";
import type { Opening } from "./openings.js";
import { isNormative, type Passage } from "./passage.js";

/** A label and its value, before that is written. */
export interface Pair<Source = unknown> {
  /** Empty for the object's text. */
  label: string;
  values: Passage<Source>[];
  /** It was taken from the start of the values: the object's own, or that of a member. */
  identifier?: string;
  /** The member that the row defines. */
  member?: Layout<Source>;
  /** Its values are the cells of a row of a table within the object's text. */
  isTableRow?: boolean;
}

/**
 * How surely a layout defines an object, and does not repeat one. It gives way to a surer layout
 * of the same object.
 */
export const SURENESS = { marked: 4, table: 3, box: 2, prose: 1, mention: 0 } as const;

/** One object, as any layout gives it. */
export interface Layout<Source = unknown> {
  caption: Opening;
  pairs: Pair<Source>[];
  sureness: number;
  /** The first pair is what is left of the caption's line. */
  hasCaption: boolean;
  /** The class in whose rows it stands. */
  holder?: Layout<Source>;
  /** The heading of its clause names it. */
  headsClause?: boolean;
  /** Its rows only repeat statements that are defined elsewhere. */
  summarises?: boolean;
}

export interface Found<Source = unknown> {
  /** In reading order, each class before the members that it defines. */
  layouts: Layout<Source>[];
  /** How many blocks they take. */
  count: number;
}

/** The clause in which blocks stand. */
export interface Section {
  title: string;
  outer?: Section;
  /** The class that its heading defines, which holds the tests under it. */
  conformanceClass?: string;
}

const LONG_FIELDS: (Meaning | undefined)[] = [
  "purpose",
  "method",
  "parts",
  "steps",
  "conditions",
  "guidance",
  "examples",
];
// In a statement's text, "Type:" or "Name:" is more likely part of what it says.
export const FIELDS_IN_PROSE: (Meaning | undefined)[] = [
  "identifier",
  "parts",
  "text",
  "dependencies",
  "subject",
  "targetType",
  "belongsTo",
];

/** Adds a line to an object. In a `flow` of paragraphs, a value goes on to the next label. */
export function addLine<Source>(
  layout: Layout<Source>,
  line: Line<Source>,
  vocabulary: Vocabulary,
  flow: boolean,
): void {
  const { pairs } = layout;
  const { kind } = layout.caption;
  const last = pairs.at(-1);
  const before = last?.label ? vocabulary.fieldOf(last.label, kind) : undefined;
  const { label, values } = asField(line, kind, before, vocabulary, flow);
  const isWide = values.filter(({ words, skip }) => words || skip).length > 2;
  if (
    line.cells &&
    isWide &&
    !vocabulary.fieldNamed(label, kind) &&
    (last?.isTableRow || !vocabulary.fieldOf(label, kind))
  ) {
    pairs.push({ label: "", values: line.cells, isTableRow: true });
    return;
  }
  const awaitsValue = last?.label && !last.identifier && wordsIn(last.values) === "";
  const goesOn =
    line.continues ||
    (flow
      ? awaitsValue || LONG_FIELDS.includes(before) || (last?.label && !before)
      : awaitsValue && last.values.length === 1);
  if (label === "" && goesOn && last && !last.member && !last.isTableRow)
    last.values.push(...values);
  else pairs.push({ label, values: [...values] });
}

/** The label of a line in an object of this kind, which is none if the line is text there. */
function asField<Source>(
  line: Line<Source>,
  kind: Kind,
  before: Meaning | undefined,
  vocabulary: Vocabulary,
  flow: boolean,
): Pick<Line<Source>, "label" | "values"> {
  const { label, values, opening, prose } = line;
  const meaning = vocabulary.fieldOf(label, kind);
  // "Conformance class id" in that class, or "Requirement 2-1" in its own.
  if (opening?.caption.kind === kind && /\b(?:id|identifier|ur[il]|iri):?$/i.test(label))
    return { label: "identifier", values };
  if (!prose) {
    const isListed =
      opening && !meaning && (opening.caption.isNumbered || identifierAt(values.at(-1)!));
    return isListed ? { label: kindName(opening.caption), values } : line;
  }
  const isField = isStatement(kind)
    ? FIELDS_IN_PROSE.includes(meaning) && prose.lead > 0
    : meaning
      ? meaning !== "parts"
      : flow && before !== "method" && before !== "steps";
  const isIdentifier =
    meaning === "identifier" &&
    /^\S*$/.test(wordsIn(values)) &&
    (!isStatement(kind) || namesKind(wordsIn(values)));
  return (meaning === "identifier" ? isIdentifier : isField)
    ? line
    : { label: "", values: [prose] };
}

/**
 * Takes the identifier out of the pairs: from a row of that name, from the start of the object,
 * or from a line of its own at the end.
 */
export function identify({ caption, pairs }: Layout, vocabulary: Vocabulary): void {
  const take = (
    pair: Pair | undefined,
    accept: (identifier: string, rest: string) => boolean,
  ): boolean => {
    const index = pair?.values.findIndex(({ words }) => words !== "") ?? -1;
    const found = index >= 0 ? identifierAt(pair!.values[index]!) : undefined;
    if (!pair || !found || !accept(found.identifier, found.rest.words)) return false;
    pair.values[index] = found.rest;
    Object.assign(pair, { label: "", identifier: found.identifier });
    return true;
  };
  const named = pairs.find(
    ({ label }) => vocabulary.fieldNamed(label, caption.kind) === "identifier",
  );
  if (take(named, () => true)) return;
  const agrees = (identifier: string): boolean =>
    !caption.identifier || identifier.endsWith(caption.identifier);
  const [first, second] = pairs.slice(0, 2).filter(({ label }) => label === "");
  if (take(first, agrees)) return;
  const isAlone = (identifier: string, rest: string): boolean =>
    rest === "" && namesKind(identifier) && agrees(identifier);
  if (take(second, wordsIn(first?.values ?? []) === "" ? agrees : isAlone)) return;
  if (isStatement(caption.kind) && pairs.at(-1)?.label === "") take(pairs.at(-1), isAlone);
}

export function identifierOf({ caption, pairs }: Layout): string | undefined {
  return (
    pairs.find(({ label, identifier }) => identifier && !label)?.identifier ?? caption.identifier
  );
}

export const saysWhatToDo = ({ pairs }: Layout): boolean =>
  pairs.some(({ values }) => values.some(({ words }) => isNormative(words)));

export function meaningsIn({ caption, pairs }: Layout, vocabulary: Vocabulary): Set<Meaning> {
  // The rows of any table may be numbered.
  const named = pairs.filter(({ label }) => /^\D/.test(label));
  return new Set(named.flatMap(({ label }) => vocabulary.fieldOf(label, caption.kind) ?? []));
}
