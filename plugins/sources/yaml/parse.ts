import {
  isAlias,
  isMap,
  isScalar,
  isSeq,
  visit,
  type Document,
  type ParsedNode,
  type YAMLError,
  type YAMLMap,
} from "yaml";
import { LimitPassed, type Finding, type Position, type Report } from "../../model/finding.js";
import { LIMITS } from "../limits.js";
import { Lines } from "../lines.js";
import { findingOf } from "../unreadable.js";
import { itemsOf, type Data, type Field } from "./data.js";
import { documentsOf, TOO_DEEP } from "./documents.js";

/**
 * Each document of a YAML text that starts at `start`. One that does not parse is left out.
 * `asRuby` marks the plain scalars, and lets the last of two equal keys count.
 */
export function parseYaml(
  text: string,
  start: Position,
  report: Report,
  { asRuby = false } = {},
): Data[] {
  // Word processors and web pages leave non-breaking spaces in indentation and after a colon.
  // A template gets those that start a line of a text, as in Ruby.
  const plain = (lead: string): string =>
    asRuby && !/[:-]/.test(lead) ? lead : lead.replace(/\u00a0/g, " ");
  const source = text.includes("\u00a0")
    ? text.replace(/^[ \u00a0-]*(?:[\w-]+:[ \u00a0]+)?/gm, plain)
    : text;
  const lines = new Lines(source, start);
  const read: Data[] = [];
  // One for all documents, so that the limit on aliases holds for the file.
  const converter = new Converter(lines, report, asRuby);
  try {
    for (const document of documentsOf(lines)) {
      // After a fault in its structure the parser is lost, and what more it says is about the same.
      const [first] = document.errors;
      if (first) report(syntaxFault(first, document, lines));
      else if (document.contents) read.push(converter.document(document.contents));
    }
  } catch (error) {
    report(findingOf(error, lines.positionOf(0)));
  }
  return read;
}

const HINTS: Partial<Record<YAMLError["code"], string>> = {
  BLOCK_AS_IMPLICIT_KEY: 'If the text holds ": ", put it in quotes, or start it with "|".',
  TAB_AS_INDENT: "Indent with spaces.",
  BAD_SCALAR_START: 'Put the text in quotes, or start it with "|" on a line of its own.',
  MULTILINE_IMPLICIT_KEY: "Check the indentation, and that each key ends in a colon and a space.",
};

function syntaxFault(first: YAMLError, document: Document.Parsed, lines: Lines): Finding {
  const at = lines.positionOf(openingOf(document, first, lines.text) ?? first.pos[0]);
  const cause = first.message.split("\n")[0]!.replace(/: ".*$/, "");
  return { rule: "syntax", message: `Invalid YAML: ${cause}.`, at, hint: HINTS[first.code] };
}

/** The library reports an unclosed quote or bracket where it gave up, which may be far away. */
function openingOf(document: Document.Parsed, error: YAMLError, text: string): number | undefined {
  const closer = /(?:Missing closing |end with a )(["'\]}])/.exec(error.message)?.[1];
  if (!closer) return undefined;
  const opener = { "]": "[", "}": "{" }[closer] ?? closer;
  let opening: number | undefined;
  visit(document, {
    Node(_key, { range }) {
      if (!range || text[range[0]] !== opener || range[0] > error.pos[0]) return;
      if (text[range[1] - 1] !== closer || range[1] >= error.pos[0]) opening = range[0];
    },
  });
  return opening;
}

const NO_MERGE = {
  rule: "syntax",
  message: 'What follows "<<" is no set of keys, so nothing is merged.',
  hint: 'Put "*" before the name of an anchor.',
  harmless: true,
};

interface Anchored {
  data: Data;
  values: number;
  characters: number;
  depth: number;
}

class Converter {
  readonly #anchored = new Map<string, Anchored>();
  readonly #seen = { values: 0, characters: 0, depth: 0 };
  readonly #repeated = { values: 0, characters: 0 };

  constructor(
    readonly lines: Lines,
    readonly report: Report,
    readonly asRuby: boolean,
  ) {}

  document(contents: ParsedNode): Data {
    this.#anchored.clear();
    this.#seen.depth = 0;
    return this.convert(contents, 0, 0);
  }

  /** `offset` places a value that is absent. */
  convert(node: ParsedNode | null, offset: number, depth: number): Data {
    const at = this.lines.positionOf(node?.range[0] ?? offset);
    if (depth > LIMITS.nesting) throw new LimitPassed(TOO_DEEP, at);
    if (!node) return { type: "text", value: "", at, ...(this.asRuby && { isPlain: true }) };
    if (isAlias(node)) return this.#repeat(node.source, at, depth);

    const seen = this.#seen;
    const { values, characters } = seen;
    seen.values++;
    seen.depth = Math.max(seen.depth, depth);
    let data: Data;
    if (isSeq(node)) {
      const items = node.items.map((item) => this.convert(item, node.range[0], depth + 1));
      data = { type: "list", items, at };
    } else if (isMap(node)) {
      data = { type: "map", fields: this.#fields(node, depth), at };
    } else {
      const written = node.source ?? "";
      const isNull = node.type === "PLAIN" && (written === "~" || written === "null");
      seen.characters += written.length;
      data = { type: "text", value: isNull ? "" : written, at };
      if (this.asRuby) data.isPlain = node.type === "PLAIN" && !node.tag?.endsWith(":str");
    }
    if (node.anchor) {
      const size = { values: seen.values - values, characters: seen.characters - characters };
      this.#anchored.set(node.anchor, { data, ...size, depth: seen.depth - depth });
    }
    return data;
  }

  #fields(node: YAMLMap.Parsed, depth: number): Field[] {
    const fields = new Map<string, Field>();
    const merged: Field[][] = [];
    for (const pair of node.items) {
      const offset = pair.key?.range[0] ?? node.range[0];
      const at = this.lines.positionOf(offset);
      const value = this.convert(pair.value, offset, depth + 1);
      if (!isScalar(pair.key)) {
        const hint = 'If the text starts with "{" or "[", put it in quotes.';
        this.report({ rule: "syntax", message: "Invalid YAML: a key must be text.", at, hint });
        continue;
      }
      const key = (pair.key.source ?? "").trim();
      const first = fields.get(key);
      if (key === "<<") {
        for (const item of itemsOf(value)) {
          if (item.type === "map") merged.push(item.fields);
          else this.report({ ...NO_MERGE, at: item.at });
        }
        continue;
      }
      if (first) {
        const related = [{ message: "It is first given here.", at: first.at }];
        const twice = { rule: "syntax", message: `The key "${key}" is given twice.`, at, related };
        this.report(this.asRuby ? { ...twice, harmless: true } : twice);
      }
      if (this.asRuby) fields.set(key, { key, at, value, isPlain: pair.key.type === "PLAIN" });
      else if (!first) fields.set(key, { key, at, value });
    }
    for (const field of merged.flat()) if (!fields.has(field.key)) fields.set(field.key, field);
    return [...fields.values()];
  }

  #repeat(name: string, at: Position, depth: number): Data {
    const anchored = this.#anchored.get(name);
    if (!anchored) {
      const message = `Invalid YAML: the alias "*${name}" has no anchor before it.`;
      this.report({ rule: "syntax", message, at, hint: "If it is text, put it in quotes." });
      return { type: "text", value: `*${name}`, at };
    }
    for (const count of [this.#seen, this.#repeated]) {
      count.values += anchored.values;
      count.characters += anchored.characters;
    }
    this.#seen.depth = Math.max(this.#seen.depth, depth + anchored.depth);
    if (depth + anchored.depth > LIMITS.nesting) throw new LimitPassed(TOO_DEEP, at);
    const { values, characters } = this.#repeated;
    if (values > LIMITS.aliasValues || characters > LIMITS.aliasCharacters) {
      const limit = `${LIMITS.aliasValues} values or ${LIMITS.aliasCharacters} characters`;
      throw new LimitPassed(`The aliases of this file repeat more than the limit of ${limit}.`, at);
    }
    return anchored.data;
  }
}
