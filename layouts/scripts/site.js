import { find, findAll } from "./elements.js";
// Not on demand: a headless browser prints as soon as the page has loaded.
import "./printing.js";

const [tab] = findAll("a", ".ss-tabs [aria-current]");
if (tab) find("nav", ".ss-tabs").scrollLeft = tab.offsetLeft - innerWidth / 3;

const MODULES = {
  "[data-copy]": "./copying.js",
  ".ss-tree": "./tree.js",
  ".ss-prose a[href]": "./previews.js",
  ".ss-contents": "./contents.js",
  ".ss-graph": "./graph.js",
  "#ss-coverage-filters, #ss-home-filters, #ss-problem-filters": "./filters.js",
  "#ss-checklist": "./checklist.js",
  "#ss-suggestions": "./not-found.js",
};
for (const [selector, module] of Object.entries(MODULES)) {
  if (document.querySelector(selector)) import(module);
}
