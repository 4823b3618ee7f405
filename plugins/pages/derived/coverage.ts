import { isStatement } from "../../model/kinds.js";
import { entriesOf, nameIn, type Entry } from "../../model/register.js";
import { entryTitle } from "../../rendering/names.js";
import { entryItem } from "../../rendering/text/links.js";
import type { TextWriter } from "../../rendering/text/writer.js";

const STATES = ["untested", "tested", "optional"] as const;

/** Only a requirement must have a test. */
function stateOf({ kind, testedBy }: Entry): (typeof STATES)[number] {
  if (testedBy.length > 0) return "tested";
  return kind === "requirement" ? "untested" : "optional";
}

/** Requirements against tests, gaps first. */
export function coverageView(writer: TextWriter): object {
  const { standard, t } = writer;
  const item = (entry: Entry): string => entryItem(writer, entry);
  const statements = standard.entries.filter(({ kind }) => isStatement(kind));
  const requirements = statements.filter(({ kind }) => kind === "requirement");
  const classes = [...new Set(statements.flatMap((entry) => entry.classes))];
  const keyOf = (holder: Entry): string => nameIn(standard, holder);
  const having = (test: (entry: Entry) => boolean): string[] =>
    standard.entries.filter(test).map(item);

  return {
    total: requirements.length,
    tested: requirements.filter(({ testedBy }) => testedBy.length > 0).length,
    states: STATES.map((value) => ({ value, label: t[`coverage-${value}`] })),
    kinds: [...new Set(statements.map(({ kind }) => kind))].map((value) => ({
      value,
      label: t[`kinds-${value}`],
    })),
    classes: classes.map((holder) => ({ value: keyOf(holder), label: entryTitle(holder, t) })),
    rows: STATES.flatMap((state) =>
      statements
        .filter((entry) => stateOf(entry) === state)
        .map((entry) => ({
          state,
          stateLabel: t[`coverage-${state}`],
          kind: entry.kind,
          classes: entry.classes.map(keyOf).join(" "),
          item: item(entry),
          tests: entry.testedBy.map(item).join(""),
        })),
    ),
    gaps: [
      {
        title: t.coverageClassGaps,
        items: having(
          ({ kind, testedBy, members }) =>
            kind === "requirements-class" &&
            testedBy.length === 0 &&
            members.some((member) => member.kind === "requirement"),
        ),
      },
      {
        title: t.coverageTestGaps,
        items: having(
          ({ kind, links }) =>
            kind === "test" &&
            entriesOf(links.targets).length === 0 &&
            !links.targets.some(({ type }) => type === "external"),
        ),
      },
    ].filter(({ items }) => items.length > 0),
  };
}
