import type { Environment } from "nunjucks";
import type { Clause } from "../model/document.js";
import type { Revision } from "../model/history.js";
import type { AnyEntry, Register, Standard } from "../model/register.js";
import type { GeneratedClause, RichText } from "../model/text.js";
import type { Options } from "../options.js";
import type { Retired } from "../permanence/permanence.js";
import type { PublicFinding } from "../reports/public-findings.js";
import type { Bundle } from "./kept-files.js";
import type { PublishersFiles } from "./publishers-files.js";

export const FEATURES = [
  "pages",
  "problems",
  "history",
  "preview",
  "exports",
  "search",
  "hosting",
] as const;
export type FeatureName = (typeof FEATURES)[number];

/** What every feature publishes from. It holds nothing that is withheld. */
export interface Site extends Renderer {
  /** The frozen view. */
  register: Register;
  /** Absent where the site does not show them. */
  findings?: readonly PublicFinding[];
  /** The URIs that have moved or are withdrawn. */
  retired: readonly Retired[];
  options: Options;
  /** The features that are on. A page must not link to what another would have made. */
  features: ReadonlySet<FeatureName>;
  /** Empty, or a path with no trailing slash. */
  pathPrefix: string;
  /** True under `serve` and in watch mode. */
  live: boolean;
  /** In the order of FEATURES. Complete by the time that a page or file is rendered. */
  contributions: Contribution[];
  /** The Eleventy site's own pages that search covers. `html` is the main content, not sanitised. */
  guestPages?(): Promise<{ path: string; title: string; language?: string; html: string }[]>;
  /** The link to a site path. */
  href(path: string): string;
  /** Tells the person who runs the build of something that no source holds. */
  warn(message: string): void;
  /** The one way to the disk while a page renders. */
  publishersFiles: PublishersFiles;
  /**
   * Plain data that is made from the view, for a standard: from the store, if all that `make` read is as
   * it was. It may not hold the commit. Ask only after planning, and only for a file of no standard.
   */
  keep<Value>(name: string, standard: Standard, make: () => Value): Value;
  /** Under Eleventy, gives replaced templates what the site's own have. */
  extendTemplates?(environment: Environment): void;
}

export interface Page {
  /** A site path that ends in a slash, or in ".html". */
  path: string;
  /** The name of a file in layouts/templates, without ".njk". It renders the page's main content. */
  template: string;
  title: string;
  /** Made when it is asked for, so that planning reads no text. */
  description?(): string | undefined;
  standard?: Standard;
  /** The entry that the page is about. */
  entry?: AnyEntry;
  /** The top clause that the page shows by itself. */
  clause?: Clause;
  /** The site path that a reader is sent on to. */
  redirect?: string;
  /** Keeps it out of the sitemap. */
  unlisted?: boolean;
  /** What `view` takes from planning that was `unnoted`, as entries and plain data. */
  madeFrom?: unknown;
  /** The template's data, made when the page is rendered. */
  view(): object;
}

export interface SiteFile {
  /** A site path. */
  path: string;
  content(): string | Uint8Array | Promise<string | Uint8Array>;
  /** Says that it is made from the view alone, and so may be kept with the pages of this standard. */
  standard?: Standard;
  /** Set by the plan, if it keeps files. */
  bundle?: Bundle;
  /** The user may have written part of it, so it is never removed as stale. */
  shared?: boolean;
}

/** HTML that a feature adds to the pages of others. Empty or undefined adds nothing. */
export interface Slots {
  /** In `<head>`. */
  head?(page: Page): string | undefined;
  /** Above the content of any page. */
  banner?(page: Page): string | undefined;
  /** Beside an object's label, on its page and in the document. */
  badge?(entry: AnyEntry): string | undefined;
  /** Beside the heading of a clause. */
  clauseBadge?(standard: Standard, clause: Clause): string | undefined;
  /** Below the content of an object's page. */
  objectFooter?(entry: AnyEntry): string | undefined;
  /** A section of the page at a core URI. */
  core?(standard: Standard): string | undefined;
}

export type Tab = { label: string; path: string };

export interface Contribution {
  /** Where two have one path, the first is published. */
  pages?: Page[];
  /** Published only at paths that no feature's `pages` take. */
  fallbackPages?: Page[];
  files?: SiteFile[];
  /** Files that are slow to make. It is called early, so that it runs while pages render. */
  slowFiles?(signal: AbortSignal): Promise<SiteFile[]>;
  /** Files that list the rest of the site. */
  listings?(pages: readonly Page[], files: readonly SiteFile[]): SiteFile[];
  /** Links in the navigation of a standard. */
  tabs?(standard: Standard): Tab[];
  slots?: Slots;
  /** What pages show in the place of a text of the view: the same, with its changes marked. */
  marked?(text: RichText): string | undefined;
  /** A fuller history than the sources give. */
  history?(standard: Standard): readonly Revision[] | undefined;
  /**
   * All that the feature took from git and from the view while it planned, for the pages of a standard.
   * If a feature asks for revisions and does not give this, no page is kept.
   */
  facts?(standard: Standard): unknown;
  /** The HTML of `::: generated` blocks. */
  generated?: Partial<Record<GeneratedClause, (standard: Standard) => string>>;
}

/** The revision history that the site publishes. Ask only while rendering. */
export function historyOf({ contributions }: Site, standard: Standard): readonly Revision[] {
  return (
    contributions.map((each) => each.history?.(standard)).find(Boolean) ?? standard.spec.history
  );
}

/** The interface labels of one language. A label may hold `{name}` placeholders. */
export type Labels = Readonly<Record<string, string>>;

/** What a feature needs to make HTML. */
export interface Renderer {
  /** In the standard's language, or without one in the site's. */
  labels(standard?: Standard): Labels;
  /** Runs a template with `data`, and with the labels as `t`. Values are escaped unless `| safe`. */
  template(name: string, data: object, standard?: Standard): string;
  /** The one step that turns symbolic references into links. */
  text(text: RichText, standard: Standard): string;
  /** "Requirement 12", in the standard's language. */
  label(entry: AnyEntry): string;
  /** A whole HTML document. */
  page(page: Page): string;
  /** The parts of a page that a frame of somebody else's takes. */
  embedded(page: Page): { head: string; content: string };
}

export type Feature = (site: Site) => Contribution | Promise<Contribution>;
