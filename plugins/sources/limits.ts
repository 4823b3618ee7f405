import { LimitPassed, type Position } from "../model/finding.js";

/** Bounds on what a source may ask of the build. Each is far above what real standards need. */
export const LIMITS = {
  /** Bytes in one source file. */
  fileSize: 32 * 1024 * 1024,
  /** Bytes in one YAML or Markdown file, whose parsers need the most memory. */
  textFileSize: 8 * 1024 * 1024,
  /** Keys, values, signs and line ends in one YAML file. */
  yamlTokens: 750_000,
  /** Objects in one YAML or Markdown file. */
  objects: 30_000,
  /** Lines, and also pieces of text and markup, in one Markdown file or in one YAML file's field. */
  markdownTokens: 400_000,
  /** Bytes in one image or download. */
  assetSize: 128 * 1024 * 1024,
  /** Levels of blocks, elements, lists or YAML collections inside one another. */
  nesting: 100,
  /** Includes inside one another. */
  includeDepth: 32,
  /** Includes in one document. */
  includes: 20_000,
  /** Values, and characters, that the aliases of one YAML file may repeat. */
  aliasValues: 100_000,
  aliasCharacters: 8 * 1024 * 1024,
  /** Bytes that the parts of one workbook unzip to. */
  unzippedSize: 128 * 1024 * 1024,
  /** Cells in one workbook. */
  cells: 2_000_000,
  /** Characters in one Liquid template. */
  templateSize: 1024 * 1024,
  /** Bytes in one value that a template makes. */
  templateValue: 32 * 1024 * 1024,
  /** For all templates of one document: processor time, bytes of the values that they make, and characters written. */
  templateSeconds: 10,
  templateMemory: 256 * 1024 * 1024,
  templateOutput: 8 * 1024 * 1024,
  /** Files and folders in one glossary, and characters in them. */
  glossaryFiles: 100_000,
  glossarySize: 32 * 1024 * 1024,
} as const;

/** Like the two below, it ends the reading past its limit. `what` is a plural: "Blocks". */
export function checkNesting(what: string, depth: number, at?: Position): void {
  if (depth > LIMITS.nesting)
    throw new LimitPassed(`${what} nest deeper than the limit of ${LIMITS.nesting} levels.`, at);
}

export function checkIncludeDepth(depth: number, at: Position): void {
  if (depth > LIMITS.includeDepth)
    throw new LimitPassed(`Includes nest deeper than the limit of ${LIMITS.includeDepth}.`, at);
}

export function checkAmount(what: string, count: number, most: number, at?: Position): void {
  if (count > most)
    throw new LimitPassed(`The document has more than the limit of ${most} ${what}.`, at);
}
