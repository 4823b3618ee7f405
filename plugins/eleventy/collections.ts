import { specRecord } from "../site/data-files.js";
import type { CollectionApi, EleventyItem } from "./config.js";
import { COLLECTIONS, objectItem, specItem, SPECS } from "./items.js";
import { warn, type Session } from "./session.js";
import { templateOf, UNLISTED } from "./template-names.js";

const REMEDY = 'To have both, set the option collectionPrefix, for example to "spec-".';

/** Call it when every plugin has run, since Eleventy refuses the later of two with one name. */
export function addCollections(session: Session): void {
  const standards = () => session.build.plan.register.standards;
  add(session, SPECS, () => standards().map((standard) => specItem(session, standard)));
  for (const [kind, name] of Object.entries(COLLECTIONS)) {
    add(session, name, () =>
      standards().flatMap((standard) => {
        const spec = specRecord(standard);
        const entries = standard.entries.filter((entry) => entry.kind === kind);
        return entries.map((entry) => objectItem(session, entry, spec));
      }),
    );
  }
  filterAll(session);
}

function add(session: Session, plainName: string, make: () => unknown[]): void {
  const { config, collections, build } = session;
  const name = build.options.collectionPrefix + plainName;
  if (config.getCollections()[name]) {
    warn(`The site has its own collection "${name}", so Specsite's is left out. ${REMEDY}`);
    return;
  }
  collections.set(plainName, name);
  config.addCollection(name, (api) => (noteClash(session, name, api), make()));
}

function noteClash({ config }: Session, name: string, api: CollectionApi): void {
  const slugify = config.getFilter("slugify")!;
  const slug = slugify(name);
  for (const { inputPath, data } of api.getAll()) {
    const tags = templateOf(inputPath) ? [] : [data.tags ?? []].flat().map(String);
    const tag = tags.find((each) => slugify(each) === slug);
    if (tag === undefined) continue;
    const subject = `${inputPath} has the tag "${tag}"`;
    if (tag === name) {
      warn(
        `${subject}, but the collection "${name}" is Specsite's and does not list it. ${REMEDY}`,
      );
      return;
    }
    // A page for each key of `collections` would give the two one address, which is fatal.
    Object.defineProperty(data.collections, name, {
      enumerable: false,
      writable: true,
      configurable: true,
    });
    warn(`${subject}, so Specsite's collection "${name}" gets no tag page. ${REMEDY}`);
    return;
  }
}

/** Only the collections show a plugin its pages, so all of ours join, and are taken out here. */
function filterAll(session: Session): void {
  const collections = session.config.getCollections();
  const { all = (api: CollectionApi) => api.getAllSorted() } = collections;
  collections.all = async (api) => {
    session.build.items = api.getAll();
    const items = (await all(api)) as EleventyItem[];
    return items.filter(({ inputPath = "" }) => templateOf(inputPath) !== UNLISTED);
  };
}
