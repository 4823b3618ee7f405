import { EXIT, wantsColour, type Command } from "../command.js";
import { passedOverFlag, sourceFlags } from "../flags/sources.js";
import { validationFlags } from "../flags/validation.js";

const FORMAT_NAMES = ["text", "json", "sarif", "github"] as const;

export const check: Command = {
  usage: "[SOURCE…]",
  summary: "validates the sources",
  details: "It exits with 1 if there are errors. Warnings alone leave the exit code at 0.",
  flags: {
    format: { value: "FORMAT", choices: FORMAT_NAMES, help: "the form of the report" },
    ...passedOverFlag,
    ...sourceFlags,
    ...validationFlags,
  },
  examples: ["content", "standard.adoc --format github --rule verbal-form=off"],
  async run(invocation) {
    const { hasErrors, loadProject } = await import("../../project.js");
    const { FORMATS } = await import("../../reports/formats.js");
    const { stdout, cwd, flags } = invocation;
    const format = FORMATS[(flags.format ?? "text") as (typeof FORMAT_NAMES)[number]];
    const options = { ...(await invocation.options()), partOfSite: true };
    const project = await loadProject(options);
    const colour = wantsColour(stdout, invocation);
    stdout.write(format(project, { cwd, colour, listsPassedOver: "passed-over" in flags }));
    return hasErrors(project) ? EXIT.failed : EXIT.fine;
  },
};
