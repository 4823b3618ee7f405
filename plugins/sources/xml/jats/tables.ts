import { element, type Attributes } from "../../../model/html.js";
import { tight, wrap } from "../blocks.js";
import { childOf, childrenExcept, childrenOf, isElement, type XmlElement } from "../tree.js";
import { CAPTION_PARTS, captionHtml, figure, floatAttributes } from "./figures.js";
import { gridsIn, sectionsOf } from "./grids.js";
import type { JatsRule, JatsWriter } from "./survey.js";

export const tableWrap: JatsRule = (source, writer) => {
  const [first] = gridsIn(source);
  const content = (): string => writer.blocks(source, ...CAPTION_PARTS);
  if (!first)
    return element("div", { class: "table-wrap" }, figure(source, "table-figure", content, writer));

  const attributes = floatAttributes(source, writer);
  const caption = captionHtml(source, writer);
  const nodes = childrenExcept(source, ...CAPTION_PARTS);
  const place = nodes.indexOf(first.parent === source ? first : first.parent!);
  const before = writer.flow(nodes.slice(0, place));
  const table = gridTable(first, attributes, caption, writer);
  return element(
    "div",
    { class: "table-wrap" },
    before + writer.anchored(first, table) + writer.flow(nodes.slice(place + 1)),
  );
};

/** An XHTML or OASIS table, or an `array`, which may hold its rows itself. */
export const grid: JatsRule = (source, writer) => {
  if (source.name === "array" && !childOf(source, "tbody", "tr")) return writer.blocks(source);
  return gridTable(source, {}, "", writer);
};

const STRUCTURE = "thead tbody tfoot tr tgroup col colgroup colspec spanspec".split(" ");

function gridTable(
  source: XmlElement,
  attributes: Attributes,
  caption: string,
  writer: JatsWriter,
): string {
  const groups = childOf(source, "tgroup") ? childrenOf(source, "tgroup") : [source];
  const body = groups.flatMap((group, index) =>
    sectionsOf(group).map(({ name, rows }) => {
      const cells =
        group.name === "tgroup"
          ? oasisRows(rows, group, writer)
          : rows.map((row) => xhtmlRow(row, writer));
      const html = rows
        .map((row, place) => writer.anchored(row, element("tr", {}, cells[place]!)))
        .join("\n");
      return wrap(index > 0 ? "tbody" : name, {}, html);
    }),
  );
  const own = writer.line(childOf(source, "caption", "title"));
  const html = element("table", attributes, wrap("caption", {}, caption + own) + body.join(""));
  return html + writer.blocks(source, "caption", "title", ...STRUCTURE);
}

function alignment(...sources: (XmlElement | undefined)[]): Attributes {
  const find = (name: string, property: string): string | undefined =>
    sources
      .map(
        (each) =>
          each?.attributes[name] ??
          new RegExp(`${property}:\\s*(\\w+)`).exec(each?.attributes.style ?? "")?.[1],
      )
      .find(Boolean);
  const align = find("align", "text-align");
  return { align: align === "char" ? "right" : align, valign: find("valign", "vertical-align") };
}

function cell(
  source: XmlElement,
  name: string,
  attributes: Attributes,
  writer: JatsWriter,
): string {
  const html =
    source.name === "entrytbl"
      ? gridTable({ ...source, children: [{ ...source, name: "tgroup" }] }, {}, "", writer)
      : tight(writer.blocks(source));
  return writer.anchored(source, element(name, attributes, html));
}

const span = (count: number): string | undefined => (count > 1 ? String(count) : undefined);

function xhtmlRow(row: XmlElement, writer: JatsWriter): string {
  const cells = row.children.map((node) => {
    if (!isElement(node) || !/^t[dh]$/.test(node.name)) return wrap("td", {}, writer.node(node));
    const { colspan, rowspan, scope } = node.attributes;
    const name = row.parent!.name === "thead" && node.children.length > 0 ? "th" : node.name;
    const attributes = {
      colspan: span(Number(colspan)),
      rowspan: span(Number(rowspan)),
      scope: name === "th" ? scope : undefined,
    };
    return cell(node, name, { ...attributes, ...alignment(node, row) }, writer);
  });
  return cells.join("");
}

// No page could show more, and each column that a row leaves out costs a cell.
const WIDEST = 200;

/** OASIS cells name their columns, and may leave some out. */
function oasisRows(rows: XmlElement[], group: XmlElement, writer: JatsWriter): string[] {
  const specs: XmlElement[] = [];
  const columns = new Map<string | undefined, number>();
  let number = 0;
  for (const spec of [...childrenOf(group, "colspec"), ...childrenOf(rows[0]?.parent, "colspec")]) {
    if (spec === childOf(spec.parent, "colspec")) number = 0;
    number = Math.min(Number(spec.attributes.colnum) || number + 1, WIDEST);
    specs[number - 1] = spec;
    if (spec.attributes.colname) columns.set(spec.attributes.colname, number - 1);
  }
  const spans = new Map(
    childrenOf(group, "spanspec").map((each) => [each.attributes.spanname ?? "", each]),
  );

  /** For each column, the last row that a cell from above reaches. */
  const reach: number[] = [];
  return rows.map((row, index) => {
    let column = 0;
    const isTaken = (): boolean => (reach[column] ?? -1) >= index;
    const cells = childrenOf(row).map((entry) => {
      const named = entry.attributes.spanname ? spans.get(entry.attributes.spanname) : undefined;
      const { namest, nameend, colname, morerows } = { ...named?.attributes, ...entry.attributes };
      let gap = "";
      for (
        const start = columns.get(namest ?? colname) ?? 0;
        column < start || isTaken();
        column++
      ) {
        if (!isTaken()) gap += "<td></td>";
      }
      const width = Math.max(1, (columns.get(nameend) ?? column) - column + 1);
      const height = (Number(morerows) || 0) + 1;
      const attributes = {
        colspan: span(width),
        rowspan: span(height),
        ...alignment(entry, named, row, specs[column], group),
      };
      for (const end = column + width; column < end; column++) reach[column] = index + height - 1;
      return gap + cell(entry, row.parent!.name === "thead" ? "th" : "td", attributes, writer);
    });
    return cells.join("");
  });
}
