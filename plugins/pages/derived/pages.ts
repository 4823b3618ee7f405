import { isClass, isStatement, type Kind } from "../../model/kinds.js";
import type { DerivedPage } from "../../model/paths.js";
import type { Standard } from "../../model/register.js";
import type { Page, Site, Tab } from "../../site/site.js";
import { withheldHtml } from "../object/body.js";
import { quotedClause, referencesOf } from "../own-clauses.js";
import { clauseTitle } from "../../rendering/names.js";
import { clausePlace, fragmentHref, hrefOf } from "../../rendering/places.js";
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

function conformanceView(writer: TextWriter): object {
  return { body: DERIVED_CLAUSES.get("conformance")!(writer, false) + writer.footnotes() };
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

/** The standard's own clause, and then what its dependencies lead to. */
function referencesView(writer: TextWriter): object {
  const { site, standard, t } = writer;
  const own = referencesOf(standard);
  const quoted =
    own &&
    writer.template("generated/own-references", {
      source: { text: clauseTitle(own, t), href: hrefOf(site, clausePlace(standard, own)) },
      text: quotedClause(writer, own, 2),
      hasDerived: citedBy(standard).length > 0,
    });
  const derived =
    (!own || citedBy(standard).length > 0) &&
    DERIVED_CLAUSES.get("normative-references")!(writer, false);
  return { body: (quoted ?? "") + (derived || "") + writer.footnotes() };
}

const DERIVED: Derived[] = [
  { name: "conformance", template: "derived", applies: hasConformanceClass, view: conformanceView },
  { name: "test-suite", applies: (standard) => suiteOf(standard).length > 0, view: suiteView },
  { name: "coverage", applies: has(isStatement), view: coverageView },
  { name: "checklist", applies: hasConformanceClass, view: checklistView },
  { name: "class-dependencies", applies: has(isClass), view: dependenciesView },
  {
    name: "normative-references",
    template: "derived",
    applies: (standard) => citedBy(standard).length > 0 || referencesOf(standard) !== undefined,
    view: referencesView,
  },
];

export function derivedPages(site: Site, standard: Standard): Page[] {
  const t = site.labels(standard);
  return DERIVED.map(({ name, template = name, applies, view }) => {
    const title = t[`derived-${name}`]!;
    return {
      path: `${standard.path}${name}/`,
      template,
      title,
      standard,
      unlisted: !applies(standard),
      view: () => ({ title, ...view(new TextWriter(site, standard)) }),
    };
  });
}

export function derivedTabs(site: Site, standard: Standard): Tab[] {
  const t = site.labels(standard);
  return DERIVED.filter(({ applies }) => applies(standard)).map(({ name }) => ({
    label: t[`tab-${name}`]!,
    path: `${standard.path}${name}/`,
  }));
}
