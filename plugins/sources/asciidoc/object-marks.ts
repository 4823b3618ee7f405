import type { NamedKind } from "../kind-names.js";
import { impliedKind } from "../rows/layouts/implied-kind.js";
import { isNormative } from "../rows/layouts/passage.js";
import type { Conversion } from "./conversion.js";
import { componentLabel, isMetadata } from "./object-fields.js";
import { kindOfBlock, kindOfType, misspeltKindOf } from "./object-kinds.js";
import { identifierIn } from "./object-values.js";
import { entriesOf, sourceOf, styleOf, type Node } from "./tree.js";

/** A block that Metanorma's markup makes an object, before it is read. */
export interface Marked extends NamedKind {
  identifier?: string;
  /** It has more than an identifier, and so does not only refer to an object. */
  isDefinition: boolean;
}

/** In a listing or a table, the markup of fields has no effect. */
export function canBeObject({ context }: Node): boolean {
  return /^(?:example|open|sidebar|quote|paragraph|[duo]list)$/.test(context);
}

/** Its style or role names the kind. In a block that has neither, the list of fields tells it. */
export function markedObject(node: Node, conversion: Conversion): Marked | undefined {
  if (!canBeObject(node)) return undefined;
  const { vocabulary } = conversion;
  const named = kindOfBlock(node, vocabulary);
  const blocks = /list$/.test(node.context) ? [] : node.blocks;
  const lists = blocks.filter(isMetadata);
  if (!named && lists.length === 0) return undefined;

  const fields = new Map<string, string | undefined>(Object.entries(node.attributes));
  const keys = lists.flatMap(entriesOf).map(([terms, item]) => {
    fields.set(sourceOf(terms.at(-1)!), item ? sourceOf(item) : "");
    return sourceOf(terms.at(-1)!);
  });
  const written = fields.get("identifier") ?? fields.get("label");
  const identifier = written && identifierIn(written.split("\n", 1)[0]!, conversion);
  const isDefinition = keys.length > 1 || blocks.length > lists.length || sourceOf(node) !== "";
  if (named) {
    const typed = kindOfType(fields.get("type") ?? "", named, vocabulary);
    return { ...(typed ?? named), identifier, isDefinition };
  }
  const isPlain =
    !node.isText &&
    /^(?:example|open|sidebar|)$/.test(styleOf(node)) &&
    !misspeltKindOf(node, vocabulary);
  const labels = [...keys, ...blocks.flatMap((block) => componentLabel(block) ?? [])];
  const evidence = {
    identifier,
    labels,
    isNormative: blocks.some((block) => isNormative(sourceOf(block))),
  };
  const implied = isPlain && identifier ? impliedKind(evidence, vocabulary) : undefined;
  return implied && { ...implied, identifier, isDefinition };
}
