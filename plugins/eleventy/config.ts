/** The part of Eleventy's configuration object that the plugins use. Eleventy ships no types. */
export interface EleventyConfig {
  pathPrefix?: string;
  directories: { input: string; output: string };
  ignores: Set<string>;
  watchIgnores: Set<string>;
  htmlTransformer: HtmlTransformer;
  nunjucks: Record<NunjucksHelpers, Record<string, Helper>> & {
    globals: Record<string, unknown>;
    tags: Record<string, (nunjucks: object, environment: object) => never>;
  };
  versionCheck(range: string): void;
  on<Name extends keyof Events>(name: Name, listener: (event: Events[Name]) => unknown): void;
  addCollection(name: string, make: MakeCollection): void;
  getCollections(): Record<string, MakeCollection | undefined>;
  addExtension(extension: string, engine: object): void;
  addFilter(name: string, filter: Helper): void;
  addShortcode(name: string, shortcode: Helper): void;
  addPreprocessor(
    name: string,
    extensions: string,
    process: (data: { page: EleventyPage }) => false | undefined,
  ): void;
  addTemplate(inputPath: string, template: string | object): void;
  addTemplateFormats(formats: string): void;
  addTransform(name: string, transform: (this: Caller, content: unknown) => unknown): void;
  addWatchTarget(target: string, options?: { resetConfig: boolean }): void;
  getFilter(name: string): ((text: string) => string) | undefined;
  setServerOptions(options: object): void;
}

type NunjucksHelpers =
  | "filters"
  | "shortcodes"
  | "pairedShortcodes"
  | "asyncFilters"
  | "asyncShortcodes"
  | "asyncPairedShortcodes";

/** A filter or a shortcode. */
export type Helper = (this: Caller, ...values: unknown[]) => unknown;

export interface Caller {
  page?: EleventyPage;
}

export interface EleventyPage {
  inputPath: string;
  outputPath: string | false;
  url: string | false;
  date: Date;
}

interface Events {
  /** The files that have changed. */
  "eleventy.beforeWatch": string[];
  "eleventy.before": BuildEvent;
  /** Every page has its URL, and none is rendered yet. */
  "eleventy.contentMap": { inputPathToUrl: Record<string, (string | false)[]> };
  /** Every page is written and every file copied. It gives the source of each copy by its URL. */
  "eleventy.passthrough": { map: Record<string, string> };
  "eleventy.after": BuildEvent;
}

export interface BuildEvent {
  directories: { output: string };
  runMode: "build" | "serve" | "watch";
  outputMode: "fs" | "json" | "ndjson";
  incremental: boolean;
  /** After the build: what each template wrote. */
  results?: ({ inputPath: string; outputPath: string | false } | undefined)[];
}

/** A page as Eleventy's collections hold it, and as it is written. */
export interface EleventyItem extends EleventyPage {
  data: { tags?: string[]; collections: Record<string, unknown> };
  template: { isDryRun?: boolean; isIncremental?: boolean; isRenderable(): boolean };
}

export interface CollectionApi {
  getAll(): EleventyItem[];
  getFilteredByTag(tag: string): EleventyItem[];
  getAllSorted(): EleventyItem[];
}

type MakeCollection = (api: CollectionApi) => unknown;

export interface HtmlTransformer {
  plugins: { html?: { name?: string; enabled(): boolean }[] };
  addUrlTransform(
    extensions: string,
    transform: (this: EleventyPage, url: string) => string,
    options: { priority: number; enabled(): boolean },
  ): void;
  addPosthtmlPlugin(
    extensions: string,
    plugin: (page: EleventyPage) => (tree: PosthtmlNode[]) => void,
    options: { name: string; priority: number; enabled(): boolean },
  ): void;
}

export type PosthtmlNode =
  string | { tag?: string; attrs?: Record<string, string>; content?: PosthtmlNode[] };
