import { relativePath } from "../model/file-names.js";
import type { Standard } from "../model/register.js";
import { counted } from "../validation/messages.js";
import type { ReportInput, ReportSettings } from "./report.js";

const MOST_STANDARDS = 20;
const MOST_PASSED_OVER = 3;

/** The lines of a summary that say which standards were read, and which files were not. */
export function describeReading(
  { register: { standards }, passedOver = [] }: ReportInput,
  { cwd, listsPassedOver }: ReportSettings,
): string[] {
  const nameOf = (file: string): string => relativePath(cwd, file) || ".";
  const describe = ({ spec, entries, lists }: Standard): string => {
    const name = spec.meta.reference ?? spec.meta.title;
    const { length } = lists.elements;
    const elements = length > 0 ? ` and ${counted(length, "model element")}` : "";
    const isGlossary = entries.length === 0 && lists.terms.length > 0;
    const terms = isGlossary ? ` and ${counted(lists.terms.length, "term")}` : "";
    return `Read ${nameOf(spec.path)}: ${name ? `${name}, ` : ""}${counted(entries.length, "object")}${terms}${elements}.`;
  };
  if (listsPassedOver) {
    const reasons = passedOver.map(
      ({ file, reason }) => `Passed over ${nameOf(file)}: it ${reason}.`,
    );
    return [
      ...standards.map(describe),
      ...(reasons.length > 0 ? reasons : ["Passed over no file."]),
    ];
  }
  // The folder that the command runs in needs no naming.
  const lines = standards
    .slice(0, MOST_STANDARDS)
    .filter(({ spec }) => spec.path !== cwd || (spec.meta.reference ?? spec.meta.title))
    .map(describe);
  const unnamed = standards.length - MOST_STANDARDS;
  if (unnamed > 0) lines.push(`Read ${counted(unnamed, "more standard")}.`);
  const names = passedOver
    .slice(0, MOST_PASSED_OVER)
    .filter(({ near }) => near)
    .map(({ file }) => nameOf(file));
  const more = passedOver.length - names.length;
  const others = more > 0 ? [counted(more, names.length > 0 ? "other file" : "file")] : [];
  if (passedOver.length > 0) {
    const list = new Intl.ListFormat("en-GB").format([...names, ...others]);
    lines.push(`Passed over ${list}; "specsite check --passed-over" says why.`);
  }
  return lines;
}
