import type { Flags } from "../command.js";

export const searchFlags: Flags = {
  "no-search": {
    option: "search",
    toOption: () => false,
    help: "leaves out the search page and its index",
  },
};
