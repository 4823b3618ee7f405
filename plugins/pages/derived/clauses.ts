import { escapeHtml } from "../../model/html.js";
import { classKindOf } from "../../model/kinds.js";
import { shortName } from "../../model/link-labels.js";
import type { AnyEntry, DefinitionEntry, Entry, Link, Standard } from "../../model/register.js";
import { resolveTarget } from "../../model/resolve.js";
import { plainText } from "../../model/text.js";
import { memoise } from "../../rendering/memoise.js";
import { className } from "../../rendering/display-title.js";
import { byClass, byTargetType, type Group } from "../../rendering/groups.js";
import { identityOf } from "../../rendering/identity.js";
import { dataDictionary } from "../model/dictionary.js";
import { remembered } from "../../model/lists.js";
import { cardHtml } from "../object/card.js";
import { relatedHtml, relationViews } from "../object/relations.js";
import { objectId } from "../../rendering/places.js";
import { entryItem, linkItem } from "../../rendering/text/links.js";
import type { TextWriter } from "../../rendering/text/writer.js";
import { usedTermsHtml } from "../terms/pages.js";

function conformance(writer: TextWriter): string {
  const { standard, site } = writer;
  const classes = standard.entries.filter(({ kind }) => kind === "conformance-class");
  const classView = (entry: Entry): object => ({
    item: entryItem(writer, entry),
    uri: entry.path && entry.uri,
    tests: entry.members.length,
    relations: relationViews(writer, entry, ["targets", "dependencies", "indirectDependencies"]),
  });
  return writer.template("generated/conformance", {
    name: shortName(standard),
    checklist: site.href(`${standard.path}checklist/`),
    targetTypes: byTargetType(classes).map(({ targetType, classes: members }) => ({
      name: targetType ?? writer.t.noTargetType,
      classes: members.map(classView),
    })),
  });
}

/** The conformance classes of a standard, each with its tests. */
export const suiteOf = memoise(({ entries }: Standard): Group[] => {
  const groups = byClass(entries.filter(({ kind }) => classKindOf(kind) === "conformance-class"));
  return [...groups.requirements, ...groups.tests];
});

export function groupHeading({ t }: TextWriter, { holder }: Group): { id: string; title: string } {
  if (!holder) return { id: "ss-tests-other", title: t.inNoClass! };
  return { id: `${objectId(holder)}.class`, title: className(holder, t) };
}

function testSuite(writer: TextWriter, inDocument: boolean): string {
  const card = (entry: Entry): string =>
    cardHtml(writer, entry, { anchored: !inDocument || !entry.clause });
  const groups = suiteOf(writer.standard).map((group) => {
    const { holder, members } = group;
    const cards = holder?.kind === "conformance-class" ? [holder, ...members] : members;
    return { ...(!inDocument && groupHeading(writer, group)), cards: cards.map(card).join("") };
  });
  return writer.template("generated/test-suite", { groups });
}

/** A document that a standard depends on, with each dependency that leads to it. */
interface Cited {
  standard?: Standard;
  uses: { entry: AnyEntry; link: Link }[];
}

/** The same for every dependency on one document. Undefined if it leads to no other document. */
function documentKey(link: Link, own: Standard): unknown {
  if (link.type === "object" || link.type === "definition" || link.type === "standard") {
    const standard = "entry" in link ? link.entry.standard : link.standard;
    return standard === own ? undefined : standard;
  }
  if (link.type === "anchor") return link.anchor.type === "bibliography" ? link.anchor : undefined;
  if (link.type === "external") return link.uri.replace(/#.*/s, "");
  return link.type === "text" ? plainText(link.reference.text) || link.reference.target : undefined;
}

/** What an element of a model needs of others: an element on the site, or else a named document. */
function needsOf({ definition: { element, at }, standard }: DefinitionEntry): Link[] {
  return (element?.needs ?? []).flatMap(({ target, name }) => {
    const found = resolveTarget(standard, target);
    return "entry" in found || name ? { ...found, reference: { target: name, at } } : [];
  });
}

export const citedBy = memoise((standard: Standard): Cited[] => {
  const cited = new Map<unknown, Cited>();
  for (const entry of standard.allEntries) {
    const links =
      entry.sort === "object"
        ? [...entry.links.dependencies, ...entry.links.indirectDependencies]
        : needsOf(entry);
    for (const link of links) {
      const key = documentKey(link, standard);
      if (key === undefined) continue;
      const other = typeof key === "object" && "spec" in key! ? (key as Standard) : undefined;
      remembered(cited, key, () => ({ standard: other, uses: [] })).uses.push({ entry, link });
    }
  }
  return [...cited.values()];
});

function normativeReferences(writer: TextWriter): string {
  const { site, t } = writer;
  const references = citedBy(writer.standard).map(({ standard, uses }) => {
    const { entry, link } = uses[0]!;
    const anchor = link.type === "anchor" ? link.anchor : undefined;
    const cited = anchor?.type === "bibliography" ? anchor.cited : undefined;
    const needed = uses.flatMap((use): AnyEntry | [] =>
      "entry" in use.link ? use.link.entry : [],
    );
    const bare = { ...link, reference: { ...link.reference, text: undefined } };
    return {
      standard: standard && identityOf(site, standard, t),
      html: cited
        ? linkItem(writer, bare, ({ html }) => escapeHtml(html))
        : relatedHtml(writer, entry, link),
      text: cited && writer.inline(cited.text, { copy: true }),
      needed: [...new Set(needed)].map((each) => entryItem(writer, each)),
      neededBy: [...new Set(uses.map((use) => use.entry))].map((each) => entryItem(writer, each)),
    };
  });
  return writer.template("generated/normative-references", { references });
}

/** The derived clauses that are made here, by the name of their block and of their page. */
export const DERIVED_CLAUSES = new Map<string, (writer: TextWriter, inDocument: boolean) => string>(
  [
    ["conformance", conformance],
    ["test-suite", testSuite],
    ["data-dictionary", dataDictionary],
    ["normative-references", normativeReferences],
    ["terms", usedTermsHtml],
  ],
);
