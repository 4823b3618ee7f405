import { classKindOf, isClass, isStatement, kindName, type Kind } from "../../../model/kinds.js";
import type { Meaning, Vocabulary } from "../vocabulary.js";
import { addLine, identifierOf, identify, SURENESS, type Layout } from "./layout.js";
import { identifierAt, identifierIn, wordsIn, type Line } from "./lines.js";
import type { Opening } from "./openings.js";
import { isNormative } from "./passage.js";

export interface Grouping {
  vocabulary: Vocabulary;
  /** The lines are paragraphs, and not the rows of a table. */
  flow: boolean;
  sureness: number;
}

const TEST_FIELDS: (Meaning | undefined)[] = ["identifier", "purpose", "method", "steps"];
const CLASS_FIELDS: (Meaning | undefined)[] = ["targetType", "dependencies", "members"];

/**
 * Parts lines into objects: several may follow one another, and a class may define its members.
 * The first line is the caption, unless one is given.
 */
export function layoutsOf<Source>(
  lines: Line<Source>[],
  given: Opening | undefined,
  grouping: Grouping,
): Layout<Source>[] {
  const { vocabulary, flow, sureness } = grouping;
  const layouts: Layout<Source>[] = [];
  const open = (caption: Opening, line?: Line<Source>, holder?: Layout<Source>): Layout<Source> => {
    const pairs = line ? [{ label: "", values: [...line.opening!.values] }] : [];
    const isSummary = holder && isStatement(caption.kind);
    layouts.push({
      caption: { ...caption },
      pairs,
      hasCaption: Boolean(line),
      holder,
      sureness: isSummary ? Math.min(sureness, SURENESS.prose) : sureness,
    });
    return layouts.at(-1)!;
  };
  let top = given ? open(given) : open(lines[0]!.opening!.caption, lines[0]);
  let current = top;

  for (const [index, line] of lines.entries()) {
    if (index === 0 && !given) continue;
    const { kind } = top.caption;
    const caption = line.opening?.caption;
    const following = lines.slice(index + 1, index + 4);
    const isMember =
      caption && isClass(kind) && !isClass(caption.kind) && classKindOf(caption.kind) === kind;
    if (isMember && definesMember(line, following, vocabulary)) {
      current = open(caption, line, top);
      top.pairs.push({ label: kindName(caption), values: [], member: current });
    } else if (caption && !isMember && startsAnother(kind, line, following, vocabulary)) {
      top = current = open(caption, line);
    } else {
      const isOfClass =
        isStatement(current.caption.kind) &&
        CLASS_FIELDS.includes(vocabulary.fieldNamed(line.label, kind));
      if (isMember || isOfClass) current = top;
      addLine(current, line, vocabulary, flow);
    }
  }
  for (const layout of layouts) identify(layout, vocabulary);
  for (const layout of layouts) {
    // "Req 4: core/units" only repeats the end of the identifier.
    const { caption } = layout;
    if (caption.name?.includes("/") && identifierOf(layout)?.endsWith(caption.name))
      caption.name = undefined;
  }
  return layouts;
}

/** A class's row that has more than the identifier of a member. */
function definesMember(line: Line, following: Line[], vocabulary: Vocabulary): boolean {
  const { caption, values } = line.opening!;
  if (caption.kind === "test") {
    const own = following.slice(0, following[0]?.opening?.caption.kind === "test" ? 0 : 2);
    return own.some(({ label }) => TEST_FIELDS.includes(vocabulary.fieldNamed(label, "test")));
  }
  const first = values.findIndex(({ words }) => words !== "");
  const found = first < 0 ? undefined : identifierAt(values[first]!);
  if (!found && !caption.identifier)
    return (
      Boolean(caption.isNumbered) && isNormative(wordsIn(values)) && /^\p{L}/u.test(wordsIn(values))
    );
  if (found?.identifier.includes(" ")) return false;
  const text = wordsIn(found ? [found.rest, ...values.slice(first + 1)] : values);
  if (/^[^/]*\p{L}+ \p{L}/u.test(text) && (isNormative(text) || !/^[(\uE011]/.test(text)))
    return true;
  const [next] = following;
  const goesOn =
    next &&
    !next.opening &&
    (next.prose || next.continues || vocabulary.fieldOf(next.label, caption.kind) === "parts");
  return (
    Boolean(goesOn) && following.some((each) => !each.opening && isNormative(wordsIn(each.values)))
  );
}

function startsAnother(kind: Kind, line: Line, following: Line[], vocabulary: Vocabulary): boolean {
  const { caption, values } = line.opening!;
  const isIdentified = identifierIn(line) !== undefined;
  if (isStatement(kind) && isStatement(caption.kind)) {
    if (line.prose)
      return (
        Boolean(caption.isNumbered) &&
        (isIdentified || (line.prose.lead > 0 && isNormative(wordsIn(values))))
      );
    return isIdentified || (Boolean(caption.isNumbered) && isNormative(wordsIn(values)));
  }
  if (caption.kind !== kind) return false;
  return kind === "test"
    ? definesMember(line, following, vocabulary) && (isIdentified || Boolean(caption.isNumbered))
    : isIdentified && Boolean(caption.isNumbered);
}
