import { UsageError } from "../../model/finding.js";
import { EXIT, wantsColour, type Command } from "../command.js";
import { historyFlags } from "../flags/history.js";
import { pagesFlags } from "../flags/pages.js";
import { sourceFlags } from "../flags/sources.js";
import { validationFlags } from "../flags/validation.js";

export const pdf: Command = {
  usage: "[SOURCE…] --out FILE",
  summary: "prints a standard to a PDF, with page numbers in its contents",
  details:
    "It needs Chrome, Edge or Chromium, and two packages: playwright-core and @cantoo/pdf-lib.",
  flags: {
    out: { value: "FILE", help: "the file to write" },
    standard: {
      value: "NAME",
      help: "which of several to print: its reference number or core URI",
    },
    paper: { value: "SIZE", choices: ["a4", "letter"], help: "the paper (default: a4)" },
    browser: { value: "FILE", help: "the browser's program (default: one that is installed)" },
    "keep-going": { help: "prints in spite of errors" },
    ...sourceFlags,
    ...validationFlags,
    ...pagesFlags,
    ...historyFlags,
  },
  examples: ["standard.adoc --out standard.pdf", 'content --standard "EXB 7:2026" --out exb-7.pdf'],
  async run(invocation) {
    const { stdout, stderr, cwd, flags, warn } = invocation;
    const { out, standard, paper = "a4", browser } = flags as Record<string, string | undefined>;
    if (!out?.toLowerCase().endsWith(".pdf")) {
      throw new UsageError("Name the file to write: --out FILE.pdf.");
    }
    const { loadLibraries } = await import("../../pdf/libraries.js");
    const libraries = loadLibraries(cwd);
    const { hasErrors, hasReport, loadProject } = await import("../../project.js");
    const options = await invocation.options();
    const project = await loadProject(options);
    if (hasReport(project)) {
      const { formatText } = await import("../../reports/text.js");
      stderr.write(formatText(project, { cwd, colour: wantsColour(stderr, invocation) }));
    }
    if (hasErrors(project) && !flags["keep-going"] && !options.keepGoing) {
      stderr.write("Nothing was written. --keep-going prints in spite of errors.\n");
      return EXIT.failed;
    }
    const { writePdf } = await import("../../pdf/index.js");
    const pages = await writePdf(project, options, {
      out,
      standard,
      paper,
      browser,
      libraries,
      warn,
    });
    stdout.write(`Wrote ${pages} pages to ${out}.\n`);
    return EXIT.fine;
  },
};
