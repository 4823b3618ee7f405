import { readFileSync } from "node:fs";
import { splitUri } from "../model/identifiers.js";
import type { Standard } from "../model/register.js";
import { mediaPath } from "../site/media.js";
import { historyOf, type Site, type SiteFile } from "../site/site.js";
import { ExportContext } from "./export-context.js";
import { EXPORT_FORMATS, FORMAT_NAMES, type ExportFormat, type FormatName } from "./formats.js";

const SCHEMA = "model-1.xsd";

/** A download leaves the site, so its images are named by their full address where it is known. */
export function exportContextFor(
  site: Site,
  standard: Standard,
  holdsDocument = false,
): ExportContext {
  const { origin } = splitUri(site.options.siteUrl ?? "");
  return new ExportContext(standard, {
    holdsDocument,
    history: holdsDocument ? historyOf(site, standard) : undefined,
    assetUrl: (key) => origin + site.href(mediaPath(key)),
  });
}

/** In lower case, which every host leaves alone. */
export function downloadPath({ spec, path }: Standard, format: FormatName): string {
  const words = (spec.meta.reference ?? spec.name).toLowerCase().match(/[a-z\d]+/g);
  const stem = words?.join("-").slice(0, 80) ?? "standard";
  return `${path}downloads/${stem}${EXPORT_FORMATS[format].ending}`;
}

export function schemaPath({ path }: Standard): string {
  return `${path}downloads/${SCHEMA}`;
}

/** The formats of one standard share their work, and only the latest standard's is kept. */
export class Downloads {
  #latest: ExportContext | undefined;

  constructor(readonly site: Site) {}

  file(standard: Standard, name: FormatName): SiteFile {
    const format: ExportFormat = EXPORT_FORMATS[name];
    const exporting = (): ExportContext => {
      if (format.holdsDocument) return exportContextFor(this.site, standard, true);
      if (this.#latest?.standard !== standard) this.#latest = exportContextFor(this.site, standard);
      return this.#latest;
    };
    return {
      path: downloadPath(standard, name),
      standard,
      content: async () => (await format.load()).write(exporting()),
    };
  }

  files(standard: Standard): SiteFile[] {
    const schema = new URL(`../../schemas/${SCHEMA}`, import.meta.url);
    return [
      ...FORMAT_NAMES.map((name) => this.file(standard, name)),
      { path: schemaPath(standard), content: () => readFileSync(schema) },
    ];
  }
}
