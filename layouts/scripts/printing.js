import { decode, findAll } from "./elements.js";

/** @typedef {{ url: string, uri: string }} Standard */

const prefix = new URL("../..", import.meta.url).pathname.slice(0, -1);
const LOCAL_HOST = /^(?:(?:.+\.)?(?:localhost|invalid)|[\d.]+|\[.*\])$/;
const OBJECT_LINKS = ".ss-card[id] > header > .ss-item[href], .ss-provision-mark > a[href]";

/** @returns {Standard[]} The longest path first. */
function loadStandards() {
  // Printing waits for no promise, and a page that is only read should not pay for this file.
  const request = new XMLHttpRequest();
  try {
    request.open("GET", `${prefix}/specsite.json`, false);
    request.send();
    /** @type {{ specs: Standard[] }} */
    const { specs } = JSON.parse(request.responseText);
    return specs.sort((one, other) => other.url.length - one.url.length);
  } catch {
    return [];
  }
}

/**
 * Undefined outside the standards, and in one whose URI has no host.
 * @param {HTMLAnchorElement} link
 * @param {Standard[]} standards
 */
function canonicalOf({ pathname, hash }, standards) {
  const path = decode(pathname).slice(decode(prefix).length);
  const standard = standards.find(({ url }) => path.startsWith(decode(url)));
  if (!standard || !URL.canParse(standard.uri)) return undefined;
  const rest = path.slice(decode(standard.url).length).replace(/\/$/, "");
  return [standard.uri, rest].filter(Boolean).join("/") + hash;
}

// A printed page outlives the address that it was printed from, which may be a preview or localhost.
// So a link leads inside the file or to a canonical URI. Failing both, it stays if others can open it.
addEventListener("beforeprint", () => {
  const standards = loadStandards();
  const titles = new Set(findAll("a", OBJECT_LINKS));
  const ids = new Map(
    [...titles].reverse().map((link) => [link.pathname, link.closest("[id]")?.id]),
  );
  /** @param {HTMLAnchorElement} link */
  const inFile = (link) => {
    if (link.pathname === location.pathname) {
      return document.getElementById(decode(link.hash.slice(1))) ? link.hash : undefined;
    }
    // An object's own title is where a reader finds its URI.
    const id = !titles.has(link) && ids.get(link.pathname);
    return id ? `#${encodeURIComponent(id)}` : undefined;
  };

  const links = findAll("a", "a[href]").filter(({ origin }) => origin === location.origin);
  const written = links.map((link) => link.getAttribute("href") ?? "");
  for (const link of links) {
    const href = inFile(link) ?? canonicalOf(link, standards);
    if (href) link.href = href;
    else if (LOCAL_HOST.test(location.hostname)) link.removeAttribute("href");
  }
  const restore = () => links.forEach((link, index) => (link.href = written[index]));
  addEventListener("afterprint", restore, { once: true });
  for (const image of document.images) image.loading = "eager";
});
