import { holds } from "../../model/html.js";
import { fieldsInOrder, isEmpty, type Field } from "../../model/fields.js";
import { kindName } from "../../model/kinds.js";
import { labelledParts, type Part, type Relation } from "../../model/object.js";
import type { Entry } from "../../model/register.js";
import { labelledText } from "../../model/link-labels.js";
import type { RichText } from "../../model/text.js";
import { nameList, remembered } from "../../model/lists.js";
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

const FIELD_COLUMNS = fieldsInOrder(
  "number name belongsTo text parts conditions subject targets dependencies purpose method steps guidance examples description indirectDependencies implements members references testType methodType abstract classification source",
).filter(({ spellings }) => spellings);

/** These are there to be filled in. The others appear only where the standard uses them. */
const ALWAYS = nameList(
  "number name belongsTo text parts subject targets dependencies purpose method",
);

// Excel refuses a cell of more than 32,767 characters.
const LONGEST_CELL = 32_000;

/** One row for each object. */
export function columnsOf(exporting: ExportContext): Column[] {
  return exporting.once(allColumns, allColumns);
}

function allColumns(exporting: ExportContext): Column[] {
  const { entries } = exporting.standard;
  const writer = new CellWriter(exporting);
  const known = FIELD_COLUMNS.map((field) => ({
    name: field.name,
    heading: field.label,
    cells: entries.map((entry) => writer.cell(entry, field)),
  }));
  const unknown = new Map<string, string[]>();
  entries.forEach(({ object, standard }, row) => {
    for (const { name, value } of object.unknownFields) {
      const cells = remembered(unknown, name, () => entries.map(() => ""));
      cells[row] = `${cells[row]}\n\n${labelledText(standard, value)}`.trim();
    }
  });
  return [
    {
      name: "kind" as const,
      heading: COLUMNS.kind[0],
      cells: entries.map(({ object }) => kindName(object)),
    },
    { heading: COLUMNS.identifier[0], cells: entries.map(({ identifier }) => identifier) },
    ...known.filter(({ name, cells }) => ALWAYS.includes(name) || cells.some(Boolean)),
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
  readonly #rows: Map<Entry, number>;

  constructor(readonly exporting: ExportContext) {
    this.#rows = new Map(exporting.standard.entries.map((entry, row) => [entry, row]));
  }

  cell(entry: Entry, { shape, name }: Field): string {
    const { object } = entry;
    if (shape === "line") return name === "number" ? entry.number : (object[name] ?? "");
    // The Kind column tells an abstract test.
    if (shape === "flag")
      return object[name] && !(name === "abstract" && entry.kind === "test") ? "true" : "";
    if (isEmpty(object[name]) && name !== "belongsTo" && name !== "members") return "";
    if (shape === "text") return this.#text(object[name]);
    if (shape === "texts") return this.#texts(object[name]);
    if (shape === "parts") return labelledParts(object[name]).map(this.#part, this).join("\n");
    if (shape === "references") return this.#mentions(entry, name).map(mentionCell).join("\n");
    if (shape !== "classification") return "";
    return object[name]
      .map((each) => classificationLine(each) ?? [each.tag ?? [], each.value].flat().join(": "))
      .join("\n");
  }

  #mentions(entry: Entry, relation: Relation): Mention[] {
    const { exporting } = this;
    if (relation !== "members") return exporting.allMentions(entry, relation);
    // The Class column tells membership. This one adds what that cannot tell.
    const rows = entry.members.map((member) => this.#rows.get(member)!);
    const inRowOrder = rows.every((row, at) => at === 0 || rows[at - 1]! < row);
    return inRowOrder ? exporting.outsideMembers(entry) : exporting.membersOf(entry);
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

  #part([{ anchor, text }, labels]: [Part, string[]]): string {
    const marks = labels.map((label) => `(${label.replace(/[\s()]+/g, "-")})`).join("");
    return `${marks}${anchor ? ` {#${anchor}}` : ""} ${indent(this.#text(text), "    ")}`.trimEnd();
  }
}

/** A comma in a URI must not be taken for the end of it. */
function mentionCell(mention: Mention): string {
  const { target, html } = mention;
  const splits = html === undefined && /[,;](?:\/|https?:|$)/.test(target!) && !/\s/.test(target!);
  return splits ? `[${target}](${target})` : mentionLine(mention);
}
