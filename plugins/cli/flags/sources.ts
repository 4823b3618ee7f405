import type { Flags } from "../command.js";

export const passedOverFlag: Flags = {
  "passed-over": { help: "lists the files that a search passed over, each with the reason" },
};

export const sourceFlags: Flags = {
  config: {
    value: "FILE",
    option: "config",
    help: "a file of options, in YAML or as a JavaScript module (default: specsite.yaml, if it exists)",
  },
  "no-config": { option: "config", help: "reads no file of options" },
  "no-cache": { option: "cache", help: "works from nothing, and keeps nothing" },
  base: {
    value: "URI",
    multiple: true,
    help: "the standard's core URI; with several sources, give one for each, in order",
  },
  "site-url": {
    value: "URL",
    option: "siteUrl",
    help: "the address that the site is published at",
  },
  root: { value: "DIR", option: "root", help: "the folder that includes and images may not leave" },
  "identifiers-only": {
    option: "identifiersOnly",
    help: "withholds all text but identifiers, names and relations",
  },
  encoding: {
    value: "NAME",
    option: "encoding",
    help: "the code page of files that are not Unicode, such as windows-1250",
  },
  provisions: {
    value: "WHICH",
    choices: ["marked", "prose"],
    option: "provisions",
    help: "with prose, each paragraph with shall, should or may is an object",
  },
  "citation-style": {
    value: "STYLE",
    choices: ["nlm", "apa"],
    option: "citationStyle",
    help: "how citations that XML gives as fields are written",
  },
};
