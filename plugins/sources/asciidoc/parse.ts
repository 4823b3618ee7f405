import { LimitPassed, type Position } from "../../model/finding.js";
import { Allowance } from "../liquid/allowance.js";
import type { ReadContext } from "../reader.js";
import { withLog } from "./asciidoctor.js";
import { reportLostTitles } from "./lost-titles.js";
import { reportMarkupAsText } from "./markup-as-text.js";
import { Reading, type Parsed } from "./reading.js";
import { Recovery } from "./recovery.js";
import type { Attributes } from "./tree.js";

/** A null value is one that the document cannot set. */
const FIXED_ATTRIBUTES = {
  "max-attribute-value-size": null,
  "attribute-missing": "skip",
  "attribute-undefined": "drop",
  tabsize: null,
  "source-indent": null,
};

/** Parses a text that starts at `start`, and gives it to `use`. Past a limit, it reports and stops. */
export function parseAsciidoc(
  text: string,
  start: Position,
  context: ReadContext,
  attributes: Attributes,
  use: (parsed: Parsed) => Promise<void>,
  allowance = new Allowance(),
): Promise<void> {
  const soft = Object.entries(attributes).map(([name, value]) => [`${name}@`, value]);
  const all = { ...Object.fromEntries(soft), ...FIXED_ATTRIBUTES };
  let reading = new Reading(start, context, allowance);

  return withLog(
    (entry) => reading.hear(entry),
    async () => {
      try {
        let root = await reading.parse(text, all);
        // A document in which every block closes is read as it is, however odd it looks.
        const recovery = reading.hasOpenBlock
          ? new Recovery(reading.source.lines, context.files)
          : undefined;
        if (recovery?.findings.length) {
          reading = new Reading(start, context, allowance, recovery);
          root = await reading.parse(text, all);
        }
        reading.release();
        const { source, includes, converter, budget, generation } = reading;
        reportLostTitles(root, source, context.report);
        reportMarkupAsText(root, includes);
        await use({ root, source, converter, budget, generation });
      } catch (error) {
        if (!(error instanceof LimitPassed)) throw error;
        reading.release();
        context.report({ rule: "limit", message: error.message, at: error.at ?? reading.position });
      }
    },
  );
}
