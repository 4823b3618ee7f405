import { joined } from "../blocks.js";
import { childOf, childrenOf, languageAt, type XmlElement } from "../tree.js";
import { wordsAt, wordsIn } from "../plain-text.js";

/** In the order in which they name a document: a national body's own block before what it adopts. */
export const META_BLOCKS =
  `std-doc-meta nat-meta reg-meta std-meta iso-meta article-meta journal-meta
  front-stub book-meta book-part-meta collection-meta sec-meta`.split(/\s+/);

const LEVELS = new Map([
  ["national", "nat-meta"],
  ["regional", "reg-meta"],
  ["international", "iso-meta"],
]);

export function isStandardMeta({ name }: XmlElement): boolean {
  return /^(?:nat|reg|std|iso)-meta$/.test(name);
}

/** The metadata blocks directly in an element. */
export function metaBlocksIn(holder: XmlElement): XmlElement[] {
  const rank = ({ name, attributes }: XmlElement): number =>
    META_BLOCKS.indexOf(LEVELS.get(attributes["std-meta-type"] ?? "") ?? name);
  return childrenOf(holder, ...META_BLOCKS).sort((one, other) => rank(one) - rank(other));
}

/** The metadata blocks of a whole document, from the outermost adoption to the original. */
export function layersOf(root: XmlElement): XmlElement[] {
  const own = [root, ...childrenOf(root, "adoption-front", "front")].flatMap(metaBlocksIn);
  return [...own, ...childrenOf(root, "adoption", "standard").flatMap(layersOf)];
}

/** The first block, and the next too if the first only says what holds for all. */
export function ownLayers(layers: XmlElement[]): XmlElement[] {
  return layers.slice(0, layers[0]?.name === "std-doc-meta" ? 2 : 1);
}

/** How other standards cite this one. */
export function referenceOf(layer: XmlElement): string {
  const forms = childrenOf(layer, "std-ref");
  const dated = forms.filter(({ attributes }) => attributes.type === "dated");
  return [...dated, ...forms, ...childrenOf(layer, "doc-ref")].map(wordsIn).find(Boolean) ?? "";
}

export function languageOf(layer: XmlElement): string | undefined {
  const stated = [
    childOf(layer, "content-language"),
    childOf(childOf(layer, "doc-ident"), "language"),
  ];
  return [...stated.map(wordsIn), languageAt(layer)].find((tag) =>
    /^[a-z]{2,3}(?:-[a-z\d]+)*$/i.test(tag ?? ""),
  );
}

/** The title in the document's own language. */
export function titleElementOf(layer: XmlElement): XmlElement | undefined {
  const group = childOf(layer, "title-group", "book-title-group");
  if (group) return childOf(group, "article-title", "book-title", "title");
  const wraps = childrenOf(layer, "title-wrap").filter(wrappedTitle);
  const language = languageOf(layer)?.slice(0, 2).toLowerCase();
  return (
    wraps.find((each) => each.attributes["xml:lang"]?.slice(0, 2).toLowerCase() === language) ??
    wraps[0]
  );
}

export function titleIn(layer: XmlElement): string {
  const title = titleElementOf(layer);
  return title?.name === "title-wrap" ? wrappedTitle(title) : wordsIn(title);
}

export function wrappedTitle(wrap: XmlElement): string {
  const piece = (source: XmlElement): string => {
    if (!source.name.endsWith("-wrap")) return wordsIn(source);
    return joined(
      childrenOf(source).map((each) => wordsIn(each).replace(/\s?:$/, "")),
      ": ",
    );
  };
  const pieces = ["intro", "main", "compl"].flatMap((name) =>
    childrenOf(wrap, name, `${name}-title-wrap`),
  );
  return wordsAt(wrap, "full") || joined(pieces.map(piece), " — ");
}
