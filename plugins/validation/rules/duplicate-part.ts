import type { Part } from "../../model/object.js";
import type { Entry } from "../../model/register.js";
import type { Rule } from "../rule.js";
import { about, named, quote } from "../messages.js";

const lettered = (letter: string): string =>
  "::: recommendation /rec/core/time\n::: part A\nTimes SHOULD be in UTC.\n:::\n" +
  `::: part ${letter}\nDates SHOULD have a year.\n:::\n:::`;

export const duplicatePart: Rule = {
  id: "duplicate-part",
  severity: "warning",
  summary: "Two parts or steps of one object have the same letter or number.",
  details: "A citation such as “Requirement 1 A” could mean either, and a link leads to the first.",
  quotesNoText: true,
  failing: { "text.md": lettered("A") },
  passing: { "text.md": lettered("B") },
  check({ entries }, report) {
    const check = (entry: Entry, noun: string, parts: readonly Part[], outer: string): void => {
      const seen = new Map<string, Part>();
      for (const part of parts) {
        const first = seen.get(part.label!);
        if (!first) seen.set(part.label!, part);
        else {
          report({
            message: `The ${named(entry)} has a second ${noun} ${quote(outer + part.label)}.`,
            ...about(entry, part.text.at),
            related: [{ message: "The first is here.", at: first.text.at }],
          });
        }
        if (part.parts.length > 0) check(entry, noun, part.parts, `${outer}${part.label}.`);
      }
    };
    for (const entry of entries) {
      const { parts, steps } = entry.object;
      if (parts.length > 0) check(entry, "part", parts, "");
      if (steps.length > 0) check(entry, "step", steps, "");
    }
  },
};
