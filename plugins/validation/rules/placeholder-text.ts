import type { Position } from "../../model/finding.js";
import { without, wordsOf } from "../../model/html.js";
import type { AnyEntry } from "../../model/register.js";
import { recommending } from "../examples.js";
import type { Rule } from "../rule.js";
import { textsIn } from "../texts.js";
import { named, quote } from "../messages.js";

const MARKS =
  /\b(?:TODO|TBD|TBC|FIXME|[Ll]orem ipsum)\b|(?<!\?)\?\?\?(?!\?)|(?:&lt;|[<[])[Ii]nsert [^<>[\]&]{1,60}/;
const WHOLE =
  /^(?:todo|tbd|tbc|x{3,}|to be (?:done|defined|determined|written|completed|added))\.?$/i;

export const placeholderText: Rule = {
  id: "placeholder-text",
  severity: "warning",
  summary: "A text still holds a placeholder, such as TODO or TBD.",
  details: "Code is left alone.",
  failing: recommending({ statement: "Times SHOULD be in TBD." }),
  passing: recommending({}),
  check(standard, report, { sources }) {
    const check = (prose: string, from: Position, entry?: AnyEntry): void => {
      const found = (MARKS.exec(prose) ?? WHOLE.exec(prose))?.[0];
      if (!found) return;
      const pattern = new RegExp(found.replace(/^[<[]/, "").replace(/[^\w ]/g, "."));
      report({
        message: `The ${entry ? named(entry) : "text"} holds the placeholder ${quote(found)}.`,
        at: sources.find(from, found === "???" ? /\?\?\?/ : pattern, entry ? 40 : 400),
        identifier: entry?.identifier || undefined,
      });
    };
    for (const entry of standard.entries) check(entry.object.name ?? "", entry.object.at, entry);
    for (const { text, entry } of textsIn(standard)) {
      if (text.html.length > 40 && !MARKS.test(text.html)) continue;
      check(wordsOf(without(text.html, "code, pre", " code ")), text.at, entry);
    }
  },
};
