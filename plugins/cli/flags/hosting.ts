import type { Flags } from "../command.js";

export const hostingFlags: Flags = {
  "edge-function": {
    option: "edgeFunction",
    help: "writes a Netlify edge function that answers each URI in JSON, JSON-LD and Turtle",
  },
  "relative-links": {
    option: "relativeLinks",
    help: "writes a site that opens from a disk, with no server",
  },
};
