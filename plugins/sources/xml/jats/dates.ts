import { byNames, nameList } from "../../../model/lists.js";
import { joined } from "../blocks.js";
import { childOf, childrenOf, hasOwnText, type XmlElement } from "../tree.js";
import { wordsAt, wordsIn } from "../plain-text.js";

export const DATE_ELEMENTS = ["release-date", "meta-date", "pub-date", "date", "string-date"];

export const MONTHS = nameList(
  "January February March April May June July August September October November December",
);

export function monthNumber(written: string): number | undefined {
  if (/^\d\d?$/.test(written))
    return Number(written) >= 1 && Number(written) <= 12 ? Number(written) : undefined;
  const start = written.toLowerCase().replace(/\.$/, "");
  return (
    (start.length >= 3 && MONTHS.findIndex((month) => month.toLowerCase().startsWith(start)) + 1) ||
    undefined
  );
}

/** ISO 8601 where the date has one reading, else as written. Empty if there is none. */
export function dateIn(source: XmlElement): string {
  const stated = source.attributes["iso-8601-date"]?.trim();
  if (stated) return stated.replace(/^(\d{4})(\d\d)(\d\d)$/, "$1-$2-$3").replace(/T.*/, "");
  const [year = "", month = "", day = ""] = ["year", "month", "day"].map((part) =>
    wordsAt(source, part),
  );
  const isExact =
    /^\d{4}$/.test(year) && (month ? monthNumber(month) : !day) && /^\d{0,2}$/.test(day);
  if (isExact && !childOf(source, "season", "era")) {
    const parts = [year, String(monthNumber(month) ?? ""), day].filter(Boolean);
    return parts.map((part) => part.padStart(2, "0")).join("-");
  }
  const inner = childOf(source, "string-date");
  if (inner && !year) return dateIn(inner);
  return hasOwnText(source) ? wordsIn(source) : joined(childrenOf(source).map(wordsIn), " ");
}

const TYPES = byNames({
  "pub epub ppub epub-ppub publication": "published",
  "rev-recd": "revised",
  "rev-request": "revision requested",
  "ecorrected pcorrected": "corrected",
});

export function dateType({ name, attributes }: XmlElement): string {
  const type =
    attributes["date-type"] ??
    attributes["pub-type"] ??
    attributes.type ??
    attributes["content-type"];
  if (type) return TYPES.get(type) ?? type;
  return name === "release-date" ? "released" : name === "pub-date" ? "published" : "date";
}

export function typedDate(source: XmlElement): { type: string; value: string } {
  return { type: dateType(source), value: dateIn(source) };
}
