import type { Contributor } from "../../../model/history.js";
import { unlessEmpty } from "../../../model/lists.js";
import { isDraft, type Metadata } from "../../../model/spec.js";
import { joined } from "../blocks.js";
import { childOf, childrenOf, descendantsOf, type XmlElement } from "../tree.js";
import { wordsAt, wordsIn } from "../plain-text.js";
import { DATE_ELEMENTS, dateIn, typedDate } from "./dates.js";
import { isStandardMeta, languageOf, referenceOf, titleElementOf, titleIn } from "./identity.js";
import { nameIn } from "./names.js";
import { keywordsIn, subjectsIn } from "./subjects.js";

export const VERSION_ELEMENTS = ["content-version", "article-version"].flatMap((name) => [
  name,
  `${name}-alternatives`,
]);

/** Each version among some elements, alternatives too. A stage says how far the text has come. */
export function versionsIn(elements: XmlElement[]): { value: string; isStage: boolean }[] {
  return elements
    .flatMap((each) => (each.name.endsWith("-alternatives") ? childrenOf(each) : each))
    .map((each) => {
      const { attributes } = each;
      const value = wordsIn(each) || attributes.designator || attributes["vocab-term"] || "";
      const type = joined([attributes[`${each.name}-type`], attributes.vocab], " ");
      const isStage = /stat|stage|JAV/i.test(type) || isDraft({ status: statusOf(value) });
      return { value, isStage: isStage && !/\d/.test(value) };
    })
    .filter(({ value }) => value);
}

export const valuesOf = (versions: { value: string }[]): string =>
  joined(
    versions.map(({ value }) => value),
    ", ",
  );

export function contributorsIn(meta: XmlElement): Contributor[] {
  return childrenOf(meta, "contrib-group")
    .flatMap((group) => childrenOf(group, "contrib"))
    .map((each) => ({
      name: nameIn(each),
      role:
        wordsAt(each, "role") ||
        each.attributes["contrib-type"] ||
        wordsAt(each.parent, "role") ||
        undefined,
    }))
    .filter(({ name }) => name);
}

const distinct = <T>(values: T[]): T[] | undefined => {
  const byContent = new Map(values.filter(Boolean).map((value) => [JSON.stringify(value), value]));
  return unlessEmpty([...byContent.values()]);
};

/** `layers` are the metadata blocks of the document, that of its own publisher first. */
export function metadataOf(layers: XmlElement[]): Metadata {
  const first = (read: (layer: XmlElement) => string | undefined): string | undefined =>
    layers.map(read).find(Boolean);
  const firstList = <T>(read: (layer: XmlElement) => T[]): T[] | undefined =>
    layers.map((layer) => distinct(read(layer))).find(Boolean);
  const field = (layer: XmlElement, ...names: string[]): string =>
    wordsIn(
      [layer, ...childrenOf(layer, "doc-ident", "std-ident")]
        .map((each) => childOf(each, ...names))
        .find(Boolean),
    );

  const titled = layers.find((layer) => titleIn(layer));
  const title = titled && titleElementOf(titled);
  const [own, ...adopted] = layers.filter(referenceOf);
  const otherReferences = childrenOf(own, "std-ref", "doc-ref").map(wordsIn);
  const reference = own && (wordsAt(own, "doc-ref") || referenceOf(own));
  const origin = adopted.find(
    (layer) => isStandardMeta(layer) && referenceOf(layer) !== referenceOf(own!),
  );
  const relations = layers.flatMap(relationsIn);
  if (origin && !relations.some(({ type }) => type === "adopted_from")) {
    relations.unshift({ type: "adopted_from", target: referenceOf(origin) });
  }
  const versions = firstList((layer) => versionsIn(childrenOf(layer, ...VERSION_ELEMENTS))) ?? [];
  const version = (isStage: boolean): string =>
    valuesOf(versions.filter((each) => each.isStage === isStage));
  const edition = first((layer) => field(layer, "edition"));

  return {
    title: titled && titleIn(titled),
    subtitle:
      joined(
        childrenOf(title?.name === "title-wrap" ? title : title?.parent, "subtitle").map(wordsIn),
        " — ",
      ) || undefined,
    reference,
    otherReferences: distinct(otherReferences.filter((other) => other !== reference)),
    edition:
      edition && version(false)
        ? `${edition} (${version(false)})`
        : edition || version(false) || undefined,
    status: first((layer) => stageOf(field(layer, "release-version"))) ?? statusOf(version(true)),
    language: first(languageOf),
    publishers: firstList(publishersIn),
    contributors: firstList(contributorsIn),
    dates: firstList((layer) =>
      childrenOf(layer, ...DATE_ELEMENTS)
        .map(typedDate)
        .filter(({ value }) => /\d/.test(value)),
    ),
    keywords: distinct(layers.flatMap(keywordsIn)),
    subjects: distinct(layers.flatMap(subjectsIn)),
    relations: distinct(relations),
    copyright: first(copyrightIn),
    base: first(baseIn)?.replace(/\/+$/, ""),
  };
}

function baseIn(layer: XmlElement): string {
  const pair = descendantsOf(layer, "custom-meta").find(
    (each) => wordsAt(each, "meta-name") === "modspec-identifier-base",
  );
  return wordsAt(pair, "meta-value");
}

const EARLY_STAGE =
  /^(?:F?D(?:IS|TS|TR|AM|AMD|GUIDE|COR)|P(?:RF|DTS|DTR|DAM)|CD\w*|F?prEN\w*|enquiry|formal.vote|preprint|AO|SMUR)$/i;

/** Says "draft" of the stages before publication that the model does not know by their code. */
function statusOf(written: string): string | undefined {
  if (written === "IS") return "Published (IS)";
  return EARLY_STAGE.test(written) && !isDraft({ status: written })
    ? `Draft (${written})`
    : written || undefined;
}

const LATE_STAGE =
  /^(?:IS|TS|TR|PAS|IWA|EN|HD|CWA|[69]\d(?:\.\d\d)?)$|publi|approv|final|current|active|confirm|stabili|supersed|withdraw|standard|norm|guide/i;

/** Publishers also put codes of their own in `release-version`, which tell a reader nothing. */
function stageOf(written: string): string | undefined {
  const status = statusOf(written);
  return isDraft({ status }) || LATE_STAGE.test(written) ? status : undefined;
}

function relationsIn(layer: XmlElement): NonNullable<Metadata["relations"]> {
  return childrenOf(layer, "std-xref").flatMap((xref) => {
    const type = (xref.attributes.type ?? "related")
      .replace(/([a-z])([A-Z])|[\s-]+/g, "$1_$2")
      .toLowerCase();
    const cited = descendantsOf(xref, "std-ref");
    const dated = cited.filter((each) => each.attributes.type === "dated");
    const targets = (dated.length > 0 ? dated : cited).map(wordsIn);
    return (targets.length > 0 ? targets : [spelledReference(xref)])
      .filter(Boolean)
      .map((target) => ({ type, target }));
  });
}

/** A `std-xref` may name its standard by fields alone: "ISO 123-4:2001". */
function spelledReference(xref: XmlElement): string {
  const ident = childOf(xref, "std-ident");
  if (!ident) return wordsIn(xref);

  const number = joined([wordsAt(ident, "doc-number"), wordsAt(ident, "part-number")], "-");
  if (!number) return joined(childrenOf(ident).map(wordsIn), " ");
  const date = childOf(xref, ...DATE_ELEMENTS);
  const year = date && /\d{4}/.exec(dateIn(date))?.[0];
  return joined([joined([wordsAt(ident, "originator"), number], " "), year], ":");
}

function publishersIn(layer: XmlElement): string[] {
  const bodies = [layer, ...childrenOf(layer, "std-org-group")].flatMap((each) =>
    childrenOf(each, "std-org"),
  );
  const named = [
    ...bodies.map((body) => childOf(body, "std-org-name") ?? childOf(body, "std-org-abbrev")),
    ...childrenOf(layer, "publisher").map((publisher) => childOf(publisher, "publisher-name")),
  ];
  const stated =
    childOf(childOf(layer, "std-ident"), "originator") ??
    childOf(childOf(layer, "doc-ident"), "sdo");
  return named.length > 0
    ? named.map(wordsIn)
    : [wordsIn(stated) || (layer.attributes.originator ?? "")];
}

function copyrightIn(layer: XmlElement): string {
  // NLM 2.x has these outside `permissions`.
  const holders = [layer, ...childrenOf(layer, "permissions")];
  const words = (name: string): string[] =>
    holders
      .flatMap((each) => childrenOf(each, name))
      .map(wordsIn)
      .filter(Boolean);
  const [statement = ""] = words("copyright-statement");
  const notice = joined(
    [words("copyright-year").join(", "), words("copyright-holder").join(", ")],
    " ",
  );
  return /©|\(c\)|copyright/i.test(statement) || !notice
    ? statement
    : joined([`© ${notice}`, statement], ". ");
}
