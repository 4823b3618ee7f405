import type { Finding, Position, Severity } from "./finding.js";
import type { Definition } from "./definition.js";
import type { SpecDocument } from "./document.js";
import type { Contributor, Revision } from "./history.js";
import type { SpecObject } from "./object.js";

export const HIDEABLE_FIELDS = [
  "statement",
  "description",
  "parts",
  "condition",
  "purpose",
  "method",
  "guidance",
  "examples",
  "document",
] as const;
export type HideableField = (typeof HIDEABLE_FIELDS)[number];

/** An identifier that the standard no longer has. */
export interface Retirement {
  identifier: string;
  /** The new identifier if it moved; the reason if it was withdrawn. */
  value: string;
  at: Position;
}

/** All of it is plain text. */
export interface Metadata {
  title?: string;
  subtitle?: string;
  /** The reference number: "ISO 19135:2026". */
  reference?: string;
  /** A committee's own number for the document. */
  secondReference?: string;
  /** Other forms of the reference (dated, undated, short) by which other standards name this one. */
  otherReferences?: string[];
  /** Other addresses of its document. Links to them stay on the site. */
  aliases?: string[];
  edition?: string;
  status?: string;
  description?: string;
  /** A BCP 47 tag. */
  language?: string;
  publishers?: string[];
  contributors?: Contributor[];
  dates?: { type: string; value: string }[];
  keywords?: string[];
  subjects?: { term: string; code?: string; vocabulary?: string }[];
  /** `type` is for example `supersedes` or `superseded_by`; `target` is a reference or core URI. */
  relations?: { type: string; target: string }[];
  copyright?: string;
  /** The core URI, where the source states it. */
  base?: string;
  hideFields?: HideableField[];
  /** Where withheld text can be had. */
  textUrl?: string;
  previewUrl?: string;
  /** Publishes identifiers, names and relations, and no other text. */
  identifiersOnly?: boolean;
  /** The address of a source file's edit page, with `{file}` and `{line}` to fill in. */
  editUrl?: string;
  /** With "prose", each paragraph that requires, recommends or permits is an object. */
  provisions?: "marked" | "prose";
  markup?: "markdown" | "asciidoc";
  /** The words of a house style, each with the kind or the field that it means. */
  vocabulary?: Record<string, string>;
  /** The UML files that belong to it. Each path starts from the file that states it. */
  models?: { file: string; at: Position }[];
  /** Likewise, its Glossarist datasets. */
  glossaries?: { folder: string; at: Position }[];
  historyStyle?: "ogc" | "nist";
  releaseTags?: string[];
  rules?: Record<string, Severity | "off">;
  moved?: Retirement[];
  withdrawn?: Retirement[];
}

/** What every reader gives. */
export interface SpecContent {
  meta: Metadata;
  /** In source order. A class that holds the definitions of its members comes before them. */
  objects: SpecObject[];
  definitions?: Definition[];
  document: SpecDocument;
  history: Revision[];
}

/** One edition of one standard, as read. */
export interface Spec extends SpecContent {
  /** Its folder under the source, or its own name: the last part of a base that is not stated. */
  name: string;
  /** The root document, or the folder. */
  path: string;
  /** The folder that no include or image may leave. Published file names are relative to it. */
  root: string;
  /** Every file that gave it text, includes too. */
  files?: string[];
  /** The code page of its files that are not Unicode, where one is stated. */
  encoding?: string;
  /** Where a finding about the standard as a whole points. */
  at: Position;
  /** What reading it found. */
  findings: Finding[];
}

export function titleOf(spec: Spec): string {
  return spec.meta.title ?? spec.meta.reference ?? spec.name;
}

/** Covers the word itself, and the stages before publication at ISO and OGC. */
export function isDraft({ status = "" }: Metadata): boolean {
  return (
    /draft|candidate|proposal|in.progress|work.item|public.rfc|oab.review|tc.vote/i.test(status) ||
    /^(pwi|np|awi|wd|cd|dis|fdis|[0-5]0(\.\d\d)?)$/i.test(status.trim())
  );
}
