import type { Finding } from "../../model/finding.js";
import { decodePath } from "../../model/identifiers.js";
import { pagePath } from "../../model/paths.js";
import { recommending } from "../examples.js";
import { about, named, quote } from "../messages.js";
import type { Rule } from "../rule.js";
import { checkTypography } from "../typography.js";

const NAMES: [pattern: RegExp, consequence: string][] = [
  [/[#?]/, "Netlify will refuse the whole deploy, as it takes no # or ? in a name"],
  [
    /[:*<>|"]/,
    "Windows cannot make it, and GitHub's upload-artifact will refuse a site that is not in an archive",
  ],
  [/^(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$)/i, "Windows keeps that name for a device"],
  [/[. ]$/, "Windows drops the dot or space at its end"],
];

export const unportableIdentifier: Rule = {
  id: "unportable-identifier",
  severity: "warning",
  summary: "An identifier has characters that nobody types, or that some hosts or systems refuse.",
  details:
    "Word processors leave curly quotes, dashes, ligatures and full-width forms, which can also " +
    "make a reference free text; letters of any script are fine. " +
    "Netlify refuses a whole deploy for one `%23` or `%3F`: if you publish there, make this rule an " +
    "error. Windows refuses a colon, a name such as `aux` or `con`, and a dot at the end. " +
    "Each folder is reported once.",
  quotesNoText: true,
  failing: recommending({ identifier: "/rec/core/dc:date" }),
  passing: recommending({ identifier: "/rec/core/dc-date" }),
  check(standard, report, { register, permanence, sources }) {
    checkTypography(standard, report, sources);
    const seen = new Set<string>();
    const check = (path: string, owner: () => string, place: Pick<Finding, "at">): void => {
      let folder = "";
      for (const name of decodePath(path).split("/")) {
        folder += `${name}/`;
        const consequence = NAMES.find(([pattern]) => pattern.test(name))?.[1];
        if (!consequence || seen.has(folder)) continue;
        seen.add(folder);
        report({
          message: `The ${owner()} needs a folder named ${quote(name)}: ${consequence}.`,
          hint: "Choose another identifier before it is published.",
          ...place,
        });
      }
    };
    check(standard.path, () => `standard ${quote(standard.uri)}`, { at: standard.spec.at });
    for (const entry of standard.allEntries) {
      if (entry.path) check(entry.path, () => named(entry), about(entry));
    }
    for (const { uri, notice } of permanence.retired()) {
      if (notice.standard !== standard) continue;
      check(pagePath(uri, register.siteUrl), () => `former URI ${quote(uri)}`, { at: notice.at });
    }
  },
};
