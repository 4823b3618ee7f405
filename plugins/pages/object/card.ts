import { holds } from "../../model/html.js";
import { isClass } from "../../model/kinds.js";
import { allParts, textsOf } from "../../model/object.js";
import type { Entry, Standard } from "../../model/register.js";
import { memoise } from "../../rendering/memoise.js";
import { headingOf } from "../../rendering/display-title.js";
import { formerAnchors } from "../../rendering/former-anchors.js";
import { slotHtml } from "../../rendering/layout/slots.js";
import { editionName, entryLabel } from "../../rendering/names.js";
import { objectId } from "../../rendering/places.js";
import { shared, type Shared } from "../../site/reads.js";
import type { TextWriter } from "../../rendering/text/writer.js";
import { bodyHtml } from "./body.js";
import { factsOf, relationViews, type RelationName } from "./relations.js";

const IN_CARD: RelationName[] = [
  "targets",
  "dependencies",
  "indirectDependencies",
  "implements",
  "members",
  "references",
  "testedBy",
];

export interface CardSettings {
  /** This is its place on the page, so it takes the object's anchors. */
  anchored?: boolean;
  /** The relations to show. */
  relations?: readonly RelationName[];
}

/** An object set off from what is around it. */
export function cardHtml(
  writer: TextWriter,
  entry: Entry,
  { anchored = false, relations = IN_CARD }: CardSettings = {},
): string {
  const id = anchored ? writer.claim(objectId(entry)) : undefined;
  if (!id || relations !== IN_CARD || !isSameOnEveryPage(entry)) {
    return renderCard(writer, entry, id, relations);
  }
  // Pages are made one standard after another, so only the cards of the latest are kept.
  const kept = keptCards(writer.site);
  if (kept.standard !== entry.standard) [kept.standard, kept.cards] = [entry.standard, new Map()];
  return shared(kept.cards, entry, () => renderCard(writer, entry, id, relations));
}

const keptCards = memoise((): { standard?: Standard; cards: Map<Entry, Shared<string>> } => ({
  cards: new Map(),
}));

/** Anchors and footnotes depend on what else a page shows. */
function isSameOnEveryPage({ object }: Entry): boolean {
  return (
    object.anchors.length === 0 &&
    ![...allParts(object.parts), ...allParts(object.steps)].some(({ anchor }) => anchor) &&
    !textsOf(object).some(({ html }) => holds(html, "[id]") || html.includes("#"))
  );
}

function renderCard(
  writer: TextWriter,
  entry: Entry,
  id: string | undefined,
  relations: readonly RelationName[],
): string {
  const { site, t } = writer;
  const { kind, object, path, standard } = entry;
  // In its own place, a paragraph of the document still reads as one.
  const isParagraph = id && object.inProse && object.text;
  const subjectLabel = isClass(kind) ? t.fieldTargetType : t.fieldSubject;
  // The heading is written out as in `objectView`: spreading a shared one costs a tenth of a build.
  return writer.template(isParagraph ? "provision" : "object-card", {
    id,
    anchors: id ? anchorsOf(writer, entry) : [],
    kind,
    label: entryLabel(entry, t),
    name: object.name,
    title: headingOf(entry, t),
    identifier: entry.identifier,
    href: path && site.href(path),
    from: standard !== writer.standard && editionName(standard, t),
    badge: slotHtml(site, (slots) => slots.badge?.(entry)),
    subjectLabel,
    text: bodyHtml(writer, entry, id ? "document" : "copy"),
    facts: [
      ...(object.subject ? [{ label: subjectLabel, text: object.subject }] : []),
      ...factsOf(writer, entry),
    ],
    relations: relationViews(writer, entry, relations, { capAll: !id }),
  });
}

/** The author's own names for an object, which links from outside may use. */
export function anchorsOf(writer: TextWriter, entry: Entry): string[] {
  const own = entry.object.anchors.filter((id) => {
    const anchor = entry.standard.anchors.get(id);
    return anchor?.type === "entry" && anchor.entry === entry && writer.claim(id);
  });
  const former = formerAnchors(entry.standard).get(entry) ?? [];
  return [...own, ...former.filter((id) => writer.claim(id))];
}
