import { relativePath } from "../model/file-names.js";
import { printable } from "../model/printable.js";
import type { ReportInput, ReportSettings } from "./report.js";
import { formatSummary } from "./text.js";

/** Workflow commands, which GitHub Actions shows as annotations on the lines of a pull request. */
export function formatGithub(input: ReportInput, settings: ReportSettings): string {
  const { cwd } = settings;
  const commands = input.findings.map(({ rule, severity, message, at, hint, related = [] }) => {
    const properties = {
      file: relativePath(cwd, at.file),
      line: at.line,
      col: at.column,
      title: rule,
    };
    const others = related.map(
      (other) => `${relativePath(cwd, other.at.file)}:${other.at.line}: ${other.message}`,
    );
    const text = [message, hint ?? [], others]
      .flat()
      .map((each) => printable(each))
      .join("\n");
    const list = Object.entries(properties).map(
      ([name, value]) => `${name}=${escape(String(value), /[%\r\n:,]/g)}`,
    );
    return `::${severity} ${list.join(",")}::${escape(text, /[%\r\n]/g)}\n`;
  });
  return commands.join("") + formatSummary(input, { ...settings, colour: false });
}

function escape(text: string, characters: RegExp): string {
  return text.replace(characters, (character) => encodeURIComponent(character));
}
