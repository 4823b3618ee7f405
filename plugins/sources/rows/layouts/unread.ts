import type { Position, Report } from "../../../model/finding.js";
import { isClass, isStatement, kindName, statementKindIn } from "../../../model/kinds.js";
import type { SpecObject } from "../../../model/object.js";
import type { Vocabulary } from "../vocabulary.js";
import { isSetOff } from "./grids.js";
import {
  identifierAt,
  identifierIn,
  linesOfBlock,
  linesOfRow,
  namesKind,
  wordsIn,
  type Line,
} from "./lines.js";
import { captionOfTitle, isSpecimen, type Opening } from "./openings.js";
import { isNormative, type Block } from "./passage.js";
import { pathKey, seriesOf } from "./rivals.js";

/** Something that looks like an object. */
export interface Suspect {
  caption: Opening;
  shape: string;
}

/** What makes a block look like an object, and where. It is asked of blocks that gave none. */
export function suspectIn<Source>(
  block: Block<Source>,
  vocabulary: Vocabulary,
): (Suspect & { source: Source }) | undefined {
  const { shape, whole } = block;
  if (shape === "object") return undefined;
  const titled = captionOfTitle(block.title ?? "", vocabulary);
  if (titled && !isSpecimen(titled, titled.identifier)) {
    const isStated =
      isStatement(titled.kind) && (titled.isNumbered || !titled.name) && isNormative(whole.words);
    if (titled.identifier || isStated || (shape === "box" && titled.isNumbered))
      return { caption: titled, shape: shape === "other" ? "block" : shape, source: whole.source };
  }
  const lines =
    shape === "table" || shape === "list"
      ? block.rows.flatMap((row) => linesOfRow(row, vocabulary))
      : shape === "paragraph"
        ? linesOfBlock(block, vocabulary)
        : [];
  for (const [index, line] of lines.entries()) {
    const caption = captionIn(line, index === 0 && shape === "table" ? lines : [line], vocabulary);
    if (caption) return { caption, shape, source: line.values[0]!.source };
  }
  return undefined;
}

function captionIn(line: Line, scope: Line[], vocabulary: Vocabulary): Opening | undefined {
  const cells = line.cells ?? (line.prose ? [line.prose] : line.values);
  const isStated = (): boolean =>
    scope.some((each) => isNormative(wordsIn(each.prose ? [each.prose] : each.values)));
  const meaning = vocabulary.fieldNamed(line.label, "test");
  if (
    /^(?:\(?[a-z]\) |test\b)/i.test(cells[0]!.words) &&
    !/^\p{Ll}/u.test(wordsIn(line.values).replace(/^http/, "")) &&
    (meaning === "identifier" || meaning === "purpose") &&
    wordsIn(line.values)
  ) {
    return { kind: "test", identifier: identifierIn(line) };
  }
  if (line.opening && isSetOff(line)) {
    const caption = { ...line.opening.caption, identifier: identifierIn(line) };
    if (isSpecimen(caption, caption.identifier)) return undefined;
    if (
      isClass(caption.kind) &&
      scope.some(({ label }) => vocabulary.fieldNamed(label, caption.kind) === "targetType") &&
      !caption.isModule
    )
      return caption;
    const isAlone = line.prose && line.prose.lead > 0 && wordsIn(line.opening.values) === "";
    if (
      isStatement(caption.kind) &&
      (caption.isNumbered || caption.identifier) &&
      (isStated() || isAlone)
    )
      return caption;
  }
  const found = cells
    .slice(0, 2)
    .map(identifierAt)
    .find((each) => each && namesKind(each.identifier));
  if (
    found &&
    !/(?:conf|ats)\//.test(found.identifier) &&
    !/^\p{Ll}/u.test(found.rest.words) &&
    isNormative(wordsIn(cells))
  ) {
    return { kind: statementKindIn(found.identifier), identifier: found.identifier };
  }
  // The header of a table whose rows are named in a way of their own, as "R-12".
  const columns = cells.map(
    ({ words }) => words.length < 40 && vocabulary.fieldNamed(words, "requirement"),
  );
  const isHeader =
    scope.length > 1 &&
    columns.includes("identifier") &&
    (columns.includes("provisions") || columns.includes("text"));
  return isHeader && isStated() ? { kind: "requirement" } : undefined;
}

/** Reports each suspect, unless it only repeats an object that the standard has. */
export function reportUnread(
  suspects: readonly (Suspect & { at: Position })[],
  objects: readonly SpecObject[],
  report: Report,
): void {
  if (suspects.length === 0) return;
  const known = new Set(
    objects.flatMap((each) => [pathKey(each.kind, each.identifier), `${each.kind} ${each.number}`]),
  );
  const counted = new Set(
    objects.filter(({ number }) => !number).map(({ kind }) => seriesOf(kind)),
  );
  for (const { caption, shape, at } of suspects) {
    const { kind, identifier, number } = caption;
    const key = identifier ? pathKey(kind, identifier) : number && `${kind} ${number}`;
    if (key && known.has(key)) continue;
    // A heading may name an object by the number that it is going to get.
    if (shape === "heading" && !identifier && counted.has(seriesOf(kind))) continue;
    // A box and its paragraph, or a table and its cell, may both be suspects.
    if (key) known.add(key);
    const name = kindName(caption).toLowerCase();
    const named = identifier
      ? `the ${name} ${identifier}`
      : number
        ? `${name} ${number}`
        : `${/^a/.test(name) ? "an" : "a"} ${name}`;
    report({
      rule: "unread-object",
      message: `This ${shape} looks like ${named}, but is read as text and gets no page.`,
      at,
      hint:
        kind === "test"
          ? 'Give it the labels "Test id", "Test purpose" and "Test method".'
          : `Give it a box or table of its own that starts as in "${kindName(caption)} 4: /req/core/units".`,
    });
  }
}
