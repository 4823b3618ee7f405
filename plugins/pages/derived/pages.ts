import { isClass, isStatement, type Kind } from "../../model/object.js";
import type { DerivedPage } from "../../model/paths.js";
import type { Standard } from "../../model/register.js";
import type { Page } from "../../site/site.js";
import type { Context } from "../../rendering/context.js";
import { withheldHtml } from "../object/body.js";
import { fragmentHref } from "../../rendering/places.js";
import { TextWriter } from "../../rendering/text/writer.js";
import { checklistView } from "./checklist.js";
import { citedBy, DERIVED_CLAUSES, groupHeading, suiteOf } from "./clauses.js";
import { coverageView } from "./coverage.js";
import { dependenciesView } from "../graph/view.js";

interface Derived {
  name: DerivedPage;
  /** By default, its name. */
  template?: string;
  /** Whether it has anything to say. If not, it is published all the same, but has no tab. */
  applies(standard: Standard): boolean;
  view(writer: TextWriter): object;
}

const has =
  (test: (kind: Kind) => boolean) =>
  ({ entries }: Standard): boolean =>
    entries.some(({ kind }) => test(kind));
const hasConformanceClass = has((kind) => kind === "conformance-class");

function clause(name: DerivedPage, applies: Derived["applies"]): Derived {
  const view = (writer: TextWriter): object => ({
    body: DERIVED_CLAUSES.get(name)!(writer, false) + writer.footnotes(),
  });
  return { name, template: "derived", applies, view };
}

function suiteView(writer: TextWriter): object {
  const { standard } = writer;
  return {
    body: DERIVED_CLAUSES.get("test-suite")!(writer, false) + writer.footnotes(),
    withheld: withheldHtml(writer, standard, "test"),
    contents: suiteOf(standard)
      .map((group) => groupHeading(writer, group))
      .map(({ id, title }) => ({ title, href: fragmentHref(id) })),
  };
}

const DERIVED: Derived[] = [
  clause("conformance", hasConformanceClass),
  { name: "test-suite", applies: (standard) => suiteOf(standard).length > 0, view: suiteView },
  { name: "coverage", applies: has(isStatement), view: coverageView },
  { name: "checklist", applies: hasConformanceClass, view: checklistView },
  { name: "class-dependencies", applies: has(isClass), view: dependenciesView },
  clause("normative-references", (standard) => citedBy(standard).length > 0),
];

export function derivedPages(context: Context, standard: Standard): Page[] {
  const t = context.renderer.labels(standard);
  return DERIVED.map(({ name, template = name, applies, view }) => {
    const title = t[`derived-${name}`]!;
    return {
      path: `${standard.path}${name}/`,
      template,
      title,
      standard,
      unlisted: !applies(standard),
      view: () => ({ title, ...view(new TextWriter(context, standard)) }),
    };
  });
}

export function derivedTabs(
  { renderer }: Context,
  standard: Standard,
): { label: string; path: string }[] {
  const t = renderer.labels(standard);
  return DERIVED.filter(({ applies }) => applies(standard)).map(({ name }) => ({
    label: t[`tab-${name}`]!,
    path: `${standard.path}${name}/`,
  }));
}
