import type { Flags } from "../command.js";
import { historyFlags } from "./history.js";
import { pagesFlags } from "./pages.js";
import { sourceFlags } from "./sources.js";
import { validationFlags } from "./validation.js";

/** For the commands that make a site. */
export const siteFlags: Flags = {
  ...sourceFlags,
  "path-prefix": {
    value: "PATH",
    option: "pathPrefix",
    help: "the path that the site is served under (default: that of --site-url)",
  },
  ...validationFlags,
  ...pagesFlags,
  "no-search": { option: "search", help: "leaves out the search page and its index" },
  ...historyFlags,
};
