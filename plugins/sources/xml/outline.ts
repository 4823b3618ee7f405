import { createClause, type Clause, type ClauseRole } from "../../model/document.js";
import { element, wordsOf } from "../../model/html.js";
import { slugOf } from "../markdown/headings.js";
import type { Section } from "../rows/layouts/layout.js";
import { asInline } from "./blocks.js";
import { ClauseLayouts } from "./layouts.js";
import { isElement, type XmlElement, type XmlNode } from "./tree.js";
import { shortened } from "./plain-text.js";
import type { Writer } from "./writer.js";

/** An element that makes a clause. */
export interface Division {
  title(): string;
  /** As written: "5.1", "Annex A" or "Chapter 3". */
  label?: string;
  /** Whether it is numbered when it has no label. */
  numbered?: boolean;
  obligation?: Clause["obligation"];
  defines?: Clause["defines"];
  /** What stands before its content, and is written by no rule. */
  opening?(): string;
  content: XmlNode[];
}

export interface Structure {
  /** The content of an element that only groups others; else undefined. */
  contentOfGroup(source: XmlElement): XmlNode[] | undefined;
  divisionOf(source: XmlElement): Division | undefined;
  /** The role of a top clause that starts with this element. */
  roleOf(source: XmlElement): ClauseRole;
}

/** The top clauses of a document. Text outside every division gets a clause with no title. */
export function outline(writer: Writer, structure: Structure): Clause[] {
  const { root } = writer;
  writer.content.document.generated = writer.anchors.generated;
  const layouts = new ClauseLayouts(writer);
  type Piece = { source: XmlElement; division: Division } | XmlNode[];

  const piecesOf = (nodes: XmlNode[], pieces: Piece[] = [[]]): Piece[] => {
    for (const node of nodes) {
      const grouped = isElement(node) ? structure.contentOfGroup(node) : undefined;
      const division = isElement(node) && !grouped ? structure.divisionOf(node) : undefined;
      if (grouped) piecesOf(grouped, pieces);
      else if (division) pieces.push({ source: node as XmlElement, division }, []);
      else (pieces.at(-1) as XmlNode[]).push(node);
    }
    return pieces;
  };

  const clausesOf = (
    pieces: Piece[],
    holder: XmlElement,
    outer?: ClauseRole,
    around?: Section,
  ): Clause[] =>
    pieces.flatMap((piece) => {
      const source = Array.isArray(piece) ? (piece.find(isElement) ?? holder) : piece.source;
      const role = outer ?? structure.roleOf(source);
      if (!Array.isArray(piece)) return clauseOf(source, piece.division, role, around);
      if (piece.every((node) => !isElement(node) && !node.trim())) return [];
      const { at } = source;
      const body = writer.text(at, () => layouts.flow(piece, holder, { title: "", outer: around }));
      if (!body.html) return [];
      const own = role === "annex" && !outer ? "clause" : role;
      return createClause(writer.anchors.fresh("text"), at, { role: own, body });
    });

  const clauseOf = (
    source: XmlElement,
    division: Division,
    role: ClauseRole,
    outer?: Section,
  ): Clause => {
    const { at } = source;
    const [first, ...rest] = piecesOf(division.content);
    const title = writer.text(at, () => asInline(division.title()));
    const section = { title: wordsOf(title.html), outer };
    layouts.finder.noteHeading(section.title, at);
    const body = writer.text(
      at,
      () => (division.opening?.() ?? "") + layouts.flow(first as XmlNode[], source, section),
    );
    const anchor = writer.anchors.place(source, slugOf(section.title).slice(0, 60) || "clause");
    const numbering = numberingOf(division.label);
    const clause: Clause = {
      anchor,
      role,
      title,
      numbered: numbering.number !== undefined || (division.numbered ?? false),
      ...numbering,
      obligation: division.obligation,
      body,
      clauses: clausesOf(rest, source, role, section),
      at,
    };
    if (division.defines) clause.defines = division.defines;
    writer.shelters.set(source, shelterIn(clause));
    return clause;
  };

  const clauses = clausesOf(piecesOf([root]), root);
  layouts.finder.finish(writer.content.objects, writer.context.report);
  if (clauses[0] && !writer.shelters.has(root)) writer.shelters.set(root, shelterIn(clauses[0]));
  return clauses;
}

function shelterIn({ body }: Clause): (anchor: string) => void {
  return (id) => (body.html = element("span", { id }, "") + body.html);
}

/** "Annex A" has the number A, which pages show with that word. Other words are the author's to keep. */
function numberingOf(written = ""): Pick<Clause, "number" | "label"> {
  const label = shortened(written)
    .replace(/\s+/g, " ")
    .replace(/[ .:]+$/, "");
  const words = label.split(" ");
  const number = words.findLast((word) => /\d|^[A-Z]{1,4}$/.test(word)) ?? label;
  if (!label) return {};
  return number === label ? { number } : { number, label };
}
