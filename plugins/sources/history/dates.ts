import type { Position, Report } from "../../model/finding.js";

const MONTHS = [
  /^jan(uary|vier|v)?$/,
  /^(feb(ruary)?|fevr?(ier)?)$/,
  /^mar(ch|s)?$/,
  /^(apr(il)?|avr(il)?)$/,
  /^ma[yi]$/,
  /^(june?|juin)$/,
  /^(july?|juil(let)?)$/,
  /^(aug(ust)?|aout)$/,
  /^sep(t|tember|tembre)?$/,
  /^oct(ober|obre)?$/,
  /^nov(ember|embre)?$/,
  /^dec(ember|embre)?$/,
];

export function isIsoDate(date: string | undefined): date is string {
  return date !== undefined && /^\d{4}(-\d\d){0,2}$/.test(date);
}

/** ISO 8601 if the date has one reading. Otherwise it is reported, and stays as typed. */
export function readDate(written: string, at: Position, report: Report): string | undefined {
  if (/^[-–—]?$/.test(written)) return written || undefined;
  const readings = [...new Set(readingsOf(written).flatMap((parts) => toIso(...parts) ?? []))];
  if (readings.length === 1) return readings[0];
  const fault = readings.length > 1 ? `could be ${readings.join(" or ")}` : "is not a whole date";
  report({
    rule: "history",
    message: `The date "${written}" ${fault}, so it is shown as typed.`,
    at,
    hint: "Write it as YYYY-MM-DD, or as YYYY-MM.",
  });
  return written;
}

type Reading = [year: number, month?: number, day?: number];

function readingsOf(written: string): Reading[] {
  if (/^(19|20)\d{6}$/.test(written)) {
    return [[+written.slice(0, 4), +written.slice(4, 6), +written.slice(6)]];
  }
  const pieces = written
    .replace(/(?<=\d)[T ]\d\d:\d\d[\d:.]*\s?(Z|[+-][\d:]+)?$/, "")
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .replace(/(?<=\d)(st|nd|rd|th|er)\b/, "")
    .split(/[\s,./\u2010-\u2015-]+/)
    .filter(Boolean);
  const yearAt = pieces.findIndex((piece) => /^\d{4}$/.test(piece));
  if (yearAt < 0 || pieces.length > 3 || (yearAt === 1 && pieces.length === 3)) return [];
  const year = Number(pieces[yearAt]);
  const rest = pieces.toSpliced(yearAt, 1);
  const numberOf = (piece: string): number => (/^\d\d?$/.test(piece) ? Number(piece) : NaN);
  const monthOf = (piece: string): number =>
    MONTHS.findIndex((month) => month.test(piece)) + 1 || numberOf(piece);

  const [first, second] = rest;
  if (first === undefined) return [[year]];
  if (second === undefined) return [[year, monthOf(first)]];
  const monthFirst: Reading = [year, monthOf(first), numberOf(second)];
  return yearAt === 0 ? [monthFirst] : [monthFirst, [year, monthOf(second), numberOf(first)]];
}

function toIso(year: number, month?: number, day?: number): string | undefined {
  const date = new Date(Date.UTC(year, (month ?? 1) - 1, day ?? 1));
  if (date.getUTCFullYear() !== year || date.getUTCMonth() !== (month ?? 1) - 1) return undefined;
  return date.toISOString().slice(0, month === undefined ? 4 : day === undefined ? 7 : 10);
}
