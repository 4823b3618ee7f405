import { cleanIdentifier } from "../../../model/identifiers.js";
import { misspeltKind, readCaption, type Caption } from "../../rows/caption.js";
import type { Vocabulary } from "../../rows/vocabulary.js";
import { joined } from "../blocks.js";
import {
  defineObject,
  holdsIdentifier,
  isIdentifier,
  reportUnknownKind,
  takeLeadingIdentifier,
} from "../objects.js";
import { childOf, childrenExcept, childrenOf, tokensOf, type XmlElement } from "../tree.js";
import { shortened, wordsIn } from "../plain-text.js";
import type { MarkedObject, TagSet } from "../writer.js";
import { fieldsOf, tableRows, TABLES } from "./object-fields.js";
import type { JatsRule } from "./survey.js";

const isMarked = (source: XmlElement): boolean =>
  tokensOf(source, "specific-use").includes("modspec");

const LONGEST_HEADING = 2000;

/** The words of the label and of the title. */
function headingsOf(source: XmlElement): string[] {
  const caption = childOf(source, "caption");
  const title = childOf(source, "title") ?? childOf(caption, "title") ?? caption;
  return [childOf(source, "label"), title].map((each) => shortened(wordsIn(each), LONGEST_HEADING));
}

/** "Test results for /req/a" starts with a kind, but does not label a test. */
function isLabel(written: string, { name, number }: Caption): boolean {
  if (!name || number !== undefined) return true;
  return /[:—–]/.test(written.slice(0, written.indexOf(name.split(" ")[0]!)));
}

/** The kind may stand in the first row: alone, or beside the identifier or name. */
function captionInRow(
  rows: XmlElement[],
  stated: Caption | undefined,
  vocabulary: Vocabulary,
): Caption | undefined {
  const cells = childrenOf(rows[0]).map((cell) => shortened(wordsIn(cell), LONGEST_HEADING));
  const written = joined(cells, ": ");
  const caption = readCaption(written, vocabulary);
  if (!caption || !isLabel(written, caption)) return undefined;
  if (cells.length === 1) return !stated || stated.kind === caption.kind ? caption : undefined;
  // A table with a row for each of several objects only lists them.
  const listsAnother = (row: XmlElement): boolean => {
    const [head = "", value = ""] = childrenOf(row).map(wordsIn);
    const other = readCaption(head, vocabulary);
    return other?.kind === caption.kind && !other.name && isIdentifier(value);
  };
  return stated || rows.slice(1).some(listsAnother) ? undefined : caption;
}

export function objectIn(source: XmlElement, vocabulary: Vocabulary): MarkedObject | undefined {
  if (!TABLES.has(source.name) && source.name !== "statement" && source.name !== "boxed-text")
    return undefined;
  const rows = tableRows(source);
  if (!isMarked(source) && rows.some((row) => childrenOf(row).length > 2)) return undefined;

  const captions: Caption[] = [];
  // What is left of the headings may be the identifier, the name, or both.
  const [label = "", title = ""] = headingsOf(source).map((written) => {
    const read = readCaption(written, vocabulary);
    if (!read || (captions[0] && (captions[0].kind !== read.kind || !isLabel(written, read))))
      return written;
    captions.push(
      isMarked(source) || isLabel(written, read) ? read : { ...read, identifier: undefined },
    );
    return "";
  });
  const inRow = captionInRow(rows, captions[0], vocabulary);
  if (inRow) captions.push(inRow);
  const named = captions[0] ?? vocabulary.kindNamed(source.attributes["content-type"] ?? "");
  if (!named) return undefined;

  const first = (key: "number" | "name" | "identifier"): string | undefined =>
    captions.find((each) => each[key])?.[key];
  const words = title.split(" ");
  const inTitle = [words[0]!, words.at(-1)!].find(
    (word, place) => isIdentifier(bare(word)) && (place === 0 || word.startsWith("(")),
  );
  const alone = [label, bare(inTitle ?? ""), ...childrenOf(source, "object-id").map(wordsIn)].find(
    isIdentifier,
  );
  const name =
    inTitle && !first("identifier")
      ? title.replace(inTitle, "").replace(/^[\s:—–-]+|\s+$/g, "")
      : title;
  const caption: Caption = {
    kind: named.kind,
    abstract: named.abstract,
    number: first("number"),
    name: joined([first("name"), name], " — ") || undefined,
    identifier: first("identifier") ?? (alone && cleanIdentifier(alone)),
  };
  const fields = fieldsOf(source, inRow ? rows.slice(1) : rows, caption.kind, vocabulary);
  if (holdsIdentifier(fields, caption.kind, vocabulary)) return { caption, fields };
  caption.identifier ??= takeLeadingIdentifier(fields);
  return isMarked(source) || caption.identifier ? { caption, fields } : undefined;
}

const bare = (word: string): string => word.replace(/^\(|[):]$/g, "");

export const titleOf = (source: XmlElement): string => joined(headingsOf(source), " ");

export const stepsIn: TagSet<never>["stepsIn"] = (source) => {
  const isNumbered =
    source.name === "list" && /order|alpha|roman|arabic/.test(source.attributes["list-type"] ?? "");
  if (!isNumbered || childOf(source, "title")) return undefined;
  return childrenOf(source, "list-item").map((item) => ({
    source: item,
    content: childrenExcept(item, "label"),
  }));
};

/** Writes an element as an object if it is one, and else by `otherwise`. */
export const objectOr =
  (otherwise: JatsRule): JatsRule =>
  (source, writer) => {
    const { vocabulary } = writer.context;
    const object = objectIn(source, vocabulary);
    if (object) return defineObject(source, object, writer);

    const rows = tableRows(source);
    const headings = [...headingsOf(source), wordsIn(childrenOf(rows[0])[0])];
    const misspelt = headings.find((heading) => misspeltKind(heading, vocabulary));
    const isIdentified = (): boolean =>
      headings.some((heading) => heading.split(" ").some(isIdentifier)) ||
      holdsIdentifier(fieldsOf(source, rows, "requirement", vocabulary), "requirement", vocabulary);
    if (isMarked(source) || (misspelt && isIdentified())) {
      reportUnknownKind(source, misspelt ?? joined(headings.slice(0, 2), " "), writer);
    }
    return otherwise(source, writer);
  };
