import type { Position } from "../../model/finding.js";
import type { ReadContext } from "../reader.js";
import { disguiseAnchor } from "./anchor-names.js";
import { parse, withLog, type LogEntry, type Preprocessor } from "./asciidoctor.js";
import { Budget } from "./budget.js";
import { LimitPassed } from "../limits.js";
import { Includes, splitLines } from "./includes.js";
import { InlineConverter } from "./inline-converter.js";
import { reportLostTitles } from "./lost-titles.js";
import { reportMarkupAsText } from "./markup-as-text.js";
import { meaningOf } from "./parser-log.js";
import { LineOrigins } from "./line-origins.js";
import type { Root } from "./tree.js";

export interface Parsed {
  root: Root;
  source: LineOrigins;
  converter: InlineConverter;
  budget: Budget;
}

type Attributes = Record<string, string | undefined>;

const AFTER_MARKER = /^(?:[=*.-]+|\d+\.|:[\w-]+:|[A-Z]+:|[^:]+:{2,5})[ \u00a0]+/;

/** Word processors and web pages leave non-breaking spaces where the markup needs plain ones. */
function withPlainSpaces(line: string): string {
  if (!line.includes("\u00a0")) return line;
  return line.replace(AFTER_MARKER, (lead) => lead.replaceAll("\u00a0", " "));
}

const DELIMITER = /^(?:--|([-=.*_+/])\1{3,}|[|,:!]={3,}|```.*)$/;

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
): Promise<void> {
  const source = new LineOrigins(start);
  const budget = new Budget();
  const includes = new Includes(context, source, budget);
  const converter = new InlineConverter();
  let charged = 0;
  let preprocessor: Preprocessor | undefined;

  const seen = new Set<string>();
  const listen = (entry: LogEntry): void => {
    const meaning = meaningOf(entry);
    if (!meaning) return;
    const cursor = entry.source_location ?? { path: "", lineno: 1 };
    const fromDirective = /preprocessor|^include/.test(entry.text);

    // A block in a list is read twice, and first found to be open at its second line.
    const opening =
      entry.text.startsWith("unterminated") && !DELIMITER.test(source.text(cursor.lineno));
    const at = fromDirective
      ? includes.originOf(cursor)
      : source.position(cursor.lineno - Number(opening));
    const key = `${meaning.message} ${at.file} ${at.line}`;
    if (!seen.has(key)) context.report({ ...meaning, at });
    seen.add(key);
  };

  return withLog(listen, async () => {
    try {
      const lines = splitLines(text);
      for (const line of lines) {
        charged++;
        budget.chargeLine(line);
      }
      const soft = Object.entries(attributes).map(([name, value]) => [`${name}@`, value]);
      const all = { ...Object.fromEntries(soft), ...FIXED_ATTRIBUTES };
      const root = await parse(lines, all, {
        budget,
        converter,
        follow: (reader) => includes.follow((preprocessor = reader)),
        include: (...directive) => includes.include(...directive),
        line(line, from) {
          source.add(line, includes.originOf(from));
          return disguiseAnchor(withPlainSpaces(line));
        },
      });
      reportLostTitles(root, source, context.report);
      reportMarkupAsText(root, source, includes, context);
      await use({ root, source, converter, budget });
    } catch (error) {
      if (!(error instanceof LimitPassed)) throw error;
      const at = error.at ?? includes.originOf(preprocessor ?? { path: "", lineno: charged });
      context.report({ rule: "limit", message: error.message, at });
    }
  });
}
