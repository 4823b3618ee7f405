import type { ExportContext } from "./export-context.js";

export interface ExportFormat {
  title: string;
  ending: string;
  mediaType: string;
  /** Whether it holds the clauses and the history, besides the objects. */
  holdsDocument?: boolean;
  /** A format's libraries load only when it is written. */
  load(): Promise<{ write(exporting: ExportContext): string | Uint8Array }>;
}

export const EXPORT_FORMATS = {
  yaml: {
    title: "YAML",
    ending: ".yaml",
    mediaType: "application/yaml",
    load: () => import("./yaml/suite.js"),
  },
  markdown: {
    title: "Markdown",
    ending: ".md",
    mediaType: "text/markdown",
    holdsDocument: true,
    load: () => import("./markdown/document.js"),
  },
  turtle: {
    title: "Turtle",
    ending: ".ttl",
    mediaType: "text/turtle",
    load: () => import("./rdf/turtle.js"),
  },
  jsonld: {
    title: "JSON-LD",
    ending: ".jsonld",
    mediaType: "application/ld+json",
    load: () => import("./rdf/json-ld.js"),
  },
  xml: {
    title: "XML",
    ending: ".xml",
    mediaType: "application/xml",
    holdsDocument: true,
    load: () => import("./xml/standard.js"),
  },
  csv: {
    title: "CSV",
    ending: ".csv",
    mediaType: "text/csv",
    load: () => import("./sheets/csv.js"),
  },
  xlsx: {
    title: "Excel",
    ending: ".xlsx",
    mediaType: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    load: () => import("./sheets/xlsx.js"),
  },
} satisfies Record<string, ExportFormat>;

export type FormatName = keyof typeof EXPORT_FORMATS;

export const FORMAT_NAMES = Object.keys(EXPORT_FORMATS) as FormatName[];
