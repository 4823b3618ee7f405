import { appliesTo, FIELD, type Field, type FieldName } from "../../model/fields.js";
import type { Position, Report } from "../../model/finding.js";
import { element, is, parse, wordsOf } from "../../model/html.js";
import { cleanIdentifier, isAbsolute, looksLikeIdentifier } from "../../model/identifiers.js";
import { isStatement, kindName, STATEMENTS } from "../../model/kinds.js";
import {
  allParts,
  createObject,
  type Classification,
  type Part,
  type SpecObject,
} from "../../model/object.js";
import { didYouMean } from "../../model/suggest.js";
import { joinTexts, plainText, type RichText } from "../../model/text.js";
import type { SourceFiles } from "../files.js";
import { settleFields } from "../yaml/object.js";
import type { Caption } from "./caption.js";
import { objectReferencesIn, referencesIn, valuesIn } from "./references.js";
import { partLabel, type Meaning, type Vocabulary } from "./vocabulary.js";

/** A labelled value: a row of a table, or an item of a list of fields. */
export interface Row {
  /** Plain text. Empty for a cell that spans the table, which continues the object's text. */
  label: string;
  value: RichText;
  /** Where the label is written. */
  at: Position;
  /** For a part or a step: the name by which links reach it. */
  anchor?: string;
  /** The steps of a test method, or the inner parts of a part. */
  parts?: Part[];
}

export interface Heading extends Caption {
  /** Where the identifier is written if the heading has it, or else where the object starts. */
  at: Position;
  anchors?: string[];
}

export interface RowContext {
  files: SourceFiles;
  report: Report;
  vocabulary: Vocabulary;
}

/** Builds an object from its heading and its rows. A label that is not known is reported, and kept. */
export function objectFromRows(
  heading: Heading,
  rows: readonly Row[],
  context: RowContext,
): SpecObject {
  const object = createObject(heading.kind, heading.identifier ?? "", heading.at);
  Object.assign(object, { name: heading.name, number: heading.number, abstract: heading.abstract });
  object.anchors = heading.anchors ?? [];

  const { files, vocabulary } = context;
  const filled = rows.filter((row) => row.value.html !== "" || row.parts?.length);
  const rowsOf = (field: Meaning): Row[] =>
    filled.filter((row) => vocabulary.fieldOf(row.label, heading.kind) === field);
  identify(object, [...rowsOf("identifier"), ...rowsOf("label")], context);
  const report: Report = (finding) =>
    context.report({ ...finding, identifier: object.identifier || undefined });

  const hasTarget = rowsOf("targets").length > 0;
  for (const row of filled) {
    const field = row.label.trim() === "" ? "text" : vocabulary.fieldOf(row.label, heading.kind);
    const own = { files, report, vocabulary };
    if (!field || !readRow(object, field, row, hasTarget, own)) keepUnknown(object, row, own);
  }
  settleFields(object);
  return object;
}

/** The first row that gives an identifier has the say. What another one says is kept beside it. */
function identify(object: SpecObject, rows: Row[], { files }: RowContext): void {
  const values = rows.map((row) => ({ row, written: cleanIdentifier(plainText(row.value)) }));
  const chosen =
    values.find(({ written }) => looksLikeIdentifier(written)) ??
    (object.identifier ? undefined : values[0]);
  if (chosen) {
    const earlier = object.identifier;
    object.identifier = chosen.written;
    const found = files.locate(chosen.row.at, chosen.written);
    object.at = found.line - chosen.row.at.line > NEARBY_LINES ? chosen.row.value.at : found;
    if (earlier && !chosen.written.endsWith(earlier)) {
      object.classification.push({ tag: "Label", value: earlier });
    }
  }
  for (const { row, written } of values) {
    if (object.identifier.endsWith(written)) continue;
    if (!looksLikeIdentifier(written) && !object.name) object.name = written;
    else object.classification.push({ tag: titled(row.label), value: written });
  }
}

const NEARBY_LINES = 3;

const titled = (label: string): string =>
  label.replace(/[\s:]+$/, "").replace(/^./, (first) => first.toUpperCase());

/** The labels that need more than the shape of a field. False if the row is no such field after all. */
function readRow(
  object: SpecObject,
  meaning: Meaning,
  row: Row,
  hasTarget: boolean,
  { files, report }: RowContext,
): boolean {
  const read = (name: FieldName): boolean => readField(object, FIELD[name], row, files);
  const { value } = row;
  switch (meaning) {
    case "identifier":
    case "label":
      return true;
    case "provisions":
      // A statement names those that it contains, or has its own text under the name of its kind.
      return read(isReference(withAnchor(row)) ? "references" : "text");
    case "belongsTo":
      // In Metanorma, "class" is also a word that takes the place of "Requirement".
      if (isReference(withAnchor(row)) || !/^class$/i.test(row.label)) return read(meaning);
      object.classification.push({ tag: "Class", value: plainText(value) });
      return true;
    case "obligation":
      readObligation(object, row, report);
      return true;
    case "number":
      return (object.number ??= plainText(value)) === plainText(value);
    case "subject":
      return read(hasTarget || !namesTarget(object, value) ? meaning : "targets");
    case "targetType":
      return read("subject");
    case "remarks":
      object.unknownFields.push({ name: titled(row.label), value: withAnchor(row) });
      return true;
    default:
      return (meaning === "text" || appliesTo(FIELD[meaning], object.kind)) && read(meaning);
  }
}

function readField(object: SpecObject, field: Field, row: Row, files: SourceFiles): boolean {
  const { shape, name } = field;
  const { anchor, parts = [] } = row;
  const value = withAnchor(row);
  if (shape === "line") {
    const earlier = object[name];
    const words =
      name === "subject" ? plainText(value).replace(/;(?=\S)/g, "; ") : plainText(value);
    object[name] = earlier && earlier !== words ? `${earlier}; ${words}` : words;
  } else if (shape === "flag") {
    if (!/^(?:true|yes|false|no)$/i.test(plainText(value))) return false;
    object[name] = /^[ty]/i.test(plainText(value));
  } else if (shape === "text") {
    if (value.html) object[name] = joinTexts([object[name], value]);
    const list = name === "text" ? "parts" : "steps";
    object[list] = object[list].concat(parts);
  } else if (shape === "texts") {
    object[name].push(joinTexts([value, ...allParts(parts).map((part) => part.text)])!);
  } else if (shape === "parts") {
    object[name].push({ label: partLabel(row.label), anchor, text: row.value, parts });
  } else if (shape === "classification") {
    object[name] = object[name].concat(classificationIn(value));
  } else if (shape === "references") {
    const namesObjects = name === "members" || name === "targets";
    const references = (namesObjects ? objectReferencesIn : referencesIn)(value, files);
    object[name] = object[name].concat(references);
  } else return false;
  return true;
}

/** Only a part has a place for an anchor beside its text. */
function withAnchor({ value, anchor }: Row): RichText {
  return anchor ? { ...value, html: element("div", { id: anchor }, value.html) } : value;
}

function isReference({ html }: RichText): boolean {
  const isOne = (value: string): boolean =>
    (is(parse(value)[0], "a") && is(parse(value).at(-1), "a")) ||
    looksLikeIdentifier(wordsOf(value));
  return valuesIn(html).every(isOne);
}

/** An older test or conformance class gives its target as its subject. */
function namesTarget({ kind }: SpecObject, value: RichText): boolean {
  if (kind !== "test" && kind !== "conformance-class") return false;
  const isTarget = (target: string): boolean => target.startsWith("#") || isAbsolute(target);
  return (
    value.links.some(({ target }) => isTarget(target)) || looksLikeIdentifier(plainText(value))
  );
}

function readObligation(object: SpecObject, { value }: Row, report: Report): void {
  const written = plainText(value);
  const kind = STATEMENTS.find((each) => each === written.toLowerCase());
  if (kind && isStatement(object.kind)) object.kind = kind;
  else if (kind !== "requirement")
    object.classification.push({ tag: "Obligation", value: written });
  const hint = kind ? undefined : didYouMean(written, STATEMENTS);
  if (!hint) return;
  const message = `"${written}" is no obligation. Expected one of: ${STATEMENTS.join(", ")}.`;
  report({ rule: "unknown-kind", message, at: value.at, hint });
}

function classificationIn(value: RichText): Classification[] {
  return valuesIn(value.html).map((html) => {
    const written = wordsOf(html);
    const pair = /^([^:=]+)[:=](?!\/\/)(.+)$/.exec(written);
    return pair ? { tag: pair[1]!.trim(), value: pair[2]!.trim() } : { value: written };
  });
}

function keepUnknown(object: SpecObject, row: Row, { report, vocabulary }: RowContext): void {
  const { label, at, parts = [] } = row;
  const value = joinTexts([withAnchor(row), ...allParts(parts).map((part) => part.text)])!;
  const name = label.replace(/[\s:]+$/, "").trim();
  const likely = vocabulary.likelyLabel(name);
  const message = `"${name}" is not a field of a ${kindName({ kind: object.kind }).toLowerCase()}.`;
  report({ rule: "unknown-field", message, at, hint: likely && `Did you mean "${likely}"?` });
  object.unknownFields.push({ name, value });
}
