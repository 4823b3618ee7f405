import { createPlugin, type Plugin } from "./eleventy/plugin.js";
import { FEATURES } from "./site/site.js";

export type { CollectionItem } from "./eleventy/items.js";
export type { ObjectRecord } from "./model/records.js";
export type { SpecsiteOptions } from "./options.js";
export type { SpecRecord } from "./site/data-files.js";
export type { CustomRule, RuleFinding, RuleInput } from "./validation/custom-rules.js";

/** The whole set. */
const specsite: Plugin = createPlugin("specsite", FEATURES, true);
export default specsite;
/** Makes the module itself a plugin, which is what `require()` gives. */
export const configFunction: Plugin = specsite;

/** Reads the standards into collections, and publishes nothing. Every other plugin does this too. */
export const sourcesPlugin: Plugin = createPlugin("sourcesPlugin", []);
/** Runs the rules, and publishes the problems and the pages of moved and withdrawn URIs. */
export const validationPlugin: Plugin = createPlugin("validationPlugin", ["problems"], true);
/** The home page, core URIs, objects, documents and derived pages, with their JSON. */
export const pagesPlugin: Plugin = createPlugin("pagesPlugin", ["pages"]);
/** The revision history. */
export const historyPlugin: Plugin = createPlugin("historyPlugin", ["history"]);
/** The search index and its page. */
export const searchPlugin: Plugin = createPlugin("searchPlugin", ["search"]);
/** What changed since a git revision, for pull requests. */
export const previewPlugin: Plugin = createPlugin("previewPlugin", ["preview"]);
/** Downloads, and the JSON and JSON-LD of each object. */
export const exportsPlugin: Plugin = createPlugin("exportsPlugin", ["exports"]);
/** The sitemap, and the headers, redirects and server rules for hosts. */
export const hostingPlugin: Plugin = createPlugin("hostingPlugin", ["hosting"]);
