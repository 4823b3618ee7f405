import { element, is, parse, wordsOf } from "../../model/html.js";
import { joined, wrap } from "./blocks.js";

interface Person {
  /** The surname, or the whole name of a body. HTML, as is every field of a work. */
  family: string;
  given?: string;
  suffix?: string;
}

export interface Group {
  /** Absent for the authors. */
  role?: string;
  people: Person[];
  andOthers?: boolean;
}

/** A cited work whose source gives fields and no punctuation. */
export interface Work {
  groups: Group[];
  /** Of an article or chapter. */
  title?: string;
  /** The journal or book. */
  source?: string;
  inBook: boolean;
  year?: string;
  /** The month and day, or the season. */
  withinYear?: string;
  edition?: string;
  volume?: string;
  issue?: string;
  pages?: string;
  place?: string;
  publisher?: string;
  /** Everything else, in the order of the source. */
  rest: string[];
}

export function formatWork(work: Work, style: "nlm" | "apa"): string {
  const sentences = (style === "apa" ? apa(work) : nlm(work)).filter((each) =>
    each?.trim(),
  ) as string[];
  return [...sentences, ...work.rest.filter(Boolean)].map(ended).join(" ");
}

/** A full stop after an address would be taken for part of it. */
function ended(html: string): string {
  const last = parse(html).at(-1);
  const isAddress = is(last, "a") && /^https?:/.test(wordsOf(last.children));
  return isAddress || /[.?!]$/.test(wordsOf(html)) ? html : `${html}.`;
}

/** "John Browning", "J. B." and "JB" all give J and B. */
function initials(given = ""): string[] {
  const words = wordsOf(given);
  if (/^(?:\p{Lu}[hy]?){2,4}$/u.test(words)) return words.split(/(?=\p{Lu})/u);
  return (
    words.match(/-?\p{L}[\p{L}\p{M}'’]*/gu)?.map((word) => /^-?\p{L}\p{M}*/u.exec(word)![0]) ?? []
  );
}

function splitGroups({ groups, title, inBook }: Work): { first: Group[]; ofBook: Group[] } {
  const isOfBook = ({ role }: Group): boolean => Boolean(title && inBook && role === "editor");
  return { first: groups.filter((group) => !isOfBook(group)), ofBook: groups.filter(isOfBook) };
}

const ORDINALS: Record<string, string> = { one: "st", two: "nd", few: "rd", other: "th" };

function edition(written = ""): string {
  if (!written || /\bed|éd/i.test(written)) return written;
  const form = new Intl.PluralRules("en", { type: "ordinal" }).select(Number(written));
  return `${written}${/^\d+$/.test(written) ? ORDINALS[form] : ""} ed.`;
}

function nlm(work: Work): (string | undefined)[] {
  const names = ({ people, role, andOthers }: Group): string => {
    const each = people.map(({ family, given, suffix }) =>
      joined([family, initials(given).join("").replaceAll("-", ""), suffix], " "),
    );
    const roles = role && role + (people.length > 1 || andOthers ? "s" : "");
    return joined([...each, andOthers ? "et al" : "", roles], ", ");
  };
  const { first, ofBook } = splitGroups(work);
  const date = joined([work.year, work.withinYear], " ");
  const issue = joined([work.volume, work.issue && `(${work.issue})`], "");
  const publisher = joined([work.place, work.publisher], ": ");
  const lead = [first.map(names).join("; "), work.title];
  if (!work.inBook) {
    const place = joined([joined([date, issue], ";"), work.pages], ":");
    return [...lead, work.source, edition(work.edition), place, publisher];
  }
  const book = joined([ofBook.map(names).join("; "), work.source], ". ");
  return [
    ...lead,
    work.title && book ? `In: ${book}` : book,
    edition(work.edition),
    issue && `Vol. ${issue}`,
    joined([publisher, date], "; "),
    work.pages && `p. ${work.pages}`,
  ];
}

function apa(work: Work): (string | undefined)[] {
  const names = ({ people, role, andOthers }: Group, surnameFirst = true): string => {
    const each = people.map(({ family, given, suffix }) => {
      const letters = initials(given)
        .map((letter) => `${letter}.`)
        .join(" ")
        .replaceAll(" -", "-");
      return surnameFirst
        ? joined([family, letters, suffix], ", ")
        : joined([letters, family, suffix], " ");
    });
    const last =
      each.length > 1 && !andOthers
        ? `${surnameFirst || each.length > 2 ? "," : ""} &amp; ${each.pop()}`
        : "";
    const word =
      role === "editor"
        ? people.length > 1
          ? "Eds."
          : "Ed."
        : role?.replace(/^./, (first) => first.toUpperCase());
    return joined(
      [joined([...each, andOthers ? "et al." : ""], ", ") + last, word && `(${word})`],
      " ",
    );
  };
  const { first, ofBook } = splitGroups(work);
  const date = `(${joined([work.year || "n.d.", work.withinYear], ", ")})`;
  const authors = first.map((group) => names(group)).join("; ");
  const lead = authors ? [authors, date, work.title] : [work.title, work.title && date];
  const lateDate = authors || work.title ? undefined : date;
  const source = wrap("i", {}, work.source ?? "");
  const publisher = joined([work.place, work.publisher], ": ");
  const issue = work.issue ? `(${work.issue})` : "";
  if (!work.inBook) {
    const volume = (work.volume ? element("i", {}, work.volume) : "") + issue;
    return [
      ...lead,
      joined([source, volume, work.pages], ", "),
      lateDate,
      edition(work.edition),
      publisher,
    ];
  }
  const pages = work.pages && `${/[–,-]/.test(work.pages) ? "pp." : "p."} ${work.pages}`;
  const details = joined(
    [edition(work.edition), joined([work.volume && `Vol. ${work.volume}`, issue], ""), pages],
    ", ",
  );
  const editors = ofBook.map((group) => names(group, false)).join("; ");
  const book = joined([joined([editors, source], ", "), details && `(${details})`], " ");
  return [...lead, work.title && source ? `In ${book}` : book, lateDate, publisher];
}
