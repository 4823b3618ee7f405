import { z } from "zod";

export const hostingOptions = {
  /** Writes Netlify's edge function, and the JSON-LD and Turtle that it serves for each object. */
  edgeFunction: z.boolean().default(false),
  /** Makes each link within the site relative, so that the site opens from a disk. */
  relativeLinks: z.boolean().default(false),
};
