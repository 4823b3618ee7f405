import type { Flags } from "../command.js";

export const historyFlags: Flags = {
  "history-style": {
    value: "STYLE",
    choices: ["ogc", "nist"],
    option: "historyStyle",
    help: "the form of the revision-history table (default: ogc)",
  },
  publisher: {
    value: "NAME",
    option: "publisher",
    help: "leaves the changes of other publishers out of a joint standard's history",
  },
  "release-tag": {
    value: "TAG",
    multiple: true,
    option: "releaseTags",
    toOption: (values) => values.flatMap((value) => value.split(",")),
    help: "a git tag, or a pattern such as 'v*': the history gains what each release changed",
  },
  compare: {
    value: "REF",
    option: "compare",
    help: "makes a preview, with the changes since the merge base with a git revision",
  },
  "no-compare": { option: "compare", help: "lists no changes, even in a pull request" },
  preview: { option: "preview", help: "gives pages the preview banner and noindex" },
  "no-preview": { option: "preview", help: "leaves out the preview banner and noindex" },
};
