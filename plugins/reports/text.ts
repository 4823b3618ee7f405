import type { RatedFinding, Position } from "../model/finding.js";
import { SourceLines } from "../validation/source-lines.js";
import { counted } from "../validation/messages.js";
import { excerptOf } from "./excerpt.js";
import { printable } from "../model/printable.js";
import { describeReading } from "./reading.js";
import { describeAttempts, offerOfFixes } from "./attempts.js";
import { placeOf, tallyByRule, type ReportInput, type ReportSettings } from "./report.js";

// A cause may have dozens of related places, and the first few show what they look like.
const RELATED_WITH_EXCERPT = 3;

const STYLES = { error: "1;31", warning: "1;33", note: "1;36", place: "1", faint: "2" };
type Paint = (style: keyof typeof STYLES, text: string) => string;

const painter =
  (colour: boolean | undefined): Paint =>
  (style, text) =>
    colour ? `\u001b[${STYLES[style]}m${text}\u001b[0m` : text;

/** For a terminal or a build log: each finding with its source line, and then the summary. */
export function formatText(input: ReportInput, settings: ReportSettings): string {
  return [...describeFindings(input, settings), formatSummary(input, settings)].join("\n");
}

export function describeFindings(input: ReportInput, settings: ReportSettings): string[] {
  const paint = painter(settings.colour);
  const sources = new SourceLines(input.register);
  const place = (at: Position): string => paint("place", `${placeOf(at, settings)}:`);
  const excerpt = (at: Position, message: string, style: keyof typeof STYLES): string => {
    const found = excerptOf(sources.of(at.file), at, message);
    if (!found) return "";
    const gutter = String(at.line).padStart(5);
    const marks = (style === "note" ? "-" : "^").repeat(Math.max(1, widthOf(found.marked)));
    return (
      `${paint("faint", `${gutter} |`)} ${found.before}${found.marked}${found.after}\n` +
      `${paint("faint", `${" ".repeat(gutter.length)} |`)} ${" ".repeat(widthOf(found.before))}${paint(style, marks)}\n`
    );
  };
  const describe = ({ hint, related = [], ...finding }: RatedFinding): string =>
    headline(finding, settings) +
    excerpt(finding.at, finding.message, finding.severity) +
    (hint ? `  ${paint("note", "hint:")} ${printable(hint)}\n` : "") +
    related
      .map(
        (other, index) =>
          `  ${place(other.at)} ${paint("note", "note:")} ${printable(other.message)}\n` +
          (index < RELATED_WITH_EXCERPT ? excerpt(other.at, other.message, "note") : ""),
      )
      .join("");
  return input.findings.map(describe);
}

/** One line for each finding, as compilers give it, and one with the totals. */
export function formatShort(input: ReportInput, settings: ReportSettings): string {
  const lines = input.findings.map((finding) => headline(finding, settings));
  return `${lines.join("")}${describeAttempts(input, settings)}${totalsOf(input)}\n`;
}

/** The message with its hint, where it has one. */
function headline(finding: RatedFinding, settings: ReportSettings): string {
  const { at, severity, rule, message, hint } = finding;
  const paint = painter(settings.colour);
  const words = printable(hint ? `${message} ${hint}` : message);
  return `${paint("place", `${placeOf(at, settings)}:`)} ${paint(severity, `${severity}:`)} ${words} ${paint("faint", `[${rule}]`)}\n`;
}

export function formatSummary(input: ReportInput, settings: ReportSettings): string {
  const { findings, notes = [] } = input;
  const paint = painter(settings.colour);
  const lines = [
    ...[...describeReading(input, settings), ...notes].map((each) => printable(each)),
    ...offerOfFixes(input),
    totalsOf(input),
    ...tallyByRule(findings).map(
      ({ rule, severity, count }) =>
        `${String(count).padStart(5)}  ${paint(severity, severity.padEnd(7))}  ${rule}`,
    ),
  ];
  return `${describeAttempts(input, settings)}${lines.join("\n")}\n`;
}

export function totalsOf({ findings, register: { standards } }: ReportInput): string {
  const errors = findings.filter(({ severity }) => severity === "error").length;
  const objects = standards.reduce((sum, { entries }) => sum + entries.length, 0);
  const found = findings.length
    ? `${counted(errors, "error")} and ${counted(findings.length - errors, "warning")}`
    : "No problems";
  return `${found} in ${counted(standards.length, "standard")} with ${counted(objects, "object")}.`;
}

const WIDE =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}\u3000-\u303f\uff01-\uff60]/gu;

/** The columns that a text takes in a terminal. */
function widthOf(text: string): number {
  return [...text.replace(/[\p{Mn}\p{Cf}]/gu, "").replace(WIDE, "  ")].length;
}
