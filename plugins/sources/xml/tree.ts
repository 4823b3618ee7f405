import type { Position } from "../../model/finding.js";

export interface XmlElement {
  /** Without a prefix. */
  name: string;
  /** The namespace URI; empty if there is none. */
  namespace: string;
  /** By name as written, except that the prefix of XLink is always `xlink`. */
  attributes: Readonly<Record<string, string | undefined>>;
  /** Comments and processing instructions are left out. */
  children: XmlNode[];
  parent?: XmlElement;
  at: Position;
}

export type XmlNode = XmlElement | string;

export const NAMESPACES = {
  xlink: "http://www.w3.org/1999/xlink",
  xi: "http://www.w3.org/2001/XInclude",
  mml: "http://www.w3.org/1998/Math/MathML",
} as const;

export function isElement(node: XmlNode | undefined): node is XmlElement {
  return typeof node === "object";
}

/** The child elements with one of these names; with no name, all of them. */
export function childrenOf(parent: XmlElement | undefined, ...names: string[]): XmlElement[] {
  return (parent?.children ?? []).filter(
    (node): node is XmlElement => isElement(node) && (!names.length || names.includes(node.name)),
  );
}

export function childOf(
  parent: XmlElement | undefined,
  ...names: string[]
): XmlElement | undefined {
  return parent?.children.find(
    (node): node is XmlElement => isElement(node) && names.includes(node.name),
  );
}

/** The elements at any depth with one of these names, in document order; with no name, all. */
export function descendantsOf(parent: XmlElement | undefined, ...names: string[]): XmlElement[] {
  const found: XmlElement[] = [];
  const visit = ({ children }: XmlElement): void => {
    for (const node of children) {
      if (!isElement(node)) continue;
      if (!names.length || names.includes(node.name)) found.push(node);
      visit(node);
    }
  };
  if (parent) visit(parent);
  return found;
}

/** The element itself, or the nearest one around it, that passes a test. */
export function closest(
  inner: XmlElement | undefined,
  test: (each: XmlElement) => unknown,
): XmlElement | undefined {
  return !inner || test(inner) ? inner : closest(inner.parent, test);
}

export function ancestorOf(inner: XmlElement, ...names: string[]): XmlElement | undefined {
  return closest(inner.parent, ({ name }) => names.includes(name));
}

export function languageAt(source: XmlElement | undefined): string | undefined {
  return closest(source, ({ attributes }) => attributes["xml:lang"])?.attributes["xml:lang"];
}

/** All the text inside a node, with its spaces as they are. */
export function textOf(node: XmlNode | undefined): string {
  return isElement(node) ? node.children.map(textOf).join("") : (node ?? "");
}

export function idOf({ attributes }: XmlElement): string | undefined {
  return (attributes.id ?? attributes["xml:id"])?.trim() || undefined;
}

/** The space-separated values of an attribute. */
export function tokensOf(source: XmlElement, attribute: string): string[] {
  return source.attributes[attribute]?.match(/\S+/g) ?? [];
}

/** The children, without these elements. */
export function childrenExcept(parent: XmlElement, ...names: string[]): XmlNode[] {
  return parent.children.filter((node) => !isElement(node) || !names.includes(node.name));
}

/** The words and punctuation that stand directly in it, between its child elements. */
export function ownTextOf({ children }: XmlElement): string {
  return children.filter((node) => !isElement(node)).join("");
}

export function hasOwnText(source: XmlElement): boolean {
  return source.children.some((node) => !isElement(node) && node.trim() !== "");
}
