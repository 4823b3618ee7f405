import { isClass, isStatement, type Kind } from "../../../model/kinds.js";
import type { Meaning, Vocabulary } from "../vocabulary.js";
import { impliedLayouts, isSetOff, startsWithCaption } from "./grids.js";
import { layoutsOf } from "./groups.js";
import {
  FIELDS_IN_PROSE,
  identifierOf,
  meaningsIn,
  saysWhatToDo,
  SURENESS,
  type Found,
  type Layout,
} from "./layout.js";
import { identifierAt, linesOfBlock, wordsIn, type Line } from "./lines.js";
import { captionOfHeading, isSpecimen, type Opening } from "./openings.js";
import type { Block } from "./passage.js";

export interface Run<Source> {
  /** The blocks from the run's start, up to the end of the clause or to one that is an object. */
  blockAt(offset: number): Block<Source> | undefined;
  /** The heading of the clause. */
  title: string;
  /** It starts straight under that heading, and no object follows it in the clause. */
  fillsClause(): boolean;
  vocabulary: Vocabulary;
}

const LONGEST_RUN = 200;
const MOST_FIELDS_BEFORE_PURPOSE = 20;
const FIRST_FIELDS: (Meaning | undefined)[] = ["identifier", "purpose", "targets"];
const SINGLE_FIELDS: (Meaning | undefined)[] = ["identifier", "purpose", "method"];

/** The objects that paragraphs and lists with labels make, and how many blocks they take. */
export function layoutsInRun<Source>(run: Run<Source>): Found<Source> | undefined {
  const { vocabulary } = run;
  const [first] = linesOfBlock(run.blockAt(0)!, vocabulary);
  if (!first) return undefined;
  const heading = captionOfHeading(run.title, vocabulary);
  const grouping = { vocabulary, flow: true, sureness: SURENESS.prose };
  const attempt = (
    kind: Kind | undefined,
    whole: boolean,
    read: (lines: Line<Source>[]) => Layout<Source>[],
  ) => {
    const { lines, count } = extentOf(run, kind, whole);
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
  { blockAt, vocabulary }: Run<Source>,
  kind: Kind | undefined,
  whole: boolean,
): { lines: Line<Source>[]; count: number } {
  const lines: Line<Source>[] = [];
  const seen = new Set<Meaning | undefined>();
  let count = 0;
  for (let block; count < LONGEST_RUN && (block = blockAt(count)); count++) {
    const own = linesOfBlock(block, vocabulary);
    if (lines.length > 0) {
      const [line] = own as [Line<Source>];
      const meaning = vocabulary.fieldOf(line.label, kind ?? "test");
      if (startsAnother(line, meaning, kind, seen)) break;
      const isTest = seen.has("purpose") || seen.has("method");
      if (!kind && !isTest && count > MOST_FIELDS_BEFORE_PURPOSE) break;
      if (!whole && !isTest && !goesOn(line, meaning, block, lines, kind)) break;
    }
    for (const each of own) {
      lines.push(each);
      seen.add(vocabulary.fieldOf(each.label, kind ?? "test"));
    }
  }
  return { lines, count };
}

function startsAnother(
  line: Line,
  meaning: Meaning | undefined,
  kind: Kind = "test",
  seen: ReadonlySet<Meaning | undefined>,
): boolean {
  const caption = line.opening && isSetOff(line) ? line.opening.caption : undefined;
  // In a test, "Requirement 4:" names a target.
  const isRelation = !isStatement(kind) && caption?.kind !== kind && meaning !== undefined;
  if ((caption?.isNumbered || caption?.identifier) && !isRelation) return true;
  if (kind !== "test")
    return meaning === "purpose" || (meaning === "identifier" && /^test/i.test(line.label));
  return SINGLE_FIELDS.includes(meaning) && (seen.has(meaning) || seen.has("method"));
}

function goesOn(
  line: Line,
  meaning: Meaning | undefined,
  block: Block,
  earlier: Line[],
  kind: Kind | undefined,
): boolean {
  const last = earlier.at(-1)!;
  const before = wordsIn(
    earlier.length === 1 && kind && last.opening ? last.opening.values : last.values,
  );
  if (before === "" || before.endsWith(":") || block.shape === "list") return true;
  if (identifierAt(line.values[0]!)?.rest.words === "") return true;
  // A statement follows its identifier, also where a test repeats it.
  const followsIdentifier = earlier.length <= 2 && /^[^\s/]*\/\S*$/.test(before);
  if (followsIdentifier && !(kind && isClass(kind))) return true;
  return kind && isStatement(kind) ? FIELDS_IN_PROSE.includes(meaning) : line.label !== "";
}

function isObject(layout: Layout, heading: Opening | undefined, vocabulary: Vocabulary): boolean {
  const { caption } = layout;
  const identifier = identifierOf(layout);
  if (isSpecimen(caption, identifier)) return false;
  const meanings = meaningsIn(layout, vocabulary);
  if (isStatement(caption.kind))
    return Boolean(identifier ?? caption.isNumbered) && saysWhatToDo(layout);
  if (caption.kind === "test") {
    // The opening of a test suite explains its labels: "Purpose: what the test shows".
    const explains = layout.pairs.every(
      ({ label, values }) =>
        !label || /^\p{Ll}[^\d\uE011]*$/u.test(wordsIn(values).split("\n", 1)[0]!),
    );
    if (explains && !identifier && !caption.isNumbered && heading?.kind !== "test") return false;
    return meanings.has("purpose") || meanings.has("method");
  }
  return (
    identifier !== undefined &&
    (heading?.kind === caption.kind || meanings.has("targetType") || meanings.has("members"))
  );
}
