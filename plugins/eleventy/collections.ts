import { LIST_NAMES, type ListName } from "../model/definition.js";
import { specRecord } from "../site/data-files.js";
import type { CollectionApi, EleventyItem } from "./config.js";
import { COLLECTIONS, definitionItem, objectItem, specItem, SPECS } from "./items.js";
import { warn, type Session } from "./session.js";
import { templateOf, UNLISTED } from "./template-names.js";

const REMEDY = 'To have both, set the option collectionPrefix, for example to "spec-".';

/** Call it when every plugin has run, since Eleventy refuses the later of two with one name. */
export function addCollections(session: Session): void {
  const standards = () => session.build.plan.site.register.standards;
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
  for (const name of LIST_NAMES) addList(session, name);
  filterAll(session);
}

/** Sites had these names before we did, so theirs win, and without a warning. */
function addList(session: Session, list: ListName): void {
  const { config, collections, build } = session;
  const name = build.options.collectionPrefix + list;
  if (config.getCollections()[name]) return;
  collections.set(list, name);
  config.addCollection(name, (api) => {
    const tagged = api.getFilteredByTag(name);
    if (tagged.length > 0) return tagged;
    const items = session.build.plan.site.register.standards.flatMap((standard) => {
      const spec = specRecord(standard);
      return standard.lists[list].map((entry) => definitionItem(session, entry, spec));
    });
    const [any] = api.getAll();
    if (any && (items.length === 0 || likeTag(session, name, api))) keepFromTagPages(any, name);
    return items;
  });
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

/** A page of the user's with a tag that has the same slug as one of our names. */
function likeTag(
  { config }: Session,
  name: string,
  api: CollectionApi,
): { item: EleventyItem; tag: string } | undefined {
  const slugify = config.getFilter("slugify")!;
  const slug = slugify(name);
  for (const item of api.getAll()) {
    const tags = templateOf(item.inputPath) ? [] : [item.data.tags ?? []].flat().map(String);
    const tag = tags.find((each) => slugify(each) === slug);
    if (tag !== undefined) return { item, tag };
  }
  return undefined;
}

/** A page for each key of `collections` would give two like names one address, which is fatal. */
function keepFromTagPages({ data }: EleventyItem, name: string): void {
  const hidden = { enumerable: false, writable: true, configurable: true };
  Object.defineProperty(data.collections, name, hidden);
}

function noteClash(session: Session, name: string, api: CollectionApi): void {
  const { item, tag } = likeTag(session, name, api) ?? {};
  if (!item) return;
  const subject = `${item.inputPath} has the tag "${tag}"`;
  if (tag === name) {
    warn(`${subject}, but the collection "${name}" is Specsite's and does not list it. ${REMEDY}`);
    return;
  }
  keepFromTagPages(item, name);
  warn(`${subject}, so Specsite's collection "${name}" gets no tag page. ${REMEDY}`);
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
