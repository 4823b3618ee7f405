import { element, escapeHtml } from "../../model/html.js";
import { alphabetically, append, remembered } from "../../model/lists.js";
import { wrap } from "./blocks.js";
import type { XmlElement } from "./tree.js";
import type { Writer } from "./writer.js";

/** A place in the text that an index lists. */
export interface IndexMark {
  source: XmlElement;
  /** The term, then its subterms. */
  terms: { words: string; sortKey?: string }[];
  /** "see …" and "see also …", which stand in place of a link. */
  pointers: string[];
  /** How a link names the place. */
  place: string;
}

interface Term {
  words: string;
  sortKey: string;
  /** The marks of it and of its subterms. */
  marks: XmlElement[];
  own: IndexMark[];
  inner: Map<string, Term>;
}

/** The sorted, nested list of an index. */
export function indexList(marks: IndexMark[], writer: Writer): string {
  const top = new Map<string, Term>();
  for (const mark of marks) {
    let [level, term] = [top, undefined as Term | undefined];
    for (const { words, sortKey = words } of mark.terms.slice(0, DEEPEST_TERM)) {
      term = remembered(level, words, () => ({
        words,
        sortKey,
        marks: [],
        own: [],
        inner: new Map(),
      }));
      term.marks.push(mark.source);
      level = term.inner;
    }
    term?.own.push(mark);
  }
  const list = (level: Map<string, Term>): string => {
    const terms = [...level.values()].sort((one, other) =>
      alphabetically(one.sortKey, other.sortKey),
    );
    const items = terms.map(({ words, marks, own, inner }) => {
      const [places, pointers] = [new Map<string, XmlElement[]>(), new Map<string, XmlElement[]>()];
      for (const mark of own) {
        if (mark.pointers.length === 0) append(places, mark.place, mark.source);
        for (const pointer of mark.pointers) append(pointers, pointer, mark.source);
      }
      let count = words ? 1 : 0;
      const piece = (html: string, sources: XmlElement[]): string =>
        element("span", writer.madeFrom(sources), (count++ > 0 ? ", " : "") + html);
      const links = [...places].map(([place, sources]) => {
        const last = sources.at(-1)!;
        return piece(
          writer.linkTo(last, escapeHtml(place), last, writer.madeFrom(sources)),
          sources,
        );
      });
      const others = [...pointers].map(([pointer, sources]) => piece(escapeHtml(pointer), sources));
      const line = [escapeHtml(words), ...links, ...others].join("");
      return element("li", writer.madeFrom(marks), line + list(inner));
    });
    return wrap("ul", { class: "plain-list" }, items.join("\n"));
  };
  return list(top);
}

const DEEPEST_TERM = 10;
