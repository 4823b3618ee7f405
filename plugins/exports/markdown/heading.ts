import { allClauses, type Clause } from "../../model/document.js";
import { element } from "../../model/html.js";
import { tally } from "../../model/lists.js";
import { numberClauses } from "../../model/numbering.js";
import { plainText } from "../../model/text.js";
import { slugOf } from "../../sources/markdown/headings.js";
import { escapeText } from "./inline.js";

/** Writes the marks around the words of headings, and only those that a reader needs. */
export class Headings {
  readonly #counted = new Map<Clause, string | undefined>();
  readonly #slugs = new Map<string, number>();

  constructor(readonly clauses: Clause[]) {
    const blank = (clause: Clause): Clause => ({
      ...clause,
      number: undefined,
      numbered: clause.number !== undefined,
      clauses: clause.clauses.map(blank),
    });
    const copies = clauses.map(blank);
    numberClauses(copies);
    const counted = allClauses(copies);
    allClauses(clauses).forEach((clause, index) => {
      this.#counted.set(clause, counted[index]!.number);
      const slug = slugOf(plainText(clause.title));
      tally(this.#slugs, slug);
    });
  }

  /** `words` is the Markdown of the title. */
  line(clause: Clause, words: string, isTop: boolean): string {
    const { anchor, role, number, obligation } = clause;
    const typed = this.#typedNumber(clause, isTop);
    const isOwnSlug =
      !typed &&
      /^\p{L}[\p{L}\d ,-]*$/u.test(words) &&
      slugOf(words) === anchor &&
      this.#slugs.get(anchor) === 1;
    const isOdd = /[\s{}]/.test(anchor);
    const marks = [
      !isOwnSlug && !isOdd && `#${escapeText(anchor)}`,
      isTop && role !== "clause" && `.${role}`,
      obligation && `.${obligation}`,
      number === undefined && (role === "clause" || role === "annex") && "-",
    ].filter(Boolean);
    // A title that starts like a number would lose that start.
    const title = words
      .replace(/^(?:\d[\d.]*|[A-Z](?:\.\d+)+\.?|Annexe?|Appendix)(?=[\s:.–—-])/, "<span>$&</span>")
      .replace(/(?:\}|(?<=^| )#+|\((?:in)?(?:formative|normative)\))$/i, "<span>$&</span>");
    const span = isOdd && element("span", { id: anchor }, "");
    return [typed, title, span, marks.length > 0 && `{${marks.join(" ")}}`]
      .filter(Boolean)
      .join(" ");
  }

  #typedNumber(clause: Clause, isTop: boolean): string | undefined {
    const { number, role } = clause;
    if (number === undefined || number === this.#counted.get(clause)) return undefined;
    if (isTop && role === "annex") return /^[A-Z]$/.test(number) ? `Annex ${number}:` : undefined;
    if (/^\d{1,2}$/.test(number)) return `${number}.`;
    return /^(?:\d{1,2}|[A-Z])(?:\.\d{1,2})+$/.test(number) ? number : undefined;
  }

  /** The clauses whose number or label Markdown cannot give. */
  get renumbered(): number {
    const top = new Set(this.clauses);
    return allClauses(this.clauses).filter(
      (clause) =>
        clause.label !== undefined ||
        (clause.number !== this.#counted.get(clause) &&
          !this.#typedNumber(clause, top.has(clause))),
    ).length;
  }
}
