import { documentTexts } from "./document.js";
import { historyTexts } from "./history.js";
import { textsOf } from "./object.js";
import type { SpecContent } from "./spec.js";
import type { RichText } from "./text.js";

/** Every rich text of a standard. */
export function textsOfSpec({
  objects,
  definitions = [],
  document,
  history,
}: SpecContent): RichText[] {
  const defined = definitions.flatMap(({ fields }) => fields.map(({ text }) => text));
  return [
    ...documentTexts(document),
    ...objects.flatMap(textsOf),
    ...defined,
    ...historyTexts(history),
  ];
}
