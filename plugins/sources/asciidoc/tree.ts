/** By name, and by position from 1. */
export type Attributes = Record<string, string | undefined>;

/** What we use of Asciidoctor's nodes. Its own declarations type most of this as `any`. */
export interface Node {
  context: string;
  contentModel: string;
  id?: string | null;
  style?: string | null;
  attributes: Attributes;
  rawTitle: string | null;
  caption?: string | null;
  parent?: Node;
  blocks: Node[];
  /** The substitutions that its text takes. */
  subs: string[];
  /** The text of a paragraph or a listing. */
  lines?: string[];
  /** `lineno` counts in `LineOrigins`, and may fall short of the node's true line. */
  sourceLocation?: { lineno: number } | null;
  /** Ours: it is quoted, or was reported as no object, so its layout means nothing. */
  isText?: boolean;
  /** Of a section. */
  level?: number;
  numbered?: boolean | string;
}

/** An item of a list, or a term of a description list. */
export interface Item extends Node {
  text: string | null;
}

export interface Cell extends Item {
  colspan: number | null;
  rowspan: number | null;
  innerDocument: Node | null;
}

export interface Table extends Node {
  rows: Record<"head" | "body" | "foot", Cell[][]>;
}

export interface Root extends Node {
  header: Node | null;
  compatMode: boolean;
  catalog: { refs: Record<string, Node | undefined> };
  /** Sets the attributes whose entries stand before a block. */
  playbackAttributes(attributes: Attributes): void;
  subAttributes(text: string): string;
  parseAttributes(list: string): Promise<Attributes>;
  /** The id of the section or block that has this title. */
  resolveId(title: string): string | null;
}

export interface InlineNode {
  context: string;
  type: string | null;
  id?: string | null;
  text: string | null;
  target: string | null;
  attributes: Attributes;
}

/** Terms that stand in a row share the one description after them. */
export function entriesOf(list: Node): [terms: Item[], description: Item | null][] {
  return list.blocks as unknown as [Item[], Item | null][];
}

export function sourceOf(node: Node): string {
  if (node.context === "list_item" || node.context === "table_cell")
    return (node as Item).text ?? "";
  return node.lines?.join("\n") ?? "";
}

/** A paragraph of our own making, which stands where another node does. */
export function paragraphAt({ sourceLocation }: Node, source: string): Node {
  const subs = [
    "specialcharacters",
    "quotes",
    "attributes",
    "replacements",
    "macros",
    "post_replacements",
  ];
  const node = { context: "paragraph", contentModel: "simple", attributes: {}, rawTitle: null };
  return { ...node, blocks: [], subs, lines: source.split("\n"), sourceLocation };
}

export function rolesOf(node: Node): string[] {
  return node.attributes.role?.split(" ").filter(Boolean) ?? [];
}

/** The style as the author wrote it. Asciidoctor replaces one that it does not know on some blocks. */
export function styleOf(node: Node): string {
  return node.attributes[1] ?? node.style ?? "";
}

export function hasOption(node: Node, option: string): boolean {
  return `${option}-option` in node.attributes || node.attributes[option] === "true";
}

/** Metanorma makes one figure of a block of images, which may have a key and notes too. */
export function holdsFigures(node: Node): boolean {
  if (node.context !== "example") return false;
  const shown = node.blocks.filter(
    (block) => block.context !== "admonition" && !hasOption(block, "key"),
  );
  const onlyImages = shown.length > 1 && shown.every((block) => block.context === "image");
  return onlyImages || styleOf(node) === "figure";
}

export function sectionsOf(node: Node): Node[] {
  return node.blocks.filter((block) => block.context === "section");
}

export const isCell = (node: Node): node is Cell => node.context === "table_cell";
export const rowsOf = ({ rows }: Table): Cell[][] => [...rows.head, ...rows.body, ...rows.foot];

export function childrenOf(node: Node): Node[] {
  if (node.context === "table") return rowsOf(node as Table).flat();
  if (node.context === "dlist")
    return entriesOf(node)
      .flat(2)
      .filter((item) => item !== null);
  return (isCell(node) ? node.innerDocument?.blocks : node.blocks) ?? [];
}

/** Every node of a tree. A cell that holds a document gives way to that. */
export function* nodesOf(root: Node): Generator<Node> {
  for (let waiting = [root], node; (node = waiting.pop());) {
    if (!(isCell(node) && node.innerDocument)) yield node;
    for (const inner of childrenOf(node)) waiting.push(inner);
  }
}
