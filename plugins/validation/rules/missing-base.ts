import { isMetaFile } from "../../sources/formats.js";
import type { Rule } from "../rule.js";

export const missingBase: Rule = {
  id: "missing-base",
  severity: "warning",
  summary: "Nothing gives the standard a core URI, so its objects have paths but no URIs.",
  quotesNoText: true,
  failing: { "_meta.yaml": "title: Readings" },
  passing: { "_meta.yaml": "title: Readings\nbase: https://example.org/readings" },
  check({ baseMissing, spec }, report) {
    // A base that is stated and wrong, or that stands in a file that is lost, has its own finding.
    const mayBeUnread = isMetaFile(spec.at.file) || spec.objects.length === 0;
    const isWrong = spec.findings.some(
      ({ rule, at }) =>
        rule === "invalid-identifier" ||
        (rule === "syntax" && mayBeUnread && at.file === spec.at.file),
    );
    if (!baseMissing || isWrong) return;
    report({
      rule: "missing-base",
      message: "The standard has no base, so its objects have paths but no URIs.",
      at: spec.at,
      hint: 'Set "base" in _meta.yaml, or give --base or --site-url.',
    });
  },
};
