import type { Clause, ClauseRole } from "../../model/document.js";
import { wordsOf } from "../../model/html.js";
import { letter } from "../../model/numbering.js";
import { inertText } from "../../model/text.js";
import { checkNesting } from "../limits.js";
import { isReviewNote } from "./blocks.js";
import type { Conversion } from "./conversion.js";
import { withFieldClauses } from "./object-layouts.js";
import { reportIfObjectLike } from "./objects.js";
import { statedDefining } from "./terms.js";
import { hasOption, rolesOf, sectionsOf, styleOf, type Node } from "./tree.js";

const PREFACE_STYLES = ["preface", "abstract", "acknowledgments", "dedication", "colophon"];
const PREFACE_TITLE =
  /^(?:abstract|foreword|preface|acknowledge?ments|executive summary|résumé|avant-propos|préface)$/i;
const OGC_PREFACE_TITLE =
  /^(?:keywords|security considerations|submitting organi[sz]ations|submitters|contributors)$/i;
const BIBLIOGRAPHY_TITLE = /^bibliograph(?:y|ie)$/i;
const REFERENCES_TITLE =
  /^(?:(?:normative |informative )?references|références.*|bibliograph(?:y|ie))$/i;
const HIDDEN_TITLE = /^(?:misc-container|metanorma-extension)$/i;

const titleOf = (section: Node): string => section.attributes.heading ?? section.rawTitle ?? "";
const isClause = (node: Node): boolean => node.context === "section" && !hasOption(node, "bibitem");

/** The sections at the top. The parts of a book give way to their chapters. */
function topSections(root: Node): Node[] {
  return sectionsOf(root).flatMap((section) => {
    if (section.level !== 0) return section;
    const isHidden = HIDDEN_TITLE.test(titleOf(section));
    const isOwn = (block: Node): boolean =>
      block.context !== "section" || (isHidden && /^document history$/i.test(titleOf(block)));
    const chapters = section.blocks.filter((block) => !isOwn(block));
    section.blocks = section.blocks.filter(isOwn);
    return [section, ...chapters];
  });
}

/** Converts the whole text. Also gives the sections that hold data for Metanorma, and are not shown. */
export async function readClauses(
  conversion: Conversion,
): Promise<{ clauses: Clause[]; hidden: Node[] }> {
  const { root } = conversion;
  const sections = topSections(root);
  const hidden = sections.filter((section) => HIDDEN_TITLE.test(titleOf(section)));
  // Plain Asciidoctor numbers only under :sectnums:. A document that never sets it is numbered whole.
  const bySwitch =
    !conversion.isMetanorma &&
    sections.some((each) => each.numbered && styleOf(each) !== "appendix");

  const clauses = await readPreamble(conversion);
  let annexes = 0;
  for (const section of sections) {
    if (hidden.includes(section)) continue;
    const role = roleOf(section, conversion, clauses.at(-1)?.role);
    const isNumbered = (node: Node): boolean =>
      (role === "clause" || role === "annex") &&
      node.level !== 0 &&
      !hasOption(node, "unnumbered") &&
      (!bySwitch || role === "annex" || Boolean(node.numbered));
    const annex = role === "annex" && isNumbered(section) ? letter(++annexes) : "";
    conversion.clause = { title: "", annex, holdsReferences: false };
    clauses.push(await readClause(section, role, isNumbered, conversion));
  }
  const isPreface = (clause: Clause): boolean => clause.role === "preface";
  return {
    clauses: [...clauses.filter(isPreface), ...clauses.filter((each) => !isPreface(each))],
    hidden,
  };
}

function roleOf(
  section: Node,
  { root, isMetanorma }: Conversion,
  previous?: ClauseRole,
): ClauseRole {
  const names = [styleOf(section), ...rolesOf(section)];
  const title = titleOf(section);
  if (BIBLIOGRAPHY_TITLE.test(title) && (isMetanorma || !names.includes("appendix")))
    return "bibliography";
  if (names.includes("appendix")) return "annex";
  if (names.includes("bibliography")) {
    return previous === "annex" || section.attributes.normative === "false"
      ? "bibliography"
      : "clause";
  }
  if (names.some((name) => PREFACE_STYLES.includes(name))) return "preface";
  const flavour = root.attributes["mn-document-class"] ?? root.attributes.flavor;
  const atStart = previous === undefined || previous === "preface";
  if (PREFACE_TITLE.test(title) && (isMetanorma || atStart)) return "preface";
  if (flavour === "ogc") return OGC_PREFACE_TITLE.test(title) ? "preface" : "clause";
  return flavour && atStart && /^introduction$/i.test(title) ? "preface" : "clause";
}

/** Metanorma takes the title of the first block before any heading as that of the preface. */
async function readPreamble(conversion: Conversion): Promise<Clause[]> {
  const blocks = conversion.root.blocks
    .filter((block) => block.context !== "section")
    .flatMap((block) => (block.context === "preamble" ? block.blocks : block));
  const first = blocks.find((block) => !isReviewNote(block, conversion));
  if (!first) return [];
  const at = conversion.positionOf(first);
  let title = inertText("", at);
  if (first.rawTitle && PREFACE_TITLE.test(first.rawTitle)) {
    title = await conversion.text(at, () => conversion.inline(first, first.rawTitle!));
    Object.assign(first, { title: null });
  }
  const anchor = conversion.freeAnchor("preface");
  const body = await conversion.text(at, () => conversion.blocks(blocks));
  if (!body.html && !title.html) return [];
  return [{ anchor, role: "preface", title, numbered: false, body, clauses: [], at }];
}

async function readClause(
  section: Node,
  role: ClauseRole,
  isNumbered: (section: Node) => boolean,
  conversion: Conversion,
): Promise<Clause> {
  conversion.root.playbackAttributes(section.attributes);
  reportIfObjectLike(section, conversion);
  const at = conversion.positionOf(section, "");
  checkNesting("Clauses", section.level!, at);
  const title = await conversion.text(at, () => conversion.inline(section, section.rawTitle ?? ""));
  const words = wordsOf(title.html);
  const term = conversion.terms.anchorFor(section);
  const own = term ? conversion.claim(term, at) : conversion.anchorOf(section);
  const anchor = own ?? conversion.freeAnchor("clause");

  const outer = conversion.clause;
  const holdsReferences =
    outer.holdsReferences || styleOf(section) === "bibliography" || REFERENCES_TITLE.test(words);
  conversion.clause = { title: words, outer, annex: outer.annex, holdsReferences };
  conversion.layouts?.noteHeading(words, at);
  section.blocks = withFieldClauses(section, conversion);
  const blocks = section.blocks.filter((block) => !isClause(block));
  const body = await conversion.text(at, () => conversion.blocks(blocks, true));
  const clauses: Clause[] = [];
  for (const inner of section.blocks.filter(isClause)) {
    clauses.push(await readClause(inner, role, isNumbered, conversion));
  }
  conversion.clause = outer;

  const numbered = isNumbered(section);
  const number = numbered ? section.attributes.number : undefined;
  const obligation = obligationOf(section, words, conversion);
  const clause = { anchor, role, title, numbered, number, obligation, body, clauses, at };
  const defines = statedDefining(section);
  return defines ? { ...clause, defines } : clause;
}

function obligationOf(
  section: Node,
  title: string,
  { isMetanorma }: Conversion,
): Clause["obligation"] {
  if (styleOf(section) !== "appendix" || /\((?:normative|informative)\)/i.test(title))
    return undefined;
  if (BIBLIOGRAPHY_TITLE.test(title)) return undefined;
  const stated = section.attributes.obligation?.toLowerCase();
  if (stated === "normative" || stated === "informative") return stated;
  return isMetanorma ? "normative" : undefined;
}
