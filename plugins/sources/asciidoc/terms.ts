import type { Clause } from "../../model/document.js";
import { indexOfNames, type Concept } from "../glossary/concept.js";
import { undisguise } from "./anchor-names.js";
import { rolesOf, sectionsOf, sourceOf, type Node } from "./tree.js";

const TERMS_CLAUSE = /^(?:terms\b|termes\b|glossary|glossaire|definitions)/i;

const STANDING = "preferred|alt|admitted|deprecated";
/** A line that gives a term one other name. Several in a line are inline macros. */
export const DESIGNATION = new RegExp(`^(${STANDING}):\\[(?!.*\\b(?:${STANDING}):\\[)(.*)\\]$`);

const keyOf = (term: string): string =>
  term.replace(/[*_`]/g, "").replace(/\s+/g, " ").trim().toLowerCase();

/** What the roles or the `heading` of a section say of it. */
export function statedDefining(section: Node): Clause["defines"] {
  const roles = rolesOf(section);
  if (roles.includes("term")) return "term";
  if (roles.includes("nonterm") || roles.includes("boilerplate")) return "nothing";
  const isTerms =
    section.attributes.style === "glossary" || TERMS_CLAUSE.test(section.attributes.heading ?? "");
  return isTerms ? "terms" : undefined;
}

/** The terms that a document defines and those of its glossary, by each of their names. */
export class Terms {
  readonly #anchors = new Map<string, string>();
  /** The anchors of terms to which the author gave none. */
  readonly #given = new Map<Node, string>();
  readonly #sections = new Set<Node>();
  readonly #taken = new Set<string>();
  #listed?: Map<string, Concept>;

  constructor(
    root: Node,
    readonly concepts: ReadonlyMap<string, Concept>,
  ) {
    const visit = (section: Node, inTerms: boolean): void => {
      const title = section.attributes.heading ?? section.rawTitle ?? "";
      const stated = statedDefining(section);
      const inner = sectionsOf(section);
      const isOther = stated === "nothing";
      if ((inTerms && !isOther) || stated === "term") this.#add(section);
      for (const each of inner) visit(each, (inTerms && !isOther) || TERMS_CLAUSE.test(title));
    };
    for (const section of sectionsOf(root)) visit(section, false);
  }

  anchorOf(term: string): string | undefined {
    return this.#anchors.get(keyOf(term)) ?? this.#glossary().get(keyOf(term))?.anchor;
  }

  /** Whether a section is the entry of a term. */
  has(section: Node): boolean {
    return this.#sections.has(section);
  }

  names(): Iterable<string> {
    return [...this.#anchors.keys(), ...this.#glossary().keys()];
  }

  /** On demand, since each text of a glossary is a document too. */
  #glossary(): Map<string, Concept> {
    return (this.#listed ??= indexOfNames(
      [...this.concepts.values()].filter((each) => each.isListed),
    ));
  }

  /** Metanorma's name for a term's clause: `term-feature-type`. */
  anchorFor(section: Node): string | undefined {
    return this.#given.get(section);
  }

  #add(section: Node): void {
    this.#sections.add(section);
    const title = section.rawTitle ?? "";
    const own = `term-${keyOf(title)
      .replace(/[^\p{L}\p{N}]+/gu, "-")
      .replace(/^-|-$/g, "")}`;
    if (!section.attributes.id && section.id?.startsWith("_") !== false && !this.#taken.has(own)) {
      this.#given.set(section, own);
      this.#taken.add(own);
    }
    const anchor = this.#given.get(section) ?? undisguise(section.id ?? own);
    const lines = section.blocks
      .filter((block) => block.context === "paragraph")
      .flatMap((block) => sourceOf(block).split("\n"));
    const names = [
      title,
      ...title.split(";"),
      ...lines.flatMap((line) => DESIGNATION.exec(line)?.[2] ?? []),
    ];
    const domain = lines.map((line) => /^domain:\[([^\]]*)\]/.exec(line)?.[1]).find(Boolean);
    for (const name of domain ? [...names, `<${domain}> ${title}`] : names) {
      if (!this.#anchors.has(keyOf(name))) this.#anchors.set(keyOf(name), anchor);
    }
  }
}
