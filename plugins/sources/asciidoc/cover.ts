import { sectionsOf, sourceOf, styleOf, type Node, type Root, type Table } from "./tree.js";

const LABELS: [label: RegExp, attribute: string][] = [
  [/^(?:internal reference number.*|(?:document|reference) number)$/i, "docnumber"],
  [/^(?:document )?identifier$/i, "docidentifier"],
  [/^submission date$/i, "received-date"],
  [/^approval date$/i, "issued-date"],
  [/^(?:publication date|date of publication)$/i, "published-date"],
  [/^date$/i, "revdate"],
  [/^(?:document )?(?:version|edition)$/i, "edition"],
  [/^editors?$/i, "editors"],
  [/^publisher$/i, "publisher"],
  [/^(?:document stage|(?:document )?status)$/i, "status"],
];

type Pair = [label: string, value: string];

/**
 * A `= Title` that follows a cover is, to Asciidoctor, a first part or a discrete heading. Under a
 * style it even loses its level, so `text`, that of the root file, must tell.
 */
export function lateTitle(root: Root, text: string): Node | undefined {
  if (root.header) return undefined;
  const heading = preambleOf(root).find(({ context }) => context === "floating_title");
  const isTitle = (node: Node): boolean =>
    node.level === 0 || text.includes(`\n= ${node.rawTitle}`);
  return [heading, sectionsOf(root)[0]].find(
    (node) => node && isTitle(node) && styleOf(node) !== "appendix",
  );
}

function preambleOf(node: Node): Node[] {
  return node.blocks
    .flatMap((block) =>
      block.context === "preamble" || block.style === "partintro" ? block.blocks : block,
    )
    .filter(({ context }) => context !== "section");
}

/** Templates from before Metanorma have their metadata on a cover, in tables or in lines of text. */
export function coverAttributes(root: Root, title?: Node): Record<string, string> {
  const pairs = [...preambleOf(root), ...(title ? preambleOf(title) : [])].flatMap(pairsIn);
  const attributes: Record<string, string> = {};
  for (const [label, written] of pairs) {
    const attribute = LABELS.find(([pattern]) => pattern.test(plain(label)))?.[1];
    // These are the day of the build, or of the checkout.
    if (!attribute || /\{(?:doc|local)(?:date|time|year)/.test(written)) continue;
    const text = plain(root.subAttributes(written.trim().split("\n")[0]!));
    if (text !== "") Object.assign(attributes, meaningOf(attribute, text));
    if (attribute === "docnumber" && label.includes("OGC")) attributes.publisher = "OGC";
  }
  return attributes;
}

function pairsIn(block: Node): Pair[] {
  if (block.context === "paragraph") return labelledLines(block);
  if (block.context !== "table") return [];
  const { head, body } = (block as Table).rows;
  // The headings of a table of versions or of editors are no pair.
  return (head[0]?.length === 1 ? [...head, ...body] : body).flatMap((row): Pair[] => {
    if (row.length === 1) return labelledLines(row[0]!);
    return row.length === 2 ? [[sourceOf(row[0]!), sourceOf(row[1]!)]] : [];
  });
}

function labelledLines(node: Node): Pair[] {
  return [...sourceOf(node).matchAll(/^([^:\n]+):(.+)$/gm)].map((line) => [line[1]!, line[2]!]);
}

/** Without links, a line break, a label's colon or the marks of emphasis around it. */
function plain(written: string): string {
  const words = written.replace(/(?<!\w)(?:link:|https?:)[^\s[]{1,500}\[([^\]]*)\]/g, "$1").trim();
  return words.replace(/ \+$/, "").replace(/^[*_\s]+|(?<![*_:\s])[*_:\s]+$/g, "");
}

/**
 * An edition may stand as a status, or at the end of an identifier. An address is no reference, and
 * neither is a template's "TBD" or "YY-nnnrx".
 */
function meaningOf(attribute: string, text: string): Record<string, string> {
  if (
    /^(?:docnumber|edition)$/.test(attribute) &&
    /^[<[{]?(?:TB[ACD]|[xymnr.-]+)[>\]}]?$/i.test(text)
  )
    return {};
  const version = attribute === "status" && /^version (\d\S*)$/i.exec(text)?.[1];
  if (version) return { edition: version };
  if (attribute !== "docidentifier") return { [attribute]: text };
  if (/^(?:https?|urn):/i.test(text)) return {};
  const [, docidentifier, edition] = /^(.+)[_ ]v(\d[\w.]*)$/.exec(text) ?? [];
  return docidentifier && edition ? { docidentifier, edition } : { docidentifier: text };
}
