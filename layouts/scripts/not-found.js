import { create, decode, find } from "./elements.js";

/**
 * @typedef {object} Suggestion
 * @property {string} path
 * @property {string} kind
 * @property {string} label
 * @property {string | null} [name]
 * @property {string} [identifier]
 * @property {string} [standardName] Where the site has several.
 */

const box = find("div", "#ss-suggestions");
const prefix = box.dataset.prefix ?? "";
const { pathname } = location;
const wanted = decode(pathname.slice(pathname.startsWith(prefix) ? prefix.length : 0))
  .replace(/\/(?:index\.html)?$/, "")
  .slice(0, 300);

/** @returns {Promise<Suggestion[]>} */
async function suggest() {
  if (document.getElementById("ss-search-script")) {
    const { searchAddress } = await import("./not-found-search.js");
    const found = await searchAddress(wanted).catch(() => []);
    if (found.length > 0) return found;
  }
  const { nearestObjects } = await import("./not-found-nearest.js");
  return nearestObjects(wanted, prefix);
}

const suggestions = await suggest();
for (const { path, kind, label, name, identifier, standardName } of suggestions) {
  const parts = [
    create("span", { className: `ss-kind ss-kind-${kind}` }, [label]),
    name && create("span", { className: "ss-item-name" }, [name]),
    standardName && create("cite", {}, [standardName]),
    identifier && create("code", {}, [identifier]),
  ].flatMap((part) => (part ? [part, " "] : []));
  const link = create("a", { className: "ss-item", href: prefix + path }, parts);
  find("ul", "ul", box).append(create("li", {}, [link]));
}
box.hidden = suggestions.length === 0;
