/** The path prefix of the site, with no trailing slash. */
export const prefix = new URL("../..", import.meta.url).pathname.slice(0, -1);

/** @type {Map<string | number, Promise<any>>} */
const loaded = new Map();

/**
 * A file of /search/data/. A failed load is tried again on the next call.
 * @param {string | number} name
 */
export function loadData(name) {
  let data = loaded.get(name);
  if (!data) {
    // The files of one build belong together, so none may come from a cache unchecked.
    data = fetch(`${prefix}/search/data/${name}.json`, { cache: "no-cache" }).then((response) => {
      if (!response.ok) throw new Error(`${response.url} gave the status ${response.status}.`);
      return response.json();
    });
    data.catch(() => loaded.delete(name));
    loaded.set(name, data);
  }
  return data;
}

/** @returns {Promise<import("./search-keys.js").Catalogue>} */
export async function loadCatalogue() {
  const catalogue = await loadData("catalogue");
  if (catalogue.format === 2) return catalogue;
  throw new Error("A later version of Specsite built this search index. Reload the page.");
}
