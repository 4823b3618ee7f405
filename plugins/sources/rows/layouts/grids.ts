import { isClass, isStatement } from "../../../model/kinds.js";
import { withoutClauseNumber } from "../caption.js";
import type { Vocabulary } from "../vocabulary.js";
import { layoutsOf, type Grouping } from "./groups.js";
import { impliedKind } from "./implied-kind.js";
import { identifierOf, meaningsIn, saysWhatToDo, SURENESS, type Layout } from "./layout.js";
import { identifierIn, linesOfBlock, linesOfRow, namesKind, wordsIn, type Line } from "./lines.js";
import { captionOfHeading, captionOfTitle, isSpecimen, type Opening } from "./openings.js";
import { after, isNormative, shown, type Block } from "./passage.js";

/** The objects of a table of pairs, a table of one column or a box: none for an ordinary one. */
export function layoutsInGrid<Source>(
  block: Block<Source>,
  heading: string,
  vocabulary: Vocabulary,
): Layout<Source>[] {
  const flow = block.shape === "box";
  if ((block.rows[0]?.length ?? 0) > 3) return [];
  const lines = flow
    ? block.content!.flatMap((inner) => linesOfBlock(inner, vocabulary))
    : block.rows.flatMap((row) => linesOfRow(row, vocabulary));
  if (lines.length === 0) return [];
  const inTitle = captionOfTitle(block.title ?? "", vocabulary);
  const titled = block.kind ? { ...inTitle, ...block.kind } : inTitle;
  const sureness = !flow || titled ? SURENESS.table : SURENESS.box;
  const grouping = { vocabulary, flow, sureness };

  if (startsWithCaption(lines, vocabulary) && !(flow && titled?.isNumbered)) {
    const layouts = layoutsOf(lines, undefined, grouping);
    const { caption } = layouts[0]!;
    caption.name ??=
      titled?.kind === caption.kind ? titled.name : shown(block.title ?? "") || undefined;
    if (areObjects(layouts, lines[0]!, vocabulary)) return layouts;
  }
  if (titled) {
    const layouts = layoutsOf(lines, titled, grouping);
    if (block.kind || isTitledObject(layouts[0]!, flow, vocabulary)) return layouts;
  }
  const layouts = impliedLayouts(lines, heading, grouping);
  if (layouts[0] && block.title && !titled) layouts[0].caption.name = shown(block.title);
  return layouts;
}

/** A test's table may start with the row that names its requirement. */
export function startsWithCaption([first, ...others]: Line[], vocabulary: Vocabulary): boolean {
  const caption = first?.opening?.caption;
  if (!caption) return false;
  if (!isStatement(caption.kind) || caption.isNumbered) return true;
  return impliedKind({ labels: others.map(({ label }) => label) }, vocabulary) === undefined;
}

function areObjects(layouts: Layout[], first: Line, vocabulary: Vocabulary): boolean {
  const layout = layouts[0]!;
  const { caption, pairs } = layout;
  const identifier = identifierOf(layout);
  if (isSpecimen(caption, identifier)) return false;
  const tops = layouts.filter(({ holder }) => !holder);
  // If none of several has any text, the table only lists them.
  const hasText = (each: Layout): boolean =>
    each.pairs.length > 1 ||
    saysWhatToDo(each) ||
    each.pairs[0]!.values.some(({ words, skip }) => words && skip);
  if (tops.length > 1 && !tops.some(hasText)) return false;

  const meanings = meaningsIn(layout, vocabulary);
  meanings.delete("provisions");
  // A module that lists no statements only says where those after it were taken from.
  if (caption.isModule && !meanings.has("members") && !namesKind(identifier ?? "")) return false;
  const isStated = isStatement(caption.kind) && saysWhatToDo(layout);
  if (first.prose && layout.sureness === SURENESS.box) {
    // A note may well start with a sentence about a requirement.
    if (!isSetOff(first)) return false;
    if (identifier) return Boolean(caption.isNumbered) || meanings.size > 0 || isStated;
    if (isStatement(caption.kind))
      return caption.isNumbered ? isStated || !caption.name : isStated && Boolean(caption.series);
    return Boolean(caption.isNumbered) && meanings.size > 0;
  }
  if (pairs.some(({ isTableRow }) => isTableRow))
    return Boolean(identifier && (caption.isNumbered || isStated));
  if (identifier) return true;
  if (!caption.isNumbered) return Boolean(first.prose) && !caption.name && meanings.size > 0;
  return (pairs.length === 1 && tops.length === 1) || meanings.size > 0 || isStated;
}

/** The caption of a paragraph stands apart from its text, by markup or by punctuation. */
export function isSetOff({ prose, opening }: Line): boolean {
  if (!prose) return true;
  const rest = opening!.values[0]!.words;
  const taken = prose.words.slice(0, prose.words.length - rest.length);
  if (/^\p{Ll}/u.test(rest) && !/:\s*$/.test(taken) && !taken.includes("/")) return false;
  return prose.lead > 0 || /[:—–]/.test(taken) || (rest === "" && !opening!.caption.name);
}

function isTitledObject(layout: Layout, isBox: boolean, vocabulary: Vocabulary): boolean {
  const { caption, pairs } = layout;
  if (isSpecimen(caption, identifierOf(layout))) return false;
  const meanings = meaningsIn(layout, vocabulary);
  meanings.delete("identifier");
  if (!isBox) {
    if (caption.identifier) return true;
    if (pairs.some(({ isTableRow }) => isTableRow)) return false;
    const isPlain = pairs.every(({ label }) => !label || vocabulary.fieldOf(label, caption.kind));
    return identifierOf(layout)
      ? meanings.size > 0 || isPlain || pairs.length > 1
      : Boolean(caption.isNumbered) && isPlain && (meanings.size > 0 || saysWhatToDo(layout));
  }
  const isStated = isStatement(caption.kind) && (saysWhatToDo(layout) || !caption.name);
  if (identifierOf(layout))
    return isStated || meanings.size > 0 || (Boolean(caption.isNumbered) && !caption.name);
  return Boolean(caption.isNumbered) && (isStated || meanings.size > 0);
}

/** An object with no caption. Its name stands above its identifier, or in the heading of its clause. */
export function impliedLayouts<Source>(
  lines: Line<Source>[],
  title: string,
  grouping: Grouping,
): Layout<Source>[] {
  const { vocabulary } = grouping;
  const isNamed = ({ label }: Line<Source>): boolean =>
    vocabulary.fieldNamed(label, "test") === "identifier";
  const named = lines.filter(isNamed);
  const bare = lines
    .slice(0, 2)
    .find((line) => !line.label && line.prose && namesKind(identifierIn(line) ?? ""));
  const identifying = named[0] ?? bare;
  if (named.length > 1) return [];
  const word = wordsIn(identifying?.values ?? []);
  // A test may be named by a word of any form, such as "A.1".
  const identifier =
    identifying && (identifierIn(identifying) ?? (/^\S+$/.test(word) ? word : undefined));
  const heading = captionOfHeading(title, vocabulary);
  const implied = impliedKind(
    {
      identifier,
      labels: lines.map(({ label }) => label),
      isNormative: lines.some(
        ({ values, cells }) => (cells?.length ?? 1) <= 2 && isNormative(wordsIn(values)),
      ),
      heading: heading?.kind,
    },
    vocabulary,
  );
  if (!implied) return [];

  const caption: Opening = { ...implied };
  if (heading?.kind === implied.kind)
    Object.assign(caption, { name: heading.name, abstract: heading.abstract });
  else if (implied.kind === "test")
    caption.name = heading ? heading.name : withoutClauseNumber(title) || undefined;
  const [first, ...others] = lines as [Line<Source>];
  const name =
    !grouping.flow && first.prose && first !== identifying && !first.label
      ? shown(first.prose.words)
      : "";
  const isName = name !== "" && name.length < 150 && !isNormative(name);
  if (isName) caption.name = withoutClauseNumber(name);
  const opening = isName ? { caption, values: [after(first.prose!)] } : undefined;
  const sureness =
    isClass(implied.kind) || bare ? Math.min(grouping.sureness, SURENESS.box) : grouping.sureness;
  return layoutsOf([{ ...first, opening }, ...others], opening ? undefined : caption, {
    ...grouping,
    sureness,
  });
}
