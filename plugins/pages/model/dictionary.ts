import { hidesModelWords } from "../../model/element.js";
import { element, escapeHtml, rewrite, select } from "../../model/html.js";
import type { DefinitionEntry, Standard } from "../../model/register.js";
import { entryItem } from "../../rendering/text/links.js";
import type { TextWriter } from "../../rendering/text/writer.js";
import { labelFor } from "../../site/labels.js";
import { withheldHtml } from "../object/body.js";
import { contentsOf, isHolder } from "./links.js";

/** By field, the labels of its columns. A table whose words are withheld lacks the last. */
const COLUMNS: Partial<Record<string, string[]>> = {
  attributes: ["Name", "Type", "Multiplicity", "Definition"],
  associations: ["Role", "Class", "Multiplicity", "Definition"],
  values: ["Name", "Definition"],
  operations: ["Name", "Result", "Definition"],
  tags: ["Name", "Value"],
};

export interface FieldView {
  name: string;
  label: string;
  html: string;
}

export function fieldViews(
  writer: TextWriter,
  { definition }: DefinitionEntry,
  options?: Parameters<TextWriter["text"]>[1],
): FieldView[] {
  const { t } = writer;
  return definition.fields.map(({ name, text }) => {
    const whole = name.replace(/-list$/, "");
    const [label, html] = [labelFor(t, "field", whole), writer.text(text, options)];
    const columns = definition.element && COLUMNS[whole];
    if (!columns) return { name, label, html };
    const head = (name === whole ? columns : columns.slice(0, -1))
      .map((column) => element("th", { scope: "col" }, escapeHtml(t[`modelColumn${column}`]!)))
      .join("");
    const [table] = select(html, "table");
    const attributes = { class: "ss-table ss-members", "aria-label": label };
    const headed = rewrite(table ? [table] : html, "table", (node, content) =>
      node === table
        ? element("table", attributes, `<thead><tr>${head}</tr></thead>${content()}`)
        : undefined,
    );
    return { name, label, html: element("div", { class: "ss-scroll", tabindex: "0" }, headed) };
  });
}

export function withheldNotice(writer: TextWriter): string {
  const { standard } = writer;
  return hidesModelWords(standard.hidden) ? withheldHtml(writer, standard) : "";
}

/** Each package with its classifiers, before the packages inside it. */
export function packagesOf(
  standard: Standard,
  parent?: DefinitionEntry,
  depth = 0,
): { holder: DefinitionEntry; members: DefinitionEntry[]; depth: number }[] {
  const contents = contentsOf(standard);
  return (contents.get(parent) ?? []).filter(isHolder).flatMap((holder) => {
    const members = (contents.get(holder) ?? []).filter((each) => !isHolder(each));
    return [{ holder, members, depth }, ...packagesOf(standard, holder, depth + 1)];
  });
}

/** The whole dictionary, as a clause of the document. */
export function dataDictionary(writer: TextWriter): string {
  const cardOf = (entry: DefinitionEntry): object => ({
    kind: entry.kind,
    item: entryItem(writer, entry),
    fields: fieldViews(writer, entry),
  });
  const packages = packagesOf(writer.standard).map(({ holder, members }) => ({
    holder: cardOf(holder),
    members: members.map(cardOf),
  }));
  return writer.template("generated/data-dictionary", { packages });
}
