import type { SpecContent } from "../../../model/spec.js";
import type { ReadContext } from "../../reader.js";
import { Anchors, RANDOM_ID } from "../anchors.js";
import { outline } from "../outline.js";
import { childOf, childrenOf, idOf, type XmlElement } from "../tree.js";
import { descriptionFrom, wordsAt } from "../plain-text.js";
import { Writer, type TagSet } from "../writer.js";
import { JATS_RULES } from "./elements.js";
import { footnote } from "./footnotes.js";
import { historyIn } from "./history.js";
import { layersOf } from "./identity.js";
import { headingOf } from "./links.js";
import { metadataOf } from "./meta.js";
import { objectIn, stepsIn, titleOf } from "./objects.js";
import { structureOf } from "./structure.js";
import { placeFloats, survey, takePrintOnly, type Survey } from "./survey.js";
import { isTbx, TBX_RULES } from "./terms.js";

const TAG_SET: TagSet<Survey> = {
  objectIn,
  titleOf,
  stepsIn,
  ruleFor: (source) => (isTbx(source) ? TBX_RULES : JATS_RULES).get(source.name),
  // An id that is new on each run would show as a change.
  keepsId: (source, { mentions }) => mentions.has(source) || !RANDOM_ID.test(idOf(source) ?? ""),
};

/** Reads NISO STS, JATS and BITS, which are one family. */
export function readJats(root: XmlElement, context: ReadContext): SpecContent {
  const printOnly = takePrintOnly(root);
  const anchors = new Anchors(root);
  const index = survey(root, anchors, printOnly);
  placeFloats(index);

  const writer = new Writer(context, root, anchors, index, TAG_SET);
  const { content } = writer;
  const layers = layersOf(root);
  content.meta = metadataOf(layers);
  const part = childOf(root, "book-part") ?? root;
  content.meta.title ??= wordsAt(headingOf(part), "title") || undefined;
  const [abstract] = layers.flatMap((layer) => childrenOf(layer, "abstract"));
  const scope = index.byName.get("sec")?.find((each) => each.attributes["sec-type"] === "scope");
  const summary = childOf(abstract ?? scope, "p") ?? childOf(childOf(abstract, "sec"), "p");
  content.meta.description = descriptionFrom(summary, context);

  content.document.clauses = outline(writer, structureOf(writer)).filter(
    (clause) => clause.body.html || !layers.some((layer) => layer.at === clause.at),
  );
  content.history = historyIn(layers, writer);
  // The title and the names of objects are plain text, so a footnote in one has no mark.
  for (const each of index.byName.get("fn") ?? []) {
    if (!anchors.placed.has(each)) writer.text(each.at, () => footnote(each, writer));
  }
  writer.finish();
  return content;
}
