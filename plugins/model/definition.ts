import type { Position } from "./finding.js";
import type { HideableField } from "./spec.js";
import type { RichText } from "./text.js";

/** Something that has a URI and is no object, such as a term or an element of a model. */
export interface Definition {
  /** Lower-case words with hyphens, and no kind of object. Its label is `kind-KIND`. */
  kind: string;
  identifier: string;
  name: string;
  at: Position;
  /** Names by which `#anchor` links reach it. */
  anchors: string[];
  /** All that it says, in the order of its page. No two have one name. */
  fields: { name: string; text: RichText; hiddenBy: readonly HideableField[] }[];
}
