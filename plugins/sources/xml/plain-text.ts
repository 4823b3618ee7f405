import { formulaWords } from "../../model/formula-words.js";
import { wordsOf } from "../../model/html.js";
import { hiddenFields } from "../../model/withhold.js";
import { bareTex, texToMathml } from "../math.js";
import type { ReadContext } from "../reader.js";
import { ancestorOf, childOf, childrenOf, descendantsOf, hasOwnText, isElement } from "./tree.js";
import { textOf, type XmlElement, type XmlNode } from "./tree.js";

// Notes, marks for an index, and second forms of what is already there.
const UNSPOKEN = new Set(
  "fn note index-term indexmark annotation annotation-xml tags institution-id".split(" "),
);

/** The plain words of a node on one line, as metadata and labels need them. */
export function wordsIn(node: XmlNode | undefined): string {
  return spoken(node ?? "")
    .replace(/[ \t\n\u2028]+/g, " ")
    .trim();
}

/** Those of the first child with one of these names. */
export function wordsAt(parent: XmlElement | undefined, ...names: string[]): string {
  return wordsIn(childOf(parent, ...names));
}

function spoken(node: XmlNode): string {
  if (!isElement(node)) return node;
  const { name, attributes, children } = node;
  if (UNSPOKEN.has(name) || /fn$/.test(attributes["ref-type"] ?? "")) return "";
  if (name === "math") return formulaWords(node);
  if (name === "tex-math") return texWords(bareTex(textOf(node)), node);
  if (name === "Math" && attributes.tex) return texWords(attributes.tex, node);
  if (name === "alternatives" || (name === "inline-formula" && !hasOwnText(node))) {
    const best = ["textual-form", "math", "tex-math"]
      .map((form) => childOf(node, form))
      .find(Boolean);
    if (best || name === "alternatives") return spoken(best ?? childrenOf(node)[0] ?? "");
  }
  const words = children.map(spoken).join("");
  if (name === "tag") return (attributes.open ?? "") + words + (attributes.close ?? "");
  return name === "break" || name === "p" || name === "title" ? ` ${words} ` : words;
}

const texts = new WeakMap<XmlElement, string>();

/** What cannot be converted stays TeX. It is reported where the formula is shown. */
function texWords(tex: string, source: XmlElement): string {
  const options = { display: false, at: source.at, report: () => undefined };
  if (!texts.has(source)) texts.set(source, wordsOf(texToMathml(tex, options)));
  return texts.get(source)!;
}

const MAY_BE_OBJECTS = "table-wrap table array statement boxed-text theorem".split(" ");

/** A paragraph as the standard's description, unless its words may be withheld. */
export function descriptionFrom(
  source: XmlElement | undefined,
  { overrides }: ReadContext,
): string | undefined {
  const hidden = hiddenFields(overrides);
  if (!source || hidden.has("document")) return undefined;
  const object =
    ancestorOf(source, ...MAY_BE_OBJECTS) ?? descendantsOf(source, ...MAY_BE_OBJECTS)[0];
  return hidden.size > 0 && (object || overrides.provisions === "prose")
    ? undefined
    : wordsIn(source) || undefined;
}

const LONGEST_LABEL = 300;

/** Any number of links may repeat a label, so its length is bounded. */
export function shortened(words: string, longest: number = LONGEST_LABEL): string {
  return words.length > longest ? `${words.slice(0, longest)}…` : words;
}

/** Without the punctuation that closes it where it stands. */
export function asLabel(words: string): string {
  return shortened(words).replace(/[\s.:]+$/, "") || shortened(words);
}
