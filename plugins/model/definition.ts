import type { ModelElement } from "./element.js";
import type { Position } from "./finding.js";
import type { HideableField } from "./spec.js";
import type { RichText } from "./text.js";

/** The lists of `index.json` and the collections, each with its folder under a core URI. */
export const LISTS = { terms: "/terms", elements: "/model" } as const;
export type ListName = keyof typeof LISTS;
export const LIST_NAMES = Object.keys(LISTS) as ListName[];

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
  fields: {
    name: string;
    text: RichText;
    hiddenBy: readonly HideableField[];
    /** What is shown in its place when it is withheld. */
    standIn?: { name: string; text: RichText };
  }[];
  /** Of an element of a UML model. */
  element?: ModelElement;
  /** With a list, Specsite made its identifier, and linking changes one that is taken. */
  list?: ListName;
  /** For a copy of what the document says: its clause, and the anchors there that stand for it. */
  inDocument?: { clause: string; anchors: string[] };
  /** Itself or parts of it that the source leaves undefined. Those of one `group`, such as `package "Core"`, are one finding. */
  lacking?: { kind: string; name: string; at: Position; group?: string }[];
}

const LONGEST_NAME = 60;
const DEVICE = /^(?:con|prn|aux|nul|com\d|lpt\d)$/i;

/** Any name as a segment that every host and disk takes. */
export function nameSegment(name: string): string {
  const words = name.normalize("NFKC").match(/[\p{L}\p{N}][\p{L}\p{M}\p{N}_]*/gu) ?? ["unnamed"];
  const segment = [...words.join("-")].slice(0, LONGEST_NAME).join("").replace(/-$/, "");
  return DEVICE.test(segment) ? `${segment}_` : segment;
}
