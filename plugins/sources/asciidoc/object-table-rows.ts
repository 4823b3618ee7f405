import { joinTexts } from "../../model/text.js";
import { readCaption } from "../rows/caption.js";
import type { Heading, Row } from "../rows/object.js";
import type { Conversion } from "./conversion.js";
import { locatorIn } from "./locator.js";
import type { Draft } from "./object-blocks.js";
import {
  captionIn,
  identifierOf,
  labelIn,
  splitHeading,
  takeAnchor,
  takeIdentifier,
  withoutHeading,
} from "./object-cells.js";
import type { TableObject } from "./object-tables.js";
import { claimAnchor, plainValue } from "./object-values.js";
import { cellHtml } from "./tables.js";
import { sourceOf, type Table } from "./tree.js";

export async function draftOfTable(
  table: Table,
  { rows: cells, caption }: TableObject,
  conversion: Conversion,
): Promise<Draft> {
  const first = cells[0]!;
  const at = conversion.positionOf(first[0]!);
  const heading: Heading = { ...(caption ?? captionIn(first, conversion)!), at, anchors: [] };
  const addAnchor = (anchor: string | undefined): void =>
    void (anchor && heading.anchors!.push(anchor));
  if (heading.identifier)
    heading.at = locatorIn(sourceOf(first[0]!), first[0]!, conversion)(heading.identifier);
  if (first === (table.rows.head[0] ?? table.rows.body[0])) {
    addAnchor(conversion.anchorOf(table));
    const title = labelIn(table.rawTitle ?? "", conversion);
    const titled = readCaption(title, conversion.vocabulary);
    heading.name ??= titled?.kind === heading.kind ? titled.name : title || undefined;
  }

  const rows: Row[] = [];
  let isIdentified = heading.identifier !== undefined;
  for (const [index, row] of cells.entries()) {
    const isHeading = index === 0 && !caption;
    const [labelCell, ...values] = row.length > 1 || isHeading ? row : [undefined, ...row];
    const at = conversion.positionOf(row[0]!);
    const source = !labelCell
      ? ""
      : isHeading
        ? splitHeading(labelCell).heading
        : sourceOf(labelCell);
    // The author's counters go on, since the text may show them.
    conversion.root.subAttributes(source);
    const written = /\[\[([^\s,[\]]+)(?:,[^\]]*)?\]\]/.exec(source)?.[1];
    let anchor = claimAnchor(written, at, conversion);
    let label = isHeading ? "" : labelIn(source, conversion);

    const namesIt = conversion.vocabulary.fieldOf(label, heading.kind) === "identifier";
    const cell = values[0];
    const mayIdentify = namesIt || (!isIdentified && label === "" && index < 2);
    const identifier = mayIdentify ? identifierOf(cell, conversion) : undefined;
    if (cell && identifier !== undefined) {
      const valueAt = conversion.positionOf(cell);
      const taken = takeIdentifier(cell, identifier, conversion);
      addAnchor(claimAnchor(taken.anchor, valueAt, conversion));
      rows.push({ label: "identifier", at: valueAt, value: plainValue(taken.identifier, valueAt) });
      [label, isIdentified] = ["", true];
    } else if (cell && !anchor && conversion.vocabulary.fieldOf(label, heading.kind) === "parts") {
      anchor = claimAnchor(takeAnchor(cell), at, conversion);
    }
    if (isHeading) addAnchor(anchor);
    if (isHeading && splitHeading(labelCell!).rest) values.unshift(withoutHeading(labelCell!));

    const texts = [];
    for (const each of values) {
      texts.push(
        await conversion.text(conversion.positionOf(each!), () => cellHtml(each!, conversion)),
      );
    }
    const value = joinTexts(texts);
    if (value) rows.push({ label, at, value, anchor: isHeading ? undefined : anchor });
  }
  return { heading, rows };
}
