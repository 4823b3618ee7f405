import type { Changes } from "../../diff/changes.js";
import { UsageError } from "../../model/finding.js";
import { EXIT, wantsColour, type Command, type Invocation } from "../command.js";
import { sourceFlags } from "../flags/sources.js";
import { validationFlags } from "../flags/validation.js";

export const diff: Command = {
  usage: "OLD NEW",
  summary: "compares two revisions of a standard, field by field",
  details:
    "OLD and NEW are files or folders, in any format. With --compare, give the present sources instead.",
  flags: {
    format: {
      value: "FORMAT",
      choices: ["text", "markdown", "json"],
      help: "the form of the report (default: text)",
    },
    compare: {
      value: "REF",
      mayStandAlone: true,
      help: "compares the sources with their merge base with a git revision (default: the base branch)",
    },
    "keep-going": { help: "compares what can be read of sources that do not parse" },
    ...sourceFlags,
    language: validationFlags.language!,
    rule: validationFlags.rule!,
    external: validationFlags.external!,
  },
  examples: [
    "edition-1/standard.adoc edition-2/standard.adoc",
    "content --compare origin/main --format markdown",
  ],
  async run(invocation) {
    const { flags, stdout, stderr } = invocation;
    const all = await changesOf(invocation);
    const faults = all.flatMap((changes) => changes.faults);
    if (faults.length > 0 && !flags["keep-going"]) {
      const { onOneLine } = await import("../../diff/report/phrases.js");
      for (const { place, message } of faults)
        stderr.write(`${onOneLine(`${place}: ${message}`)}\n`);
      stderr.write(
        "The sources do not parse, so a comparison would mislead. Correct them, or add --keep-going.\n",
      );
      return EXIT.failed;
    }
    if (flags.format === "json") {
      stdout.write((await import("../../diff/report/json.js")).formatJson(all));
    } else if (flags.format === "markdown") {
      stdout.write((await import("../../diff/report/markdown.js")).formatMarkdown(all));
    } else {
      const { formatText } = await import("../../diff/report/text.js");
      stdout.write(formatText(all, wantsColour(stdout, invocation)));
    }
    return EXIT.fine;
  },
};

async function changesOf({ flags, positionals, options, warn }: Invocation): Promise<Changes[]> {
  if (flags.compare) {
    const { compareWithRevision } = await import("../../preview/changes.js");
    const given = await options();
    const revision = typeof flags.compare === "string" ? flags.compare : given.compare;
    return compareWithRevision(given, revision || undefined, warn);
  }
  if (positionals.length !== 2) {
    throw new UsageError(
      "diff takes two sources, the old and the new, or --compare with a git revision.",
    );
  }
  const { compareSources } = await import("../../diff/two-sources.js");
  return compareSources(await options());
}
