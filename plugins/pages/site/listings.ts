import { decodePath } from "../../model/identifiers.js";
import { pathAndParents } from "../../model/paths.js";
import type { AnyEntry, Standard } from "../../model/register.js";
import { remembered } from "../../model/lists.js";
import { unnoted } from "../../site/reads.js";
import type { Page, Site } from "../../site/site.js";
import { latestRoutes } from "../../rendering/across-editions.js";
import { identityOf } from "../../rendering/identity.js";
import { entryItem } from "../../rendering/text/links.js";

/** A path of the site, with what is at it and directly under it. */
interface Folder {
  path: string;
  owner?: AnyEntry | Standard;
  /** The standard whose core URI it lies under. */
  standard?: Standard;
  parent?: Folder;
  children: Folder[];
  /** How many standards and objects lie under it. */
  count: number;
}

// A listing with no more than this under it shows every level; a larger one shows the next.
const LISTED_IN_FULL = 500;

function foldersOf(standards: Standard[]): Folder[] {
  const folders = new Map<string, Folder>();
  const add = (owner: AnyEntry | Standard, standard: Standard, path: string): void => {
    if (folders.get(path.slice(0, -1))?.owner) return;
    let child: Folder | undefined;
    for (const key of pathAndParents(path.slice(0, -1))) {
      const folder = remembered(folders, key, () => ({ path: `${key}/`, children: [], count: 0 }));
      if (folder.path.startsWith(standard.path)) folder.standard ??= standard;
      if (child) folder.count++;
      else folder.owner = owner;
      if (child && !child.parent) {
        child.parent = folder;
        folder.children.push(child);
      }
      child = folder;
    }
  };
  for (const standard of standards) {
    add(standard, standard, standard.path);
    for (const entry of standard.allEntries) if (entry.path) add(entry, standard, entry.path);
  }
  return [...folders.values()];
}

const isStandard = (owner: Folder["owner"]): owner is Standard => !!owner && "spec" in owner;

/** The objects and standards at and under a folder. A standard stands for its own objects. */
function owned(folder: Folder): Folder[] {
  if (isStandard(folder.owner)) return [folder];
  return [...(folder.owner ? [folder] : []), ...folder.children.flatMap(owned)];
}

/** A page at each path that lies between the pages of standards and objects. */
export function listingPages(site: Site): Page[] {
  // Each page names what it takes from here in `madeFrom`.
  const between = unnoted(() => foldersOf(site.register.standards)).filter(
    ({ owner, parent, path }) => !owner && parent && !latestRoutes(site).has(path),
  );
  return between.map((folder) => {
    const { path, standard } = folder;
    const relative = (each: string): string =>
      decodePath(standard ? each.slice(standard.path.length - 1) : each);
    const listed = folder.count <= LISTED_IN_FULL ? owned(folder) : folder.children;
    const madeFrom = listed.map((each) => [each.owner, each.path, each.count]);
    const view = (): object => {
      const t = site.labels(standard);
      const from = { site, t, standard, namesStandard: true };
      return {
        path: relative(path),
        up: site.href(folder.parent!.path),
        items: listed.map(({ owner, path: inner, count }) => {
          if (isStandard(owner)) return { standard: identityOf(site, owner, t) };
          if (owner) return { object: entryItem(from, owner) };
          return { folder: relative(inner), href: site.href(inner), count };
        }),
      };
    };
    const title = relative(path);
    return { path, template: "listing", title, standard, unlisted: true, madeFrom, view };
  });
}
