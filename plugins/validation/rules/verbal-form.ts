import { wordsOf } from "../../model/html.js";
import { allParts, isStatement } from "../../model/object.js";
import type { RichText } from "../../model/text.js";
import type { Rule } from "../rule.js";
import { about, named } from "../messages.js";

const recommending = (verb: string): string =>
  `identifier: /rec/core/time\nstatement: Times ${verb} be in UTC.`;

const words = (pattern: string): RegExp =>
  new RegExp(`(?<![\\p{L}-])(?:${pattern})(?![\\p{L}-])`, "iu");

/** `binding` marks a requirement beyond doubt; `strict` is enough to clear one. */
const FORMS: Record<string, { binding: RegExp; strict: RegExp; loose: RegExp; shall: string }> = {
  en: {
    binding: words("shall"),
    strict: words("shall|must|required|mandatory"),
    // A month has a number beside it.
    loose: words("should|(?<!\\d )may(?! \\d)"),
    shall: "shall",
  },
  fr: {
    binding: words("doit|doivent"),
    strict: words("doit|doivent|devra|devront|obligatoires?"),
    loose: words("il convient|devrait|devraient|peut|peuvent"),
    shall: "doit",
  },
};

export const verbalForm: Rule = {
  id: "verbal-form",
  severity: "warning",
  summary:
    'A requirement only says "should" or "may", or a recommendation or permission says "shall".',
  details:
    "The rule reads the statement and its parts, without code and quotations. It knows English " +
    "and French, and takes a standard that states no `language` as English.",
  failing: { "more.yaml": recommending("SHALL") },
  passing: { "more.yaml": recommending("SHOULD") },
  check({ entries, spec }, report, { sources, lost }) {
    const language = (spec.meta.language ?? "en").toLowerCase().split(/[-_]/)[0]!;
    if (!Object.hasOwn(FORMS, language)) return;
    const forms = FORMS[language]!;
    for (const entry of entries) {
      if (!isStatement(entry.kind) || lost.isDamaged(entry)) continue;
      const { text, parts } = entry.object;
      const texts = [...(text ? [text] : []), ...allParts(parts).map((part) => part.text)];
      const isRequirement = entry.kind === "requirement";
      const wrong = isRequirement ? forms.loose : forms.binding;
      if (isRequirement && texts.some(({ html }) => forms.strict.test(html))) continue;
      const culprit = texts.find((each) => wrong.test(each.html) && wrong.test(proseOf(each)));
      if (!culprit) continue;
      const verb = wrong.exec(proseOf(culprit))![0].toLowerCase();
      report({
        rule: "verbal-form",
        message: isRequirement
          ? `The ${named(entry)} says "${verb}" and never "${forms.shall}".`
          : `The ${named(entry)} says "${verb}", which marks a requirement.`,
        ...about(entry, sources.find(culprit.at, wrong)),
        hint: "Change the verb, or the kind of the statement.",
      });
    }
  },
};

function proseOf({ html }: RichText): string {
  const prose = wordsOf(html.replace(/<(code|pre|q|blockquote)\b[^>]*>[^<]*/g, " "));
  return prose.replace(/"[^"]{0,80}"|“[^”]{0,80}”|«[^»]{0,80}»/g, " ");
}
