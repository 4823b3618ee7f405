import { KINDS } from "../../model/kinds.js";
import type { Standard } from "../../model/register.js";
import { titleOf } from "../../model/spec.js";
import type { Labels, Page, Site } from "../../site/site.js";
import { byClass, type Group } from "../../rendering/groups.js";
import { identityOf } from "../../rendering/identity.js";
import { slotHtml } from "../../rendering/layout/slots.js";
import { clauseTitle, subtitleOf, targetTypeOf } from "../../rendering/names.js";
import { withheldHtml } from "../object/body.js";
import { clausePlace, hrefOf, objectId } from "../../rendering/places.js";
import { entryItem } from "../../rendering/text/links.js";
import { TextWriter } from "../../rendering/text/writer.js";
import { descriptionOf, openingOf } from "../own-clauses.js";
import { editionRows, metadataRows } from "./metadata-rows.js";

/** How many entries of each kind a standard has: by default, of its objects and terms. */
export function countsOf(
  { allEntries }: Standard,
  t: Labels,
  kinds = [...KINDS, "term"],
): object[] {
  return kinds.flatMap((kind) => {
    const count = allEntries.filter((entry) => entry.kind === kind).length;
    return count ? { kind, count, label: t[`${count === 1 ? "kind" : "kinds"}-${kind}`] } : [];
  });
}

/** The page at a core URI: what the standard is, and every object by class. */
export function corePage(site: Site, standard: Standard): Page {
  const { spec, path } = standard;
  const { description } = spec.meta;
  const view = (): object => {
    const writer = new TextWriter(site, standard, { footnotes: false });
    const { t } = writer;
    const groupView = ({ holder, members }: Group): object => ({
      id: holder && objectId(holder),
      holder: holder && entryItem(writer, holder),
      targetType: holder && targetTypeOf(holder),
      members: members.map((member) => entryItem(writer, member)),
    });
    const { requirements, tests } = byClass(standard.entries);
    // At the root of the site, this page stands in for the home page.
    const others = path === "/" ? site.register.standards.filter((each) => each !== standard) : [];
    return {
      standard: identityOf(site, standard, t),
      subtitle: subtitleOf(standard),
      description,
      ...openingOf(writer),
      uriIsPath: standard.baseMissing,
      particulars: [...metadataRows(site, standard, t), ...editionRows(site, standard, t)],
      counts: countsOf(standard, t),
      document: site.href(`${path}document/`),
      withheld: withheldHtml(writer, standard),
      sections: slotHtml(site, (slots) => slots.core?.(standard)),
      series: [
        {
          id: "ss-requirements",
          title: t.chapterRequirements,
          groups: requirements.map(groupView),
        },
        { id: "ss-tests", title: t.chapterTests, groups: tests.map(groupView) },
      ].filter(({ groups }) => groups.length > 0),
      clauses: (standard.entries.length > 0 ? [] : spec.document.clauses)
        .filter(({ number, title }) => number || title.html)
        .map((clause) => ({
          text: clauseTitle(clause, t),
          href: hrefOf(site, clausePlace(standard, clause)),
        })),
      others: others.map((other) => identityOf(site, other, t)),
    };
  };
  return {
    path,
    template: "core",
    title: titleOf(spec),
    description: () => descriptionOf(standard),
    standard,
    view,
  };
}
