import { holds } from "../../model/html.js";
import { kindName, type Part, type Relation } from "../../model/object.js";
import type { Entry } from "../../model/register.js";
import { labelledText } from "../../model/link-labels.js";
import type { RichText } from "../../model/text.js";
import { COLUMNS, CONTINUED, type ColumnName } from "../../sources/spreadsheet/columns.js";
import type { ExportContext, Mention } from "../export-context.js";
import { indent } from "../markdown/blocks.js";
import { classificationLine, fieldMarkdown, mentionLine } from "../markdown/field.js";

export interface Column {
  name?: ColumnName;
  heading: string;
  /** One for each object. */
  cells: string[];
}

/** These are there to be filled in. The others appear only where the standard uses them. */
const ALWAYS: ReadonlySet<string> = new Set(
  "kind identifier number name class text parts subject targets dependencies purpose method".split(
    " ",
  ),
);

// Excel refuses a cell of more than 32,767 characters.
const LONGEST_CELL = 32_000;

/** One row for each object. */
export function columnsOf(exporting: ExportContext): Column[] {
  return exporting.once(allColumns, allColumns);
}

function allColumns(exporting: ExportContext): Column[] {
  const { entries } = exporting.standard;
  const writers = new CellWriter(exporting).byColumn();
  const known = (Object.keys(COLUMNS) as ColumnName[]).map((name): Column => ({
    name,
    heading: COLUMNS[name][0],
    cells: entries.map((entry) => writers[name]?.(entry) ?? ""),
  }));
  const unknown = new Map<string, string[]>();
  entries.forEach(({ object, standard }, row) => {
    for (const { name, value } of object.unknownFields) {
      const cells = unknown.get(name) ?? entries.map(() => "");
      cells[row] = `${cells[row]}\n\n${labelledText(standard, value)}`.trim();
      unknown.set(name, cells);
    }
  });
  return [
    ...known.filter(({ name, cells }) => ALWAYS.has(name!) || cells.some(Boolean)),
    ...[...unknown].map(([heading, cells]) => ({ heading, cells })),
  ].flatMap(splitLong);
}

function splitLong(column: Column): Column[] {
  if (column.cells.every((cell) => cell.length <= LONGEST_CELL)) return [column];
  const pieces = column.cells.map((cell) => cell.match(/.{1,16000}/gsu) ?? []);
  const count = pieces.reduce((most, { length }) => Math.max(most, length), 0);
  return Array.from({ length: count }, (_, index) => ({
    name: column.name,
    heading: column.heading + (index > 0 ? CONTINUED : ""),
    cells: pieces.map((own) => own[index] ?? ""),
  }));
}

class CellWriter {
  constructor(readonly exporting: ExportContext) {}

  byColumn(): Partial<Record<ColumnName, (entry: Entry) => string | undefined>> {
    const { exporting } = this;
    const rows = new Map(exporting.standard.entries.map((entry, row) => [entry, row]));
    const lines = (mentions: Mention[]): string => mentions.map(mentionCell).join("\n");
    const relation = (name: Relation) => (entry: Entry) => lines(exporting.mentions(entry, name));
    const inRowOrder = ({ members }: Entry): boolean =>
      members.every((member, at) => at === 0 || rows.get(members[at - 1]!)! < rows.get(member)!);
    return {
      kind: ({ object }) => kindName(object),
      identifier: ({ identifier }) => identifier,
      number: ({ number }) => number,
      name: ({ object }) => object.name,
      class: (entry) => lines(exporting.classesOf(entry)),
      text: ({ object }) => this.#text(object.text),
      parts: ({ object }) => this.#parts(object.parts, "").join("\n"),
      conditions: ({ object }) => this.#texts(object.conditions),
      subject: ({ object }) => object.subject,
      targets: relation("targets"),
      dependencies: relation("dependencies"),
      purpose: ({ object }) => this.#text(object.purpose),
      method: ({ object }) => this.#text(object.method),
      steps: ({ object }) => this.#parts(object.steps, "").join("\n"),
      guidance: ({ object }) => this.#texts(object.guidance),
      examples: ({ object }) => this.#texts(object.examples),
      description: ({ object }) => this.#text(object.description),
      indirectDependencies: relation("indirectDependencies"),
      implements: relation("implements"),
      // The Class column tells membership. This one adds what that cannot tell.
      members: (entry) =>
        lines(inRowOrder(entry) ? exporting.outsideMembers(entry) : exporting.membersOf(entry)),
      references: relation("references"),
      testType: ({ object }) => object.testType,
      methodType: ({ object }) => object.methodType,
      abstract: ({ object, kind }) => (kind !== "test" && object.abstract ? "true" : ""),
      classification: ({ object }) =>
        object.classification
          .map((each) => classificationLine(each) ?? [each.tag ?? [], each.value].flat().join(": "))
          .join("\n"),
      source: ({ object }) => object.source,
    };
  }

  /** The cell wraps its lines itself. One line that starts with a sign is read as text. */
  #text(text: RichText | undefined): string {
    if (!text) return "";
    const isWrapped = text.html.includes("\n") && !holds(text.html, "pre");
    const flowing = isWrapped ? { ...text, html: text.html.replaceAll("\n", " ") } : text;
    const markdown = fieldMarkdown(this.exporting, flowing);
    if (markdown.includes("\n")) return markdown;
    if (markdown.startsWith(">")) return `${markdown}\n>`;
    return markdown.replace(/^- /, "* ").replace(/^\\(?=[-+](?: |$)|[>#])/, "");
  }

  #texts(texts: RichText[]): string {
    const items = texts.map((text) => this.#text(text));
    if (items.length === 1 && !items[0]!.startsWith("(1)")) return items[0]!;
    return items.map((item, index) => `(${index + 1}) ${indent(item, "    ")}`).join("\n");
  }

  #parts(parts: Part[], outer: string): string[] {
    return parts.flatMap(({ label, anchor, text, parts: inner }) => {
      const labels = `${outer}(${label!.replace(/[\s()]+/g, "-")})`;
      const line = `${labels}${anchor ? ` {#${anchor}}` : ""} ${indent(this.#text(text), "    ")}`;
      return [line.trimEnd(), ...this.#parts(inner, labels)];
    });
  }
}

/** A comma in a URI must not be taken for the end of it. */
function mentionCell(mention: Mention): string {
  const { target, html } = mention;
  const splits = html === undefined && /[,;](?:\/|https?:|$)/.test(target!) && !/\s/.test(target!);
  return splits ? `[${target}](${target})` : mentionLine(mention);
}
