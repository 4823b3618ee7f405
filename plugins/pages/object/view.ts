import { isAbsolute } from "../../model/identifiers.js";
import { isClass, isStatement } from "../../model/kinds.js";
import { entriesOf, type Entry } from "../../model/register.js";
import { outlineOf, textSize } from "../../rendering/outline.js";
import { headingOf } from "../../rendering/display-title.js";
import { inOtherEditions } from "../../rendering/editions.js";
import type { Words } from "../../rendering/identity.js";
import { slotHtml } from "../../rendering/layout/slots.js";
import { clauseTitle, editionName, entryLabel, targetTypeOf } from "../../rendering/names.js";
import { hrefOf, placeInDocument } from "../../rendering/places.js";
import { editHref } from "../../rendering/provenance.js";
import { entryItem } from "../../rendering/text/links.js";
import type { TextWriter } from "../../rendering/text/writer.js";
import { bodyHtml, withheldHtml } from "./body.js";
import { anchorsOf, cardHtml } from "./card.js";
import { factsOf, LONGEST_LIST, relatedTo, relationViews } from "./relations.js";
import type { RelationName, RelationView } from "./relations.js";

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

// Objects past this many characters are links only, which keeps a page light.
const TEXT_IN_PLACE = 6_000;
const CARD_FRAME = 600;

/** Everything that the page of an object says about it. */
export function objectView(writer: TextWriter, entry: Entry): object {
  const { site, t } = writer;
  const { kind, object, standard } = entry;
  const clause = outlineOf(standard).clauseOf(entry);
  const editions = inOtherEditions(entry, LONGEST_LIST);
  const targets = relationViews(writer, entry, ["targets"]);
  return {
    kind,
    label: entryLabel(entry, t),
    name: object.name,
    title: headingOf(entry, t),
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
    targets,
    verified: targets.map((relation) => inPlace(writer, entry, relation)),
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
  return isStatement(entry.kind) ? inPlace(writer, entry, relation) : relation;
}

/** A relation with a card for each object that there is room for. The rest stay lines. */
function inPlace(writer: TextWriter, entry: Entry, relation: RelationView): object {
  const related = relatedTo(entry, relation.name);
  let room = TEXT_IN_PLACE;
  const cards: string[] = [];
  const items = relation.items.filter((_, index) => {
    const each = related[index]!;
    const other = "reference" in each ? entriesOf([each])[0] : each;
    if (!other || !("object" in other) || isClass(other.kind)) return true;
    const size = CARD_FRAME + textSize(other);
    // What a test tests is the point of its page, however long it is.
    if (size > room && !(entry.kind === "test" && cards.length === 0)) return true;
    room -= size;
    cards.push(cardHtml(writer, other, { relations: ["classes"] }));
    // A line that names a part, or has the author's own words, says more than the card.
    return "reference" in each && relation.items[index] !== entryItem(writer, other);
  });
  // With a spread, V8 would make a new shape for each.
  const { name, label, more } = relation;
  return { name, label, more, items, cards: cards.join("") };
}
