import { existsSync } from "node:fs";
import { EXIT, wantsColour, type Command } from "../command.js";
import { sourceFlags } from "../flags/sources.js";
import { validationFlags } from "../flags/validation.js";

export const lock: Command = {
  usage: "[SOURCE…]",
  summary: "records the published URIs and anchors in specsite.lock",
  details:
    'From then on, a URI that disappears is an error unless it is "moved" or "withdrawn". ' +
    "It only adds to the file. With --keep-numbers, all later runs keep the numbers too.",
  flags: {
    "keep-going": { option: "keepGoing", help: "records the URIs in spite of errors" },
    ...sourceFlags,
    ...Object.fromEntries(Object.entries(validationFlags).filter(([name]) => name !== "no-lock")),
  },
  examples: ["content --site-url https://specs.example.org", "content --keep-numbers"],
  async run(invocation) {
    const { hasErrors, loadProject } = await import("../../project.js");
    const { lockFileOf } = await import("../../sources/locked-sources.js");
    const { updateLock } = await import("../../permanence/update-lock.js");
    const { formatText } = await import("../../reports/text.js");
    const { counted } = await import("../../validation/messages.js");
    const { stdout, stderr, cwd } = invocation;
    const given = await invocation.options();
    const file = lockFileOf(given)!;
    const options = { ...given, lock: existsSync(file.path) && file.written, partOfSite: true };

    const project = await loadProject(options);
    if (hasErrors(project)) {
      stderr.write(formatText(project, { cwd, colour: wantsColour(stderr, invocation) }));
      if (!options.keepGoing) {
        stderr.write("Nothing was locked. --keep-going records the URIs in spite of errors.\n");
        return EXIT.failed;
      }
    }
    const { total, added, renumbered, anchors } = updateLock(file, project.register, options);
    stdout.write(`${file.written} holds ${counted(total, "URI")}, ${added} of them new.\n`);
    if (anchors > 0) stdout.write(`It also holds ${counted(anchors, "anchor")}.\n`);
    if (renumbered > 0) {
      stdout.write(
        `${counted(renumbered, "object")} changed number. --keep-numbers prevents that.\n`,
      );
    }
    if (project.register.standards.some(({ baseMissing }) => baseMissing)) {
      invocation.warn("Without a base or --site-url, only paths are recorded.");
    }
    return EXIT.fine;
  },
};
