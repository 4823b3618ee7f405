import { isAbsolute } from "../../model/identifiers.js";
import { isClass, isStatement } from "../../model/object.js";
import type { Entry } from "../../model/register.js";
import { outlineOf, textSize } from "../../rendering/outline.js";
import { inOtherEditions } from "../../rendering/editions.js";
import type { Words } from "../../rendering/identity.js";
import { slotHtml } from "../../rendering/layout/slots.js";
import { clauseTitle, editionName, entryLabel, targetTypeOf } from "../../rendering/names.js";
import { hrefOf, placeInDocument } from "../../rendering/places.js";
import { editHref } from "../../rendering/provenance.js";
import type { TextWriter } from "../../rendering/text/writer.js";
import { bodyHtml, withheldHtml } from "./body.js";
import { anchorsOf, cardHtml } from "./card.js";
import { factsOf, LONGEST_LIST, relationViews, type RelationName } from "./relations.js";

const RELATIONS: RelationName[] = [
  "dependencies",
  "indirectDependencies",
  "implements",
  "members",
  "subclasses",
  "references",
  "neededBy",
  "implementedBy",
  "mentionedBy",
  "mentionedIn",
];

// Tests past this many characters are links only, which keeps a requirement's page light.
const TESTS_IN_PLACE = 8_000;
const CARD_FRAME = 600;

/** Everything that the page of an object says about it. */
export function objectView(writer: TextWriter, entry: Entry): object {
  const { site, t } = writer;
  const { kind, object, standard } = entry;
  const clause = outlineOf(standard).clauseOf(entry);
  const editions = inOtherEditions(site.register, entry, LONGEST_LIST);
  return {
    kind,
    label: entryLabel(entry, t),
    name: object.name,
    identifier: entry.identifier,
    uri: entry.uri,
    uriIsPath: !isAbsolute(entry.uri),
    anchors: anchorsOf(writer, entry),
    badge: slotHtml(site, (slots) => slots.badge?.(entry)),
    subjectLabel: isClass(kind) ? t.fieldTargetType : t.fieldSubject,
    subject: targetTypeOf(entry),
    text: bodyHtml(writer, entry, "page"),
    withheld: withheldHtml(writer, standard, kind),
    checklist:
      kind === "conformance-class" &&
      `${site.href(standard.path)}checklist/?class=${encodeURIComponent(entry.identifier)}`,
    targets: relationViews(writer, entry, ["targets"]),
    tests: testsView(writer, entry),
    relations: relationViews(writer, entry, RELATIONS),
    classes: relationViews(writer, entry, ["classes", "belongsTo", "parent"]),
    facts: factsOf(writer, entry),
    place: {
      text: clause ? clauseTitle(clause, t) : t.showInDocument,
      href: hrefOf(site, placeInDocument(entry)),
    },
    editions: editions.map((other): Words => ({
      text: editionName(other.standard, t),
      href: site.href(other.path!),
    })),
    edit: editHref(site, standard, object.at),
  };
}

function testsView(writer: TextWriter, entry: Entry): object | undefined {
  const [relation] = relationViews(writer, entry, ["testedBy"]);
  if (!relation) {
    const isGap = entry.kind === "requirement";
    return isGap ? { label: writer.t["relation-testedBy"], isGap } : undefined;
  }
  if (!isStatement(entry.kind)) return relation;
  let room = TESTS_IN_PLACE;
  const cards: string[] = [];
  const items = relation.items.filter((_, index) => {
    const test = entry.testedBy[index]!;
    const size = CARD_FRAME + textSize(test);
    if (size > room) return true;
    room -= size;
    cards.push(cardHtml(writer, test, { relations: ["classes"] }));
    return false;
  });
  return { ...relation, cards: cards.join(""), items };
}
