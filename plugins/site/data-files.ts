import { historyRecords } from "../model/history-records.js";
import type { Standard } from "../model/register.js";
import { titleOf } from "../model/spec.js";
import { definitionRecord, objectRecord } from "../model/records.js";
import { historyOf, type Site, type SiteFile } from "./site.js";

/** A standard as `specsite.json` and the `specs` collection give it. */
export interface SpecRecord {
  uri: string;
  title: string;
  reference: string | null;
  edition: string | null;
  status: string | null;
  /** The site path of its core URI. */
  url: string;
  /** The site path of its `index.json`. */
  model: string;
}

export function specRecord({ spec, uri, path }: Standard): SpecRecord {
  const { reference = null, edition = null, status = null } = spec.meta;
  const model = `${path}index.json`;
  return { uri, title: titleOf(spec), reference, edition, status, url: path, model };
}

/** `specsite.json`, and the `index.json` of each standard. */
export function dataFiles(site: Site): SiteFile[] {
  const { register } = site;
  const json = (path: string, value: () => object): SiteFile => ({
    path,
    content: () => `${JSON.stringify({ format: 1, ...value() })}\n`,
  });
  return [
    json("/specsite.json", () => ({ specs: register.standards.map(specRecord) })),
    ...register.standards.map((standard) => {
      const { model, ...identity } = specRecord(standard);
      const file = json(model, () => ({
        ...identity,
        objects: standard.entries.map(objectRecord),
        terms: standard.lists.terms.map(definitionRecord),
        elements: standard.lists.elements.map(definitionRecord),
        history: historyRecords(standard, historyOf(site, standard)),
      }));
      return { ...file, standard };
    }),
  ];
}
