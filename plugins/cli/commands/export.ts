import { EXPORT_FORMATS, FORMAT_NAMES, type FormatName } from "../../exports/formats.js";
import { UsageError } from "../../model/finding.js";
import { EXIT, wantsColour, type Command, type Invocation } from "../command.js";
import { sourceFlags } from "../flags/sources.js";

export const exportCommand: Command = {
  usage: "SOURCE --to FORMAT --out FILE",
  summary: "converts a standard to another format",
  details:
    "It warns of what the format cannot hold, and copies images to a folder beside the file.\n" +
    "It does not validate: a reference that leads nowhere is written as it is.",
  flags: {
    to: {
      value: "FORMAT",
      choices: FORMAT_NAMES,
      help: "the format (default: by the ending of --out)",
    },
    out: { value: "FILE", help: "the file to write" },
    "include-hidden": { help: "also writes the text that hide_fields withholds" },
    "keep-going": { help: "writes what could be read, even if some of the source could not" },
    ...sourceFlags,
  },
  examples: [
    "standard.adoc --to markdown --out standard/index.md",
    "content/weather --to xlsx --out weather.xlsx",
  ],
  async run(invocation) {
    const { flags, stdout, stderr, cwd, warn } = invocation;
    const { format, out } = destinationOf(invocation);
    const { hasErrors, loadProject } = await import("../../project.js");
    const options = await invocation.options();
    const project = await loadProject(options, false);
    if (project.findings.length > 0) {
      const { formatText } = await import("../../reports/text.js");
      stderr.write(formatText(project, { cwd, colour: wantsColour(stderr, invocation) }));
    }
    if (hasErrors(project) && !flags["keep-going"]) {
      stderr.write("Nothing was written. --keep-going writes what could be read.\n");
      return EXIT.failed;
    }
    const { exportFile } = await import("../../exports/file.js");
    const count = await exportFile(project, {
      format,
      out,
      cwd,
      includeHidden: flags["include-hidden"] === true,
      publisher: options.publisher,
      warn,
    });
    stdout.write(`Wrote ${count} ${count === 1 ? "object" : "objects"} to ${out}.\n`);
    return EXIT.fine;
  },
};

function destinationOf({ positionals, flags }: Invocation): { format: FormatName; out: string } {
  const { out, to } = flags;
  if (positionals.length === 0) throw new UsageError("Name the standard to convert: SOURCE.");
  if (typeof out !== "string") throw new UsageError("Name the file to write: --out FILE.");
  const format =
    to ?? FORMAT_NAMES.find((name) => out.toLowerCase().endsWith(EXPORT_FORMATS[name].ending));
  if (format) return { format: format as FormatName, out };
  throw new UsageError(`Name the format with --to. Expected one of: ${FORMAT_NAMES.join(", ")}.`);
}
