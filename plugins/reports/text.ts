import type { RatedFinding, Position } from "../model/finding.js";
import { relativePath } from "../model/file-names.js";
import { SourceLines } from "../validation/source-lines.js";
import { counted } from "../validation/messages.js";
import { excerptOf } from "./excerpt.js";
import { printable } from "../model/printable.js";
import { describeReading } from "./reading.js";
import { tallyByRule, type ReportInput, type ReportSettings } from "./report.js";

const STYLES = { error: "1;31", warning: "1;33", note: "1;36", place: "1", faint: "2" };
type Paint = (style: keyof typeof STYLES, text: string) => string;

const painter =
  (colour: boolean | undefined): Paint =>
  (style, text) =>
    colour ? `\u001b[${STYLES[style]}m${text}\u001b[0m` : text;

/** For a terminal or a build log: each finding with its source line, and then the summary. */
export function formatText(input: ReportInput, settings: ReportSettings): string {
  const paint = painter(settings.colour);
  const sources = new SourceLines(input.register);
  const place = ({ file, line, column }: Position): string =>
    paint("place", `${printable(relativePath(settings.cwd, file))}:${line}:${column}:`);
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
  const describe = ({ at, severity, rule, message, hint, related = [] }: RatedFinding): string =>
    `${place(at)} ${paint(severity, `${severity}:`)} ${printable(message)} ${paint("faint", `[${rule}]`)}\n` +
    excerpt(at, message, severity) +
    (hint ? `  ${paint("note", "hint:")} ${printable(hint)}\n` : "") +
    related
      .map(
        (other) =>
          `  ${place(other.at)} ${paint("note", "note:")} ${printable(other.message)}\n${excerpt(other.at, other.message, "note")}`,
      )
      .join("");
  return [...input.findings.map(describe), formatSummary(input, settings)].join("\n");
}

export function formatSummary(input: ReportInput, settings: ReportSettings): string {
  const { findings, register, notes = [] } = input;
  const paint = painter(settings.colour);
  const errors = findings.filter(({ severity }) => severity === "error").length;
  const objects = register.standards.reduce((sum, { entries }) => sum + entries.length, 0);
  const found = findings.length
    ? `${counted(errors, "error")} and ${counted(findings.length - errors, "warning")}`
    : "No problems";
  const lines = [
    ...[...describeReading(input, settings), ...notes].map((each) => printable(each)),
    `${found} in ${counted(register.standards.length, "standard")} with ${counted(objects, "object")}.`,
    ...tallyByRule(findings).map(
      ({ rule, severity, count }) =>
        `${String(count).padStart(5)}  ${paint(severity, severity.padEnd(7))}  ${rule}`,
    ),
  ];
  return `${lines.join("\n")}\n`;
}

const WIDE =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}\u3000-\u303f\uff01-\uff60]/gu;

/** The columns that a text takes in a terminal. */
function widthOf(text: string): number {
  return [...text.replace(/[\p{Mn}\p{Cf}]/gu, "").replace(WIDE, "  ")].length;
}
