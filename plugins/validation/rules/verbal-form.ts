import type { Position } from "../../model/finding.js";
import { isStatement } from "../../model/kinds.js";
import { allParts } from "../../model/object.js";
import type { RichText } from "../../model/text.js";
import { proseOf, verbalFormsOf } from "../../model/verbal-forms.js";
import { recommending } from "../examples.js";
import type { Rule } from "../rule.js";
import { about, named } from "../messages.js";

export const verbalForm: Rule = {
  id: "verbal-form",
  severity: "warning",
  summary:
    'A requirement only says "should" or "may", or a recommendation or permission says "shall".',
  details:
    "The rule reads the statement and its parts, without code, notes and quotations. It knows " +
    "English, French, German and Spanish. A standard that states no `language` has that of " +
    "`--language`, or else English.",
  failing: recommending({ statement: "Times SHALL be in UTC." }),
  passing: recommending({}),
  check({ entries, spec }, report, { sources, language }) {
    const forms = verbalFormsOf(spec.meta.language ?? language);
    if (!forms) return;
    for (const entry of entries) {
      if (!isStatement(entry.kind)) continue;
      const { text, parts } = entry.object;
      const texts = [...(text ? [text] : []), ...allParts(parts).map((part) => part.text)];
      const isRequirement = entry.kind === "requirement";
      const found = firstUse(
        texts,
        isRequirement ? [forms.recommendation, forms.permission] : [forms.requirement],
      );
      if (!found || (isRequirement && firstUse(texts, [forms.requirement, forms.alsoBinding])))
        continue;
      report({
        message: isRequirement
          ? `The ${named(entry)} says "${found.verb}" and never "${forms.usual[0]}".`
          : `The ${named(entry)} says "${found.verb}", which marks a requirement.`,
        ...about(entry, sources.find(found.at, found.form)),
        hint: "Change the verb, or the kind of the statement.",
      });
    }
  },
};

/** The first of some verbal forms in what the texts say themselves. */
function firstUse(
  texts: RichText[],
  forms: RegExp[],
): { verb: string; form: RegExp; at: Position } | undefined {
  for (const { html, at } of texts) {
    if (!forms.some((form) => form.test(html))) continue;
    const prose = proseOf(html);
    const [form] = forms
      .filter((each) => each.test(prose))
      .sort((a, b) => prose.search(a) - prose.search(b));
    if (form) return { verb: form.exec(prose)![0].toLowerCase(), form, at };
  }
  return undefined;
}
