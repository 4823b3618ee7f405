import { UsageError } from "../../model/finding.js";
import { EXIT, type Command } from "../command.js";
import { HOSTS, type HostName } from "../init/hosts.js";

export const init: Command = {
  usage: "[DIR]",
  summary: "sets a repository up, so that each pull request is checked and previewed",
  details:
    "It writes specsite.yaml with the standards that it finds, a baseline of today's findings, the lock file " +
    "and the host's files. Where it finds no standard, it writes a sample. It never changes a file that exists.",
  flags: {
    host: {
      value: "NAME",
      choices: Object.keys(HOSTS),
      help: "where the site and its previews are built (default: netlify)",
    },
  },
  examples: ["", "--host github", "my-standard"],
  async run(invocation) {
    const { positionals, flags } = invocation;
    if (positionals.length > 1) throw new UsageError("init takes one folder.");
    const { setUp } = await import("../init/index.js");
    await setUp(positionals[0] ?? ".", (flags.host ?? "netlify") as HostName, invocation);
    return EXIT.fine;
  },
};
