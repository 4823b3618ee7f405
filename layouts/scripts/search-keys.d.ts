// What the build writes under /search/data/, and the browser reads.

export interface Catalogue {
  format: 2;
  /** The number of files of the exact look-up. */
  shards: number;
  spellingFiles: number;
  standards: {
    path: string;
    /** Its number and short title. */
    name: string;
    title: string;
    nicknames: string[];
    language?: string;
    subjects: string[];
    /** Its pages warn against its use. */
    outdated: boolean;
    /** No other edition on the site comes before it. */
    current: boolean;
  }[];
  kinds: string[];
  labels: Record<string, Record<string, string>>;
}

/** The Pagefind indexes. */
export type VolumeList = { path: string; language: string }[];

/** The path and name of each class, by the path of its standard. */
export type ClassList = Record<string, [path: string, name: string][]>;

/** A row of the exact look-up. Standards and classes are named by their site paths. */
export interface Row {
  path: string;
  title: string;
  identifier?: string;
  kind: string;
  standard: string;
  classes: string[];
  summary: string;
  /** The text goes on after the summary. */
  cut?: boolean;
  /** The URIs and identifiers that lead to it. */
  addresses: string[];
  /** The labels or reference numbers that lead to it. */
  names: string[];
}

export function hashOf(text: string): number;
export function plainAddress(address: string): string;
export function keyOfAddress(address: string): string;
export function wordsOfName(name: string): string[];
export function keyOfName(name: string): string;
export const SYMBOLS: RegExp;
export function termOfSymbol(symbol: string): string;
