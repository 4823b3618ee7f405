import { fill } from "./elements.js";
import { prefix } from "./search-data.js";
import { make } from "./search-element.js";
import { kindName } from "./search-filters.js";

/** @import { Catalogue } from "./search-keys.js" */
/** @import { Batch, Hit } from "./search-hits.js" */

/**
 * @param {Hit} hit
 * @param {Catalogue} catalogue
 * @param {Record<string, string>} t
 */
export function resultItem({ path, title, identifier, kind, standard, excerpt }, catalogue, t) {
  const holder = catalogue.standards.find((each) => each.path === standard);
  const lang = holder?.language;
  const place = [
    // The title of an object names its kind.
    !identifier && kindName(t, kind),
    holder?.name,
    holder?.outdated && t["search-outdated"],
  ];
  const pieces = excerpt.map((piece, index) => (index % 2 ? make("mark", {}, piece) : piece));
  const titleClass = identifier ? `ss-kind ss-kind-${kind}` : undefined;
  return make(
    "li",
    {},
    make("a", { href: prefix + path, lang }, make("span", { class: titleClass }, title)),
    make(
      "p",
      { class: "ss-finder-place" },
      identifier ? make("code", {}, identifier) : "",
      " ",
      make("span", {}, place.filter(Boolean).join(" · ")),
    ),
    excerpt.some(Boolean) ? make("p", { lang }, ...pieces) : "",
  );
}

/**
 * @param {Batch} batch
 * @param {string | undefined} query Undefined where filters are set, as they may be the cause.
 * @param {Record<string, string>} t
 */
export function statusOf({ total, estimated, exactOnly, correction }, query, t) {
  if (total === 0 && exactOnly) return t["search-exact-only"];
  if (total === 0) {
    return query ? t["search-none"].replace("{query}", () => query) : t["search-none-filtered"];
  }
  const label = total === 1 ? "search-one" : estimated ? "search-about" : "search-many";
  const count = t[label].replace("{count}", String(total));
  const told = correction && t[correction.instead ? "search-instead" : "search-also"];
  const status = told ? fill(told, { ...correction, count }) : count;
  return exactOnly ? `${status}. ${t["search-exact-only"]}` : status;
}

/**
 * The arrow keys move between the input and the results, and typing goes back to the input.
 * @param {KeyboardEvent} event
 * @param {HTMLInputElement} input
 * @param {HTMLElement} results
 */
export function moveFocus(event, input, results) {
  if (event.isComposing || event.ctrlKey || event.metaKey || event.altKey) return;
  /** @type {NodeListOf<HTMLElement>} */
  const choices = results.querySelectorAll("a, button:not([hidden])");
  const stops = [input, ...choices];
  const at = stops.indexOf(/** @type {HTMLElement} */ (event.target));
  if (at < 0) return;
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (step) {
    event.preventDefault();
    stops[at + step]?.focus();
  } else if (at > 0 && /^(?:\S|Backspace)$/u.test(event.key)) {
    input.focus();
  }
}
