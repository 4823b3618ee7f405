import type { Position, Report } from "../model/finding.js";
import { emptyDocument } from "../model/document.js";
import type { Metadata, SpecContent } from "../model/spec.js";
import type { RichText } from "../model/text.js";
import type { Candidate } from "./candidates.js";
import type { SourceFiles } from "./files.js";
import type { Concept } from "./glossary/concept.js";
import type { ReadingOptions } from "./options.js";
import type { Vocabulary } from "./rows/vocabulary.js";
import type { UmlModel } from "./uml/model.js";

export interface ReadContext {
  files: SourceFiles;
  report: Report;
  options: ReadingOptions;
  /** What `_meta.yaml` and the options say. It will override what the reader gives. */
  overrides: Metadata;
  vocabulary: Vocabulary;
  /** By file, the UML models that give the standard's data dictionary. See `useModel`. */
  models: Map<string, UmlModel | undefined>;
  /** By anchor, the concepts of each glossary that has been read for the standard. */
  concepts: Map<string, Concept>;
}

export type FileContext = Pick<ReadContext, "files" | "report">;

type Selection = (string | Candidate)[];

/** A format in which one root file is one standard. */
export interface Reader {
  /**
   * Of the files with this format's endings that a search found, those that are the root of a
   * standard, and with their rank those that might be taken for one. A file that the user names is
   * read without this question.
   */
  select(candidates: string[], files: SourceFiles, source: string): Selection | Promise<Selection>;
  /** Reports bad input and gives what it could read. It does not throw. `later`: further chapters. */
  read(file: string, context: ReadContext, later: string[]): SpecContent | Promise<SpecContent>;
}

/** The markup of the texts in YAML fields. */
export interface Markup {
  /** The text may stay empty until `finish` has run. */
  text(source: string, at: Position): RichText;
  finish?(): Promise<void>;
}

export function emptyContent(): SpecContent {
  return { meta: {}, objects: [], document: emptyDocument(), history: [] };
}
