import { z } from "zod";
import { baseUri, encodingName, metaSchema } from "./meta-schema.js";

const source = z.preprocess(
  (given) => (typeof given === "string" ? { path: given } : given),
  metaSchema.extend({ path: z.string().min(1) }),
) as z.ZodType<SourceSettings, string | ({ path: string } & z.input<typeof metaSchema>)>;

/** A file or folder, with keys of `_meta.yaml` that override what it says. */
export type SourceSettings = { path: string } & z.output<typeof metaSchema>;

const sources = z.preprocess(
  (given) => (Array.isArray(given) ? given : [given]),
  z.array(source).min(1),
) as z.ZodType<SourceSettings[], z.input<typeof source> | z.input<typeof source>[]>;

export const sourceOptions = {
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
};

export type SourceOptions = z.output<z.ZodObject<typeof sourceOptions>> & {
  /** The folder that relative paths in the options start from. */
  cwd: string;
  /** Of the standards that state none. */
  language?: string;
  /** No search passes over the standards of this lock file, or the files in `kept`. */
  lock?: string | false;
  kept?: readonly string[];
};
