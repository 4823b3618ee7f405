import { EXIT, wantsColour, type Command } from "../command.js";
import { passedOverFlag, sourceFlags } from "../flags/sources.js";
import { validationFlags } from "../flags/validation.js";

const FORMAT_NAMES = ["text", "short", "json", "sarif", "github"] as const;

export const check: Command = {
  usage: "[SOURCE…]",
  summary: "validates the sources",
  details: "It exits with 1 if there are errors. Warnings alone leave the exit code at 0.",
  flags: {
    format: { value: "FORMAT", choices: FORMAT_NAMES, help: "the form of the report" },
    fix: { help: "mends in the sources what is certain, and lists each change" },
    ...passedOverFlag,
    ...sourceFlags,
    ...validationFlags,
  },
  examples: [
    "content",
    "content --fix --format short",
    "standard.adoc --format github --rule verbal-form=off",
  ],
  async run(invocation) {
    const { hasErrors, loadProject } = await import("../../project.js");
    const { FORMATS } = await import("../../reports/formats.js");
    const { applyFixes } = await import("../../fixes/index.js");
    const { stdout, cwd, flags } = invocation;
    const format = FORMATS[(flags.format ?? "text") as (typeof FORMAT_NAMES)[number]];
    const options = { ...(await invocation.options()), partOfSite: true };
    options.store.persist();
    // A baseline that is written records only what is left after the fixes.
    const trial = options.writeBaseline
      ? { ...options, baseline: undefined, writeBaseline: false }
      : options;
    const fixed = flags.fix ? await applyFixes(() => loadProject(trial)) : undefined;
    const project = fixed && trial === options ? fixed.project : await loadProject(options);
    const colour = wantsColour(stdout, invocation);
    const settings = { cwd, colour, listsPassedOver: "passed-over" in flags };
    const input = { ...project, attempts: fixed?.attempts };
    stdout.write(format(input, settings));
    if (flags.format === "json" || flags.format === "sarif") {
      const { describeAttempts } = await import("../../reports/attempts.js");
      invocation.stderr.write(describeAttempts(input, settings));
    }
    return hasErrors(project) ? EXIT.failed : EXIT.fine;
  },
};
