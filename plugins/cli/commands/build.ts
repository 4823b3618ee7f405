import path from "node:path";
import { EXIT, wantsColour, type Command } from "../command.js";
import { restrainLargeHeap, tuneForRendering } from "../process-tuning.js";
import { siteFlags } from "../flags/site.js";
import { passedOverFlag } from "../flags/sources.js";
import { progressLine } from "../progress.js";

export const build: Command = {
  usage: "[SOURCE…]",
  summary: "validates, then writes the site",
  details: "If the sources have errors, it writes nothing and the last site stays as it was.",
  flags: {
    out: { value: "DIR", option: "out", help: "the output folder (default: _site)" },
    "keep-going": {
      option: "keepGoing",
      help: "publishes in spite of errors, shows them on the site, and exits with 0",
    },
    ...passedOverFlag,
    ...siteFlags,
    "edge-function": {
      option: "edgeFunction",
      help: "writes a Netlify edge function that answers each URI in JSON, JSON-LD and Turtle",
    },
    "relative-links": {
      option: "relativeLinks",
      help: "writes a site that opens from a disk, with no server",
    },
  },
  examples: [
    "content --site-url https://specs.example.org --out public",
    "standard.adoc --keep-going --compare origin/main",
  ],
  async run(invocation) {
    const { hasErrors, hasReport, loadProject } = await import("../../project.js");
    const { formatText } = await import("../../reports/text.js");
    const { stdout, stderr, cwd, flags } = invocation;
    const options = await invocation.options();
    const { DEFAULT_OUT, publish } = await import("../../build.js");
    options.store.persist(path.resolve(cwd, options.out ?? DEFAULT_OUT));
    const progress = progressLine(invocation);
    const project = await loadProject(options, true, (...step) => {
      restrainLargeHeap();
      progress.show(...step);
    }).finally(progress.clear);
    // A script may take any word on stderr for a fault.
    const output = hasReport(project) ? stderr : stdout;
    const colour = wantsColour(output, invocation);
    output.write(formatText(project, { cwd, colour, listsPassedOver: "passed-over" in flags }));
    if (hasErrors(project) && !options.keepGoing) {
      stderr.write("Nothing was written. --keep-going publishes in spite of errors.\n");
      return EXIT.failed;
    }
    const warn = (message: string): void => {
      progress.clear();
      invocation.warn(message);
    };
    tuneForRendering();
    const pages = await publish(project, options, { warn, onProgress: progress.show }).finally(
      progress.clear,
    );
    stdout.write(`Wrote ${pages} pages to ${options.out ?? DEFAULT_OUT}.\n`);
    return EXIT.fine;
  },
};
