import { createClause, type Clause, type SpecDocument } from "../../model/document.js";
import { joinTexts, plainText } from "../../model/text.js";
import { roleByTitle, type Heading } from "./headings.js";

type ClauseText = Pick<Clause, "title" | "body" | "at">;

/** Nests clauses by the depth of their headings. */
export class Outline {
  readonly #open: { depth: number; clause: Clause }[] = [];
  readonly #slugs = new Map<string, number>();

  readonly clauses: Clause[];

  constructor(readonly document: SpecDocument) {
    this.clauses = document.clauses;
  }

  open(depth: number, marks: Heading & { anchor: string }, text: ClauseText): void {
    while (this.#open.length > 0 && this.#open.at(-1)!.depth >= depth) this.#open.pop();
    const parent = this.#open.at(-1)?.clause;
    const inPreface = (this.clauses.at(-1)?.role ?? "preface") === "preface";
    const role = parent?.role ?? marks.role ?? roleByTitle(plainText(text.title), inPreface);
    const { anchor, number, obligation, unnumbered } = marks;
    const numbered = !unnumbered && (role === "clause" || role === "annex");
    const clause = createClause(anchor, text.at, { ...text, role, numbered, number, obligation });
    (parent?.clauses ?? this.clauses).push(clause);
    this.#open.push({ depth, clause });
  }

  /** Text under no heading goes on where the last file ended, or opens the document. */
  continueWith(text: ClauseText): void {
    const last = this.#open.at(-1)?.clause ?? this.clauses.at(-1);
    if (last) last.body = joinTexts([last.body, text.body])!;
    else
      this.clauses.push(
        createClause(this.unique("opening"), text.at, { ...text, role: "preface" }),
      );
  }

  unique(slug: string): string {
    const count = this.#slugs.get(slug) ?? 0;
    this.#slugs.set(slug, count + 1);
    const anchor = count === 0 ? slug : `${slug}-${count}`;
    (this.document.generated ??= []).push(anchor);
    return anchor;
  }
}
