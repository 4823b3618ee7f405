import { z } from "zod";
import type { SourceOptions } from "../sources/options.js";

export const permanenceOptions = {
  /** The file of published URIs; by default `specsite.lock`, if it exists. False ignores it. */
  lock: z
    .union([z.string().min(1), z.literal(false)], { error: "expected a file name, or false" })
    .optional(),
  /** Gives each object the number that the lock file holds for it. */
  keepNumbers: z.boolean().default(false),
};

export type PermanenceOptions = z.output<z.ZodObject<typeof permanenceOptions>> &
  Pick<SourceOptions, "cwd" | "sources" | "store"> & {
    /** No site is made, so a locked standard that lies outside the sources is not missed. */
    partOfSite?: boolean;
  };
