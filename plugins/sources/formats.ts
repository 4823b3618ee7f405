import path from "node:path";
import type { SourceFiles } from "./files.js";
import type { Reader } from "./reader.js";
import { XMI_START } from "./uml/detect.js";

export interface Format {
  endings: readonly string[];
  /** What its files hold, where another format has the same ending. */
  mark?: RegExp;
  /** A search reads its files only where it finds no other standard. */
  lastResort?: true;
  /** A format's libraries load only when a file of that format is met. */
  load(): Promise<{ reader: Reader }>;
}

const loadUml: Format["load"] = () => import("./uml/reader.js");

/** The formats beside YAML and Markdown, whose files join into one standard for each folder. */
export const DOCUMENT_FORMATS: readonly Format[] = [
  { endings: [".adoc", ".asciidoc"], load: () => import("./asciidoc/reader.js") },
  {
    endings: [".xml"],
    mark: /<[^<>]*\sxmlns(?::\w+)?=["']urn:specsite:model:/,
    load: () => import("./model-xml/reader.js"),
  },
  { endings: [".v"], lastResort: true, load: () => import("./literate/reader.js") },
  { endings: [".xml"], mark: XMI_START, lastResort: true, load: loadUml },
  { endings: [".xml", ".nxml"], load: () => import("./xml/reader.js") },
  { endings: [".ttl", ".jsonld"], load: () => import("./rdf/reader.js") },
  { endings: [".csv", ".tsv", ".xlsx"], load: () => import("./spreadsheet/reader.js") },
  {
    endings: [".xmi", ".uml", ".qea", ".qeax", ".eap", ".eapx", ".feap"],
    lastResort: true,
    load: loadUml,
  },
];

export function endingOf(file: string): string {
  return path.extname(file).toLowerCase();
}

export function formatOf(file: string, files: SourceFiles): Format | undefined {
  return DOCUMENT_FORMATS.find(
    ({ endings, mark }) =>
      endings.includes(endingOf(file)) && (mark?.test(files.head(file) ?? "") ?? true),
  );
}

export const CONFIG_NAME = "specsite.yaml";
