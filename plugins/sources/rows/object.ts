import type { Position, Report } from "../../model/finding.js";
import { element, wordsOf } from "../../model/html.js";
import { cleanIdentifier, isAbsolute, looksLikeIdentifier } from "../../model/identifiers.js";
import {
  allParts,
  createObject,
  isClass,
  isStatement,
  kindName,
  type Classification,
  type Part,
  type SpecObject,
} from "../../model/object.js";
import { didYouMean } from "../../model/suggest.js";
import { joinTexts, plainText, type RichText } from "../../model/text.js";
import type { SourceFiles } from "../files.js";
import { STATEMENTS } from "../yaml/fields.js";
import { takeTargetType } from "../yaml/object.js";
import type { Caption } from "./caption.js";
import { objectReferencesIn, referencesIn, valuesIn } from "./references.js";
import { fieldOf, likelyLabel, partLabel, type Field } from "./vocabulary.js";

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

  const filled = rows.filter((row) => row.value.html !== "" || row.parts?.length);
  const rowsOf = (field: Field): Row[] =>
    filled.filter((row) => fieldOf(row.label, heading.kind) === field);
  identify(object, [...rowsOf("identifier"), ...rowsOf("label")], context);
  const report: Report = (finding) =>
    context.report({ ...finding, identifier: object.identifier || undefined });

  const hasTarget = rowsOf("targets").length > 0;
  for (const row of filled) {
    const field = row.label.trim() === "" ? "statement" : fieldOf(row.label, heading.kind);
    if (field) readRow(object, field, row, hasTarget, { ...context, report });
    else keepUnknown(object, row, report);
  }
  if (!object.text && object.description) {
    [object.text, object.description] = [object.description, undefined];
    if (isStatement(object.kind)) object.textField = "description";
  }
  if (isClass(object.kind)) takeTargetType(object);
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

function readRow(
  object: SpecObject,
  field: Field,
  row: Row,
  hasTarget: boolean,
  { files, report }: RowContext,
): void {
  const { anchor, parts = [] } = row;
  const value = field === "part" || field === "step" ? row.value : withAnchor(row);
  const words = (): string => plainText(value);
  const add = (earlier: string | undefined): string => (earlier ? `${earlier}; ` : "") + words();
  switch (field) {
    case "identifier":
    case "label":
      break;
    case "provisions":
      // A statement names those that it contains, or has its own text under the name of its kind.
      if (isReference(value)) readRow(object, "references", row, hasTarget, { files, report });
      else readRow(object, "statement", row, hasTarget, { files, report });
      break;
    case "belongsTo":
      // In Metanorma, "class" is also a word that takes the place of "Requirement".
      if (isReference(value) || !/^class$/i.test(row.label)) {
        object.belongsTo = object.belongsTo.concat(referencesIn(value, files));
      } else object.classification.push({ tag: "Class", value: words() });
      break;
    case "obligation":
      readObligation(object, row, report);
      break;
    case "name":
    case "source":
    case "methodType":
    case "testType":
      if (object[field] !== words()) object[field] = add(object[field]);
      break;
    case "statement":
      if (value.html) object.text = joinTexts([object.text, value]);
      object.parts = object.parts.concat(parts);
      break;
    case "description":
    case "purpose":
    case "method":
      if (value.html) object[field] = joinTexts([object[field], value]);
      object.steps = object.steps.concat(parts);
      break;
    case "part":
      object.parts.push({ label: partLabel(row.label), anchor, text: value, parts });
      break;
    case "step":
      object.steps.push({ anchor, text: value, parts });
      break;
    case "conditions":
    case "guidance":
    case "examples":
      object[field].push(joinTexts([value, ...allParts(parts).map((part) => part.text)])!);
      break;
    case "classification":
      object.classification = object.classification.concat(classificationIn(value));
      break;
    case "subject":
    case "targetType":
      if (field === "subject" && !hasTarget && namesTarget(object, value)) {
        object.targets = object.targets.concat(referencesIn(value, files));
      } else object.subject = add(object.subject);
      break;
    case "conditionalDependencies":
      // It binds only under a condition, so it is shown but no rule follows it.
      object.unknownFields.push({ name: titled(row.label), value });
      break;
    case "members":
    case "targets":
      object[field] = object[field].concat(objectReferencesIn(value, files));
      break;
    default:
      object[field] = object[field].concat(referencesIn(value, files));
  }
}

/** Only a part has a place for an anchor beside its text. */
function withAnchor({ value, anchor }: Row): RichText {
  return anchor ? { ...value, html: element("div", { id: anchor }, value.html) } : value;
}

function isReference({ html }: RichText): boolean {
  const isOne = (value: string): boolean =>
    /^<a [^]*<\/a>$/.test(value) || looksLikeIdentifier(wordsOf(value));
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

function keepUnknown(object: SpecObject, row: Row, report: Report): void {
  const { label, at, parts = [] } = row;
  const value = joinTexts([withAnchor(row), ...allParts(parts).map((part) => part.text)])!;
  const name = label.replace(/[\s:]+$/, "").trim();
  const likely = likelyLabel(name);
  const message = `"${name}" is not a field of a ${kindName({ kind: object.kind }).toLowerCase()}.`;
  report({ rule: "unknown-field", message, at, hint: likely && `Did you mean "${likely}"?` });
  object.unknownFields.push({ name, value });
}
