import { isClass, isStatement, type Kind } from "../../../model/object.js";
import type { Meaning, Vocabulary } from "../vocabulary.js";
import { impliedLayouts, isSetOff, startsWithCaption } from "./grids.js";
import { layoutsOf } from "./groups.js";
import { captionOfHeading } from "./implied-kind.js";
import {
  identifierOf,
  isSpecimen,
  meaningsIn,
  saysWhatToDo,
  SURENESS,
  type Found,
  type Layout,
} from "./layout.js";
import { identifierAt, linesOfBlock, wordsIn, type Line, type Opening } from "./lines.js";
import type { Block } from "./passage.js";

export interface Run<Source> {
  /** The blocks from the run's start, up to the end of the clause or to one that is an object. */
  blockAt(offset: number): Block<Source> | undefined;
  /** The heading of the clause. */
  title: string;
  /** It starts straight under that heading, and no object follows it in the clause. */
  fillsClause(): boolean;
}

const LONGEST_RUN = 200;
const FIRST_FIELDS: (Meaning | undefined)[] = ["identifier", "purpose", "targets"];
const SINGLE_FIELDS: (Meaning | undefined)[] = ["identifier", "purpose", "method"];

/** The objects that paragraphs and lists with labels make, and how many blocks they take. */
export function layoutsInRun<Source>(
  run: Run<Source>,
  vocabulary: Vocabulary,
): Found<Source> | undefined {
  const [first] = linesOfBlock(run.blockAt(0)!, vocabulary);
  if (!first) return undefined;
  const heading = captionOfHeading(run.title, vocabulary);
  const grouping = { vocabulary, flow: true, sureness: SURENESS.prose };
  const attempt = (
    kind: Kind | undefined,
    whole: boolean,
    read: (lines: Line<Source>[]) => Layout<Source>[],
  ) => {
    const { lines, count } = extentOf(run, kind, whole, vocabulary);
    const layouts = lines.length > 0 ? read(lines) : [];
    return layouts[0] && isObject(layouts[0], heading, vocabulary) ? { layouts, count } : undefined;
  };
  const opens = first.opening && isSetOff(first);
  const isHeaded =
    heading &&
    !(opens && first.opening!.caption.isNumbered) &&
    (isClass(heading.kind)
      ? !first.label && !opens && identifierAt(first.values[0]!)?.rest.words === ""
      : heading.isNumbered || heading.identifier);

  const found =
    (isHeaded && (isClass(heading.kind) || run.fillsClause())
      ? attempt(heading.kind, !isClass(heading.kind), (lines) =>
          layoutsOf(lines, heading, grouping),
        )
      : undefined) ??
    (opens
      ? attempt(first.opening!.caption.kind, false, (lines) =>
          startsWithCaption(lines, vocabulary) ? layoutsOf(lines, undefined, grouping) : [],
        )
      : undefined) ??
    (FIRST_FIELDS.includes(vocabulary.fieldNamed(first.label, "test"))
      ? attempt(undefined, false, (lines) => impliedLayouts(lines, run.title, grouping))
      : undefined);
  const layout = found?.layouts[0];
  if (layout && layout.caption.kind === heading?.kind) {
    layout.caption.name ??= heading.name;
    layout.headsClause = true;
    if (isClass(heading.kind) && meaningsIn(layout, vocabulary).size === 0)
      layout.sureness = SURENESS.mention;
  }
  return found;
}

/** A test or a `whole` clause goes on to the next object. Any other ends with its last label's value. */
function extentOf<Source>(
  run: Run<Source>,
  kind: Kind | undefined,
  whole: boolean,
  vocabulary: Vocabulary,
): { lines: Line<Source>[]; count: number } {
  const lines: Line<Source>[] = [];
  const seen = new Set<Meaning | undefined>();
  let count = 0;
  for (let block; count < LONGEST_RUN && (block = run.blockAt(count)); count++) {
    const own = linesOfBlock(block, vocabulary);
    const [line] = own as [Line<Source>];
    const meaning = vocabulary.fieldOf(line.label, kind ?? "test");
    const last = lines.at(-1);
    if (last) {
      const isTest = seen.has("purpose") || seen.has("method");
      const caption = line.opening && isSetOff(line) ? line.opening.caption : undefined;
      const isRelation =
        !(kind && isStatement(kind)) && caption?.kind !== (kind ?? "test") && meaning;
      if (caption && (caption.isNumbered || caption.identifier) && !isRelation) break;
      if (seen.has(meaning) && SINGLE_FIELDS.includes(meaning)) break;
      if (meaning === "identifier" && seen.has("method")) break;
      const before = wordsIn(
        lines.length === 1 && kind && last.opening ? last.opening.values : last.values,
      );
      const isAwaited = before === "" || before.endsWith(":") || block.shape === "list";
      const isIdentifier =
        identifierAt(line.values[0]!)?.rest.words === "" ||
        (lines.length <= 2 && isOnlyIdentifier(before) && kind && isStatement(kind));
      const isField = kind && isStatement(kind) ? meaning && meaning !== "provisions" : line.label;
      if (!whole && !isTest && !isAwaited && !isIdentifier && !isField) break;
    }
    for (const each of own) {
      lines.push(each);
      seen.add(vocabulary.fieldOf(each.label, kind ?? "test"));
    }
  }
  return { lines, count };
}

const isOnlyIdentifier = (words: string): boolean => /^\S*\/\S*$/.test(words);

function isObject<Source>(
  layout: Layout<Source>,
  heading: Opening | undefined,
  vocabulary: Vocabulary,
): boolean {
  const { caption } = layout;
  const identifier = identifierOf(layout);
  if (isSpecimen(caption, identifier)) return false;
  const meanings = meaningsIn(layout, vocabulary);
  if (isStatement(caption.kind))
    return Boolean(identifier ?? caption.isNumbered) && saysWhatToDo(layout);
  if (caption.kind === "test") {
    // The opening of a test suite explains its labels: "Purpose: what the test shows".
    const explains = layout.pairs.every(
      ({ label, values }) => !label || /^\p{Ll}/u.test(wordsIn(values)),
    );
    if (explains && !identifier && !caption.isNumbered && heading?.kind !== "test") return false;
    return meanings.has("purpose") || meanings.has("method");
  }
  return (
    identifier !== undefined &&
    (heading?.kind === caption.kind || meanings.has("targetType") || meanings.has("members"))
  );
}
