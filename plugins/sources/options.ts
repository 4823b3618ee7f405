import { z } from "zod";
import type { Store } from "../cache/store.js";
import { baseUri, encodingName, metaSchema } from "./meta-schema.js";

const settings = metaSchema.extend({
  path: z
    .string({ error: "expected the path of a file or folder" })
    .min(1)
    .describe("A document, or a folder that is searched."),
  root: z
    .string()
    .min(1)
    .describe("The folder that its includes and images may not leave.")
    .optional(),
});

export const SOURCE_KEYS = Object.keys(settings.shape);

/** A file or folder, with keys of `_meta.yaml` that override what it says. */
export type SourceSettings = z.output<typeof settings>;

const source = z.preprocess(
  (given) => (typeof given === "string" ? { path: given } : given),
  settings,
) as z.ZodType<SourceSettings, string | z.input<typeof settings>>;

const sources = z.preprocess(
  (given) => (Array.isArray(given) ? given : [given]),
  z.array(source).min(1),
) as z.ZodType<SourceSettings[], z.input<typeof source> | z.input<typeof source>[]>;

export const sourceOptions = {
  /** The file of options; by default `specsite.yaml`, if it exists. False reads none. */
  config: z
    .union([z.string().min(1), z.literal(false)], { error: "expected a file name, or false" })
    .optional(),
  sources: sources.prefault(["."]),
  base: baseUri.optional(),
  siteUrl: baseUri.optional(),
  root: z.string().min(1).optional(),
  /** As `identifiers_only`, for every standard. */
  identifiersOnly: z.boolean().default(false),
  /** As the keys of these names, for every standard. */
  encoding: encodingName.optional(),
  provisions: metaSchema.shape.provisions,
  /** How citations that XML gives as fields are written out. */
  citationStyle: z.enum(["nlm", "apa"]).default("nlm"),
  /** False builds from nothing, and keeps nothing. */
  cache: z.boolean().default(true),
};

export type SourceOptions = z.output<z.ZodObject<typeof sourceOptions>> & {
  /** The folder that relative paths in the options start from. */
  cwd: string;
  store: Store;
  /** Where optional packages are looked for, if `cwd` is a copy of an old revision. */
  project?: string;
  /** Of the standards that state none. */
  language?: string;
  /** No search passes over the standards of this lock file, or the files in `kept`. */
  lock?: string | false;
  kept?: readonly string[];
};

const FOR_THE_SEARCH = [
  "config",
  "sources",
  "root",
  "siteUrl",
  "cache",
  "lock",
  "kept",
  "store",
] as const;

/** What a reader may know of the options. All of it is part of the key that a reading is kept by. */
export type ReadingOptions = Omit<SourceOptions, (typeof FOR_THE_SEARCH)[number]>;

export function readingOptions(options: SourceOptions): ReadingOptions {
  const { cwd, project, language } = options;
  const own = Object.keys(sourceOptions)
    .filter((name) => !(FOR_THE_SEARCH as readonly string[]).includes(name))
    .map((name) => [name, options[name as keyof SourceOptions]]);
  return { ...Object.fromEntries(own), cwd, project, language };
}
