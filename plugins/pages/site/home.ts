import { isClass } from "../../model/kinds.js";
import { shortName } from "../../model/link-labels.js";
import { alphabetically, groupBy } from "../../model/lists.js";
import type { Entry, Standard } from "../../model/register.js";
import { memoise } from "../../rendering/memoise.js";
import { editionsOf } from "../../rendering/editions.js";
import { byTargetType } from "../../rendering/groups.js";
import { identityOf, type Identity } from "../../rendering/identity.js";
import { searchHref, siteTitleOf } from "../../rendering/layout/frame.js";
import { editionName } from "../../rendering/names.js";
import { entryItem } from "../../rendering/text/links.js";
import { fill } from "../../site/labels.js";
import { unnoted } from "../../site/reads.js";
import type { Page, Site } from "../../site/site.js";
import { descriptionOf } from "../own-clauses.js";
import { countsOf } from "./core.js";

const FEW_CLASSES = 30;
const MOST_CLASSES_AT_HOME = 100;
const TARGET_TYPES_PATH = "/target-types/";

/** What has no name comes last. */
const byName = (one?: string, other?: string): number =>
  one && other ? alphabetically(one, other) : Number(!one) - Number(!other);

const classesOf = memoise(({ register }: Site): Entry[] =>
  register.standards.flatMap(({ entries }) => entries.filter(({ kind }) => isClass(kind))),
);

function targetTypesOf(site: Site): object[] {
  const t = site.labels();
  const from = { site, t, namesStandard: site.register.standards.length > 1 };
  return byTargetType(classesOf(site))
    .sort((one, other) => byName(one.targetType, other.targetType))
    .map(({ targetType, classes }) => ({
      name: targetType ?? t.noTargetType,
      classes: classes.map((entry) => entryItem(from, entry)),
    }));
}

/** The body whose letters start the reference number, which its publishers spell in many ways. */
function bodyOf({ spec: { meta } }: Standard): string {
  return (
    /^\p{Lu}[\p{Lu}\d]+(?=[\s/])/u.exec(meta.reference ?? "")?.[0] ?? meta.publishers?.[0] ?? ""
  );
}

function summaryOf(site: Site, standard: Standard): Identity & object {
  const t = site.labels();
  const more = { description: descriptionOf(standard), counts: countsOf(standard, t) };
  return { ...identityOf(site, standard, t), ...more };
}

/** One card for all editions of a standard, which shows the one to use. */
function cardOf(site: Site, shown: Standard): object {
  const t = site.labels();
  const { all } = editionsOf(shown);
  const editions = all.toReversed().map((each) => {
    const identity = identityOf(site, each, t);
    const { name, edition } = identity;
    const text =
      edition && name === shortName(shown) ? fill(t.editionNumber, { edition }) : undefined;
    return { ...identity, text: text ?? editionName(each, t) };
  });
  const keywords = all.flatMap(({ spec: { meta } }) => [
    meta.title,
    meta.secondReference,
    ...(meta.keywords ?? []),
    ...(meta.publishers ?? []),
  ]);
  return {
    ...summaryOf(site, shown),
    editions: editions.filter(({ uri }) => uri !== shown.uri),
    standings: [...new Set(editions.map(({ standing }) => standing))].join(" "),
    keywords: [...new Set(keywords)].filter(Boolean).join(" "),
  };
}

export function homePage(site: Site): Page {
  const { register } = site;
  const title = siteTitleOf(site);
  const view = (): object => {
    const t = site.labels();
    const shown = register.standards.filter((standard) => {
      const { all, newest } = editionsOf(standard);
      return standard === (newest ?? all.at(-1));
    });
    shown.sort((one, other) => byName(shortName(one), shortName(other)));
    const bodies = groupBy(shown, bodyOf);
    // Headings over one card each would only spread them out.
    const isGrouped = bodies.size > 1 && bodies.size < shown.length;
    const { length } = classesOf(site);
    const isApart = length > MOST_CLASSES_AT_HOME;
    return {
      title,
      total: shown.length,
      groups: (isGrouped ? [...bodies] : [["", shown] as const])
        .sort(([one], [other]) => byName(one, other))
        .map(([body, standards]) => ({
          name: isGrouped && (body || t.homeOthers),
          cards: standards.map((standard) => cardOf(site, standard)),
        })),
      open: length <= FEW_CLASSES,
      targetTypesHref: isApart && site.href(TARGET_TYPES_PATH),
      targetTypes: targetTypesOf(site),
      // For a publisher's template that shows each edition by itself.
      standards: register.standards.map((standard) => summaryOf(site, standard)),
    };
  };
  return { path: "/", template: "home", title, view };
}

/** The classes by target type, where they are too many for the home page. */
export function targetTypesPages(site: Site): Page[] {
  // The page is of no standard, and so is never kept.
  if (unnoted(() => classesOf(site)).length <= MOST_CLASSES_AT_HOME) return [];
  const title = site.labels().classesByTargetType!;
  const view = (): object => ({ title, targetTypes: targetTypesOf(site) });
  return [{ path: TARGET_TYPES_PATH, template: "target-types", title, view }];
}

export function notFoundPage(site: Site): Page {
  const t = site.labels();
  const view = (): object => ({
    prefix: site.pathPrefix,
    search: searchHref(site),
    standards: site.register.standards.slice(0, 50).map((each) => identityOf(site, each, t)),
  });
  return {
    path: "/404.html",
    template: "not-found",
    title: t.notFoundTitle!,
    unlisted: true,
    view,
  };
}
