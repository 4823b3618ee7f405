import type { Attempt } from "../fixes/index.js";
import { printable } from "../model/printable.js";
import { counted, quote } from "../validation/messages.js";
import { placeOf, type ReportInput, type ReportSettings } from "./report.js";

/** A line for each fix that `--fix` made, and for each that it did not. */
export function describeAttempts({ attempts }: ReportInput, settings: ReportSettings): string {
  if (attempts?.length === 0) return "Found nothing that is certain enough to fix.\n";
  const describe = ({ finding: { rule, fix }, replaced, refusal }: Attempt): string => {
    const outcome = refusal ? `It ${refusal}.` : `${changeOf(replaced, fix.text)}.`;
    return `${refusal ? "Did not fix" : "Fixed"} ${placeOf(fix, settings)}: ${printable(outcome)} [${rule}]\n`;
  };
  return attempts?.map(describe).join("") ?? "";
}

function changeOf(replaced: string, text: string): string {
  const shown = (words: string): string =>
    /^\n+$/.test(words)
      ? "a blank line"
      : quote(words.replace(/^\n|\n$/g, "").replaceAll("\n", "⏎"));
  if (replaced === "") return `Added ${shown(text)}`;
  return text === "" ? `Took out ${shown(replaced)}` : `${shown(replaced)} is now ${shown(text)}`;
}

export function offerOfFixes({ findings, attempts }: ReportInput): string[] {
  const { length } = attempts ? [] : findings.filter(({ fix }) => fix);
  return length > 0 ? [`"specsite check --fix" has a fix for ${counted(length, "finding")}.`] : [];
}
