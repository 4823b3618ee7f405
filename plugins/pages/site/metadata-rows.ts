import { append } from "../../model/lists.js";
import type { Standard } from "../../model/register.js";
import type { Labels, Site } from "../../site/site.js";
import { fill } from "../../site/labels.js";
import { comparisonsOf, latestPath, latestRoutes } from "../../rendering/across-editions.js";
import { editionName } from "../../rendering/names.js";
import { isPublished } from "../../rendering/places.js";
import { editionsOf, standardNamed } from "../../rendering/editions.js";
import { identityOf, standardLink, type Words } from "../../rendering/identity.js";

/** The metadata of a standard, as rows of a label and its values. */
export function metadataRows(site: Site, standard: Standard, t: Labels): object[] {
  const { meta } = standard.spec;
  const rows = new Map<string, Words[]>();
  const add = (label: string | undefined, value: string | Words | undefined): void => {
    if (label && value) append(rows, label, typeof value === "string" ? { text: value } : value);
  };
  const named = (series: string, type: string): string =>
    t[`${series}-${type.toLowerCase().replace(/[ _]/g, "-")}`] ??
    type.replace(/[_-]/g, " ").replace(/^./, (first) => first.toUpperCase());

  add(t.metaReference, meta.reference);
  add(t.metaSecondReference, meta.secondReference);
  add(t.metaEdition, meta.edition);
  add(t.metaStatus, identityOf(site, standard, t).status);
  for (const { type, value } of meta.dates ?? []) add(named("date", type), value);
  for (const publisher of meta.publishers ?? []) add(t.metaPublisher, publisher);
  for (const { name, role } of meta.contributors ?? [])
    add(named("role", role ?? "contributor"), name);
  for (const { type, target } of meta.relations ?? []) {
    const other = standardNamed(standard, target);
    add(named("related", type), standardLink(site, other ?? target, t));
  }
  for (const other of editionsOf(standard).all.slice(-20).reverse()) {
    if (other !== standard) add(t.otherEditions, standardLink(site, other, t));
  }
  for (const keyword of meta.keywords ?? []) add(t.metaKeywords, keyword);
  for (const { term, code, vocabulary } of meta.subjects ?? []) {
    const isCoded = code !== undefined || /^[\d.]+$/.test(term);
    add(
      t.metaSubjects,
      [...new Set([isCoded && vocabulary, code, term])].filter(Boolean).join(" "),
    );
  }
  return [...rows].map(([label, values]) => ({ label, values }));
}

/** The ways from a standard to its other editions, which its printed cover has no use for. */
export function editionRows(site: Site, standard: Standard, t: Labels): object[] {
  const pairs = editionsOf(standard).all.flatMap(comparisonsOf);
  const changes = pairs.flatMap(({ old, current, path }): Words[] => {
    if ((old !== standard && current !== standard) || !isPublished(site, path)) return [];
    const [label, other] = old === standard ? [t.comparedUpTo, current] : [t.comparedSince, old];
    return [{ text: fill(label, { name: editionName(other, t) }), href: site.href(path) }];
  });
  const latest = latestPath(standard);
  const hasLatest = latest && latestRoutes(site).has(latest);
  return [
    { label: t.metaChanges, values: changes.slice(-20) },
    {
      label: t.metaLatest,
      values: hasLatest ? [{ text: t.latestNotToCite, href: site.href(latest) }] : [],
    },
  ].filter(({ values }) => values.length > 0);
}
