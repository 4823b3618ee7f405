import { z } from "zod";

/** The command takes no notice of these. */
export const eleventyOptions = {
  /** An Eleventy layout that takes the main content of each page. */
  layout: z.string().min(1).optional(),
  /** The pages join `collections.all`. */
  addToCollections: z.boolean().default(false),
  /** Goes before the name of each collection. */
  collectionPrefix: z.string().default(""),
};
