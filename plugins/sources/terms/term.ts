import { nameSegment, type Definition } from "../../model/definition.js";
import type { Position } from "../../model/finding.js";
import { groupBy } from "../../model/lists.js";
import { literalText, type RichText } from "../../model/text.js";

/** In the order of a term's page. */
const FIELDS = [
  "definition",
  "designations",
  "notes",
  "examples",
  "source",
  "related",
  "translations",
] as const;
export type TermField = (typeof FIELDS)[number];

/** What tells a term from others of its name. */
export interface Naming {
  name: string;
  domain?: string;
  /** Its key in a glossary. */
  id?: string;
  /** Only where it is no longer valid, or not yet. */
  status?: string;
}

export interface Term extends Naming {
  at: Position;
  texts: Partial<Record<TermField, RichText>>;
  /** For the finding on those that have no definition. */
  group: string;
  anchors?: string[];
  inDocument?: Definition["inDocument"];
}

export const segmentOf = (words: string): string => nameSegment(words.toLowerCase());

/**
 * The last segment of each URI. Of several terms with one name, the valid one with no domain has the
 * name alone. The others add their domain or key, which outlast a change of order.
 */
export function segmentsOf(terms: readonly Naming[]): string[] {
  const likes = groupBy(terms, ({ name }) => segmentOf(name));
  const segments = new Map<Naming, string>();
  const taken = new Set(likes.keys());
  for (const [name, all] of likes) {
    const valid = all.filter(({ status }) => !status);
    const rivals = valid.length > 0 ? valid : all;
    const first = rivals.length === 1 ? rivals[0] : rivals.find(({ domain }) => !domain);
    for (const term of new Set([...valid, ...all])) {
      const marks =
        term === first ? [] : [term.domain, term.id].filter((mark) => mark !== undefined);
      const free = marks
        .map((mark) => `${name}-${segmentOf(mark)}`)
        .find((each) => !taken.has(each));
      taken.add(free ?? name);
      segments.set(term, free ?? name);
    }
  }
  return terms.map((term) => segments.get(term)!);
}

export function definitionOf(term: Term, segment: string): Definition {
  const { name, at, texts, group, anchors = [], inDocument, domain, status } = term;
  const fields: Definition["fields"] = FIELDS.flatMap((field) =>
    texts[field] ? { name: field, text: texts[field], hiddenBy: ["document"] } : [],
  );
  if (domain)
    fields.push({ name: "domain", text: literalText(domain, at), hiddenBy: ["document"] });
  if (status) fields.push({ name: "status", text: literalText(status, at), hiddenBy: [] });
  const lacking = texts.definition || status ? undefined : [{ kind: "term", name, at, group }];
  const identifier = `/terms/${segment}`;
  return {
    kind: "term",
    list: "terms",
    identifier,
    name,
    at,
    anchors,
    fields,
    lacking,
    inDocument,
  };
}
