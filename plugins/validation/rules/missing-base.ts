import { rivalBases } from "../../model/base.js";
import { isMetaFile } from "../../sources/text-names.js";
import { quote } from "../messages.js";
import type { Rule } from "../rule.js";

const MOST_RIVALS = 4;

export const missingBase: Rule = {
  id: "missing-base",
  severity: "warning",
  summary: "Nothing gives the standard a core URI, so its objects have paths but no URIs.",
  details:
    "It also warns where absolute identifiers disagree, so that what they share stops short of their version.",
  quotesNoText: true,
  failing: { "_meta.yaml": "title: Readings" },
  passing: { "_meta.yaml": "title: Readings\nbase: https://example.org/readings" },
  check({ baseMissing, spec, uri }, report) {
    // A base that is stated and wrong, or that stands in a file that is lost, has its own finding.
    const mayBeUnread = isMetaFile(spec.at.file) || spec.objects.length === 0;
    const isWrong = spec.findings.some(
      ({ rule, at }) =>
        rule === "invalid-identifier" ||
        (rule === "syntax" && mayBeUnread && at.file === spec.at.file),
    );
    if (isWrong) return;
    const rivals = rivalBases(spec, uri)
      .slice(0, MOST_RIVALS)
      .map(({ base, count }) => `${base} (${count})`);
    if (rivals.length > 0) {
      report({
        message: `The identifiers disagree about the base, and share only ${quote(uri)}. The most frequent start with ${rivals.join(", ")}.`,
        at: spec.at,
        hint: 'Correct the identifiers, or name the base with "base" in _meta.yaml or with --base.',
      });
    }
    if (!baseMissing) return;
    report({
      message: "The standard has no base, so its objects have paths but no URIs.",
      at: spec.at,
      hint: 'Set "base" in _meta.yaml, or give --base or --site-url.',
    });
  },
};
