import { attempt } from "../../model/attempt.js";
import { allClauses, type Clause } from "../../model/document.js";
import { element, escapeHtml, rewrite, select, without, wordsOf } from "../../model/html.js";
import { shortName } from "../../model/link-labels.js";
import { alphabetically, append } from "../../model/lists.js";
import { fieldOf, type DefinitionEntry, type Standard } from "../../model/register.js";
import { plainText } from "../../model/text.js";
import { memoise } from "../../rendering/memoise.js";
import { clauseLabel, entryTitle } from "../../rendering/names.js";
import { anchorPlace, hrefOf } from "../../rendering/places.js";
import { gistOf, termAt } from "../../rendering/text/term-links.js";
import { TextWriter } from "../../rendering/text/writer.js";
import { labelFor } from "../../site/labels.js";
import type { Page, Site } from "../../site/site.js";
import { withheldHtml } from "../object/body.js";
import { LONGEST_LIST, relatedHtml } from "../object/relations.js";
import { breadcrumbOf } from "../object/tree.js";
import { usesOf, type Use } from "./uses.js";

export const termsPath = ({ path }: Standard): string => `${path}terms/`;

/** False where there are no terms, or an object has the path. */
export const hasTermList = memoise((standard: Standard): boolean => {
  const path = termsPath(standard);
  return standard.lists.terms.length > 0 && !standard.entries.some((each) => each.path === path);
});

const sorted = memoise(({ lists, spec }: Standard): DefinitionEntry[] => {
  const collator = attempt(
    () => new Intl.Collator([spec.meta.language ?? "en", "en"], { numeric: true }),
  );
  const compare = collator?.compare ?? alphabetically;
  const keyOf = ({ name }: DefinitionEntry): string => name!.replace(/^[^\p{L}\p{N}]+/u, "");
  const ageOf = (term: DefinitionEntry): number => (fieldOf(term, "status") ? 1 : 0);
  return lists.terms.toSorted(
    (one, other) => compare(keyOf(one), keyOf(other)) || ageOf(one) - ageOf(other),
  );
});

export function termPages(site: Site, standard: Standard): Page[] {
  const t = site.labels(standard);
  const terms = sorted(standard);
  return terms.flatMap((entry, index): Page | [] => {
    if (!entry.path) return [];
    const view = (): object => {
      const writer = new TextWriter(site, standard);
      const [previous, next] = [terms[index - 1], terms[index + 1]].map(
        (each) => each && itemOf(writer, each),
      );
      return { ...termView(writer, entry), previous, next };
    };
    const title = entryTitle(entry, t);
    const description = (): string | undefined => gistOf(entry, t, 160) || undefined;
    return { path: entry.path, template: "terms/term", title, description, standard, entry, view };
  });
}

export function termListPages(site: Site, standard: Standard): Page[] {
  if (!hasTermList(standard)) return [];
  const title = site.labels(standard)["derived-terms"]!;
  const view = (): object => {
    const writer = new TextWriter(site, standard);
    const terms = sorted(standard);
    const list = listHtml(writer, terms, true);
    return {
      title,
      count: terms.length,
      list,
      withheld: withheldOf(writer),
      footnotes: writer.footnotes(),
    };
  };
  return [{ path: termsPath(standard), template: "terms/index", title, standard, view }];
}

/** Beside the heading of a term in the document, the way to its page. */
export function termLink(site: Site, standard: Standard, clause: Clause): string {
  const path = termAt({
    type: "anchor",
    anchor: { type: "clause", id: clause.anchor, standard, clause },
  })?.path;
  const words = escapeHtml(site.labels(standard).termPage!);
  return path ? element("a", { class: "ss-term-page", href: site.href(path) }, words) : "";
}

/** The terms of the glossary that the objects or the clauses use. With no other text, all of them. */
export function usedTermsHtml(writer: TextWriter): string {
  const { entries, spec } = writer.standard;
  const [only, more] = allClauses(spec.document.clauses);
  const isAll = entries.length === 0 && !more && plainText(only?.body) === "";
  const uses = usesOf(writer.standard);
  const isUsed = (term: DefinitionEntry): boolean =>
    !term.definition.inDocument &&
    (isAll || (uses.get(term) ?? []).some((use) => sortOf(use) !== "terms"));
  return listHtml(writer, sorted(writer.standard).filter(isUsed), false);
}

// A shorter list is taken in at a glance.
const LEAST_LETTERED = 40;

function listHtml(writer: TextWriter, terms: DefinitionEntry[], isPage: boolean): string {
  const groups = new Map<string, object[]>();
  for (const term of terms) {
    const initial = /\p{L}|\p{N}/u.exec(term.name!.normalize("NFD"))?.[0].toUpperCase() ?? "";
    const key =
      !isPage || terms.length < LEAST_LETTERED ? "" : /\p{Lu}/u.test(initial) ? initial : "…";
    const fields = isPage ? ["definition"] : ["definition", "notes", "examples", "source"];
    const html = fields.map((name) => {
      const text = fieldOf(term, name);
      const isSource = text && name === "source";
      const marked = isSource
        ? { ...text, html: rewrite(text.html, "p", () => ({ class: "term-source" })) }
        : text;
      return writer.text(marked, { copy: true });
    });
    const others = select(fieldOf(term, "designations")?.html ?? "", "p")
      .filter(({ attributes }) => attributes.class !== "term-deprecated")
      .map((each) => wordsOf(without([each], ".term-qualifier")));
    append(groups, key, {
      ...itemOf(writer, term),
      others: others.join(", "),
      html: html.join(""),
    });
  }
  return writer.template("terms/list", {
    groups: [...groups].map(([letter, items]) => ({ letter, items })),
  });
}

function itemOf(
  { site, t }: TextWriter,
  term: DefinitionEntry,
): { text: string; href?: string; domain: string; status: string } {
  const status = plainText(fieldOf(term, "status"));
  return {
    text: term.name!,
    href: term.path && site.href(term.path),
    domain: plainText(fieldOf(term, "domain")),
    status: status && labelFor(t, "termStatus", status),
  };
}

function withheldOf(writer: TextWriter): string {
  return writer.standard.hidden.has("document") ? withheldHtml(writer, writer.standard) : "";
}

const USERS = ["objects", "clauses", "terms"] as const;
const sortOf = (use: Use): (typeof USERS)[number] =>
  !("sort" in use) ? "clauses" : use.sort === "object" ? "objects" : "terms";

function termView(writer: TextWriter, term: DefinitionEntry): object {
  const { site, standard, t } = writer;
  const { inDocument, fields } = term.definition;
  const html = Object.fromEntries(fields.map(({ name, text }) => [name, writer.text(text)]));
  const elsewhere = [...term.mentionedBy, ...term.mentionedIn].filter(
    (use) => use.standard !== standard,
  );
  const uses = [...(usesOf(standard).get(term) ?? []), ...elsewhere];
  const itemHtml = (use: Use): string => {
    if (!("definition" in use) || use.kind !== "term") return relatedHtml(writer, term, use);
    const where = use.standard === standard ? "" : ` (${shortName(use.standard)})`;
    return element("a", { href: itemOf(writer, use).href }, escapeHtml(use.name + where));
  };
  const place = inDocument && standard.anchors.get(inDocument.clause);
  const trail = breadcrumbOf(writer, term).slice(0, -1);
  const list = {
    text: t["derived-terms"],
    href: hasTermList(standard) && site.href(termsPath(standard)),
  };
  return {
    breadcrumb: [...trail, list, { text: term.name }],
    term: itemOf(writer, term),
    uri: term.uri,
    uriIsPath: standard.baseMissing,
    html,
    withheld: withheldOf(writer),
    uses: USERS.map((name) => {
      const items = uses.filter((use) => sortOf(use) === name).map(itemHtml);
      return { name, items: items.slice(0, LONGEST_LIST), rest: items.slice(LONGEST_LIST) };
    }),
    place: place?.type === "clause" && {
      text: clauseLabel(place.clause, t),
      href: hrefOf(site, anchorPlace(place)),
    },
    footnotes: writer.footnotes(),
  };
}
