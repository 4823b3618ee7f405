import { create, decode } from "./elements.js";

const DELAY_MS = 250;
const REFERENCES =
  ".ss-prose a[href]:not(.ss-number, .ss-part-label, .ss-view-switch a, .ss-pager a, .ss-term-page, header a)";

const box = create("div", { id: "ss-preview", className: "ss-preview ss-prose", hidden: true });
box.setAttribute("role", "tooltip");
document.querySelector("main")?.append(box);

/** @type {Map<string, Promise<Document | undefined>>} */
const pages = new Map([[location.pathname, Promise.resolve(document)]]);
/** @type {HTMLAnchorElement | undefined} */
let wanted;
let timer = 0;

/** @param {string} path */
function pageAt(path) {
  if (!pages.has(path)) {
    const page = fetch(path)
      .then(async (response) => (response.ok ? response.text() : ""))
      .then((html) => new DOMParser().parseFromString(html, "text/html"));
    // The link itself still works.
    pages.set(
      path,
      page.catch(() => undefined),
    );
  }
  return pages.get(path);
}

/**
 * The start of what a link leads to.
 * @param {Document} page
 * @param {string} id
 * @returns {Element[]}
 */
function excerpt(page, id) {
  if (!id) return [...page.querySelectorAll(".ss-object h1, .ss-statement")].slice(0, 2);
  const target = page.getElementById(id);
  if (!target) return [];
  if (target.matches(".ss-clause"))
    return [...target.children].slice(0, 4).filter((each) => !each.matches(".ss-clause"));
  const block = target.closest(
    "p, li, dt, figure, table, pre, .ss-card, .ss-prose > div, .ss-clause > div",
  );
  return block ? [block] : [];
}

/** @param {Element} original */
function copyOf(original) {
  const copy = /** @type {Element} */ (document.importNode(original, true));
  for (const button of copy.querySelectorAll("button")) button.remove();
  for (const each of [copy, ...copy.querySelectorAll("*")]) {
    for (const name of ["id", "href", "tabindex"]) each.removeAttribute(name);
  }
  if (/^h\d$/.test(copy.localName)) return create("p", {}, [create("b", {}, [...copy.childNodes])]);
  return copy.localName === "li"
    ? create("div", { className: "ss-preview-item" }, [...copy.childNodes])
    : copy;
}

/**
 * A link to a term carries the definition, so it needs no other page.
 * @param {HTMLAnchorElement} link
 */
async function partsOf({ dataset: { term, definition }, pathname, hash }) {
  if (term && definition) return [create("h2", {}, [term]), create("p", {}, [definition])];
  const page = await pageAt(pathname);
  return page ? excerpt(page, decode(hash.slice(1))) : [];
}

/** @param {HTMLAnchorElement} link */
async function show(link) {
  const parts = await partsOf(link);
  if (wanted !== link || parts.length === 0) return;
  box.replaceChildren(...parts.map(copyOf));
  box.hidden = false;
  link.setAttribute("aria-describedby", box.id);
  const { left, top, bottom } = link.getBoundingClientRect();
  const furthest = document.documentElement.clientWidth - box.offsetWidth - 8;
  const above = bottom + box.offsetHeight > innerHeight && top > box.offsetHeight;
  box.style.left = `${scrollX + Math.max(8, Math.min(left, furthest))}px`;
  box.style.top = `${scrollY + (above ? top - box.offsetHeight - 4 : bottom + 4)}px`;
}

function hide() {
  box.hidden = true;
  document.querySelector('[aria-describedby="ss-preview"]')?.removeAttribute("aria-describedby");
}

/** @param {EventTarget | null} target */
function aimAt(target) {
  // The pointer may rest on the preview, to read it.
  if (target instanceof Node && box.contains(target)) return clearTimeout(timer);
  const found = target instanceof Element && target.closest(REFERENCES);
  const isPage = found instanceof HTMLAnchorElement && found.origin === location.origin;
  const link = isPage && /\/$|\.html$/.test(found.pathname) ? found : undefined;
  if (link && link === wanted) return;
  // Or the browser would show it a second time.
  if (link?.dataset.term && link.title) [link.dataset.definition, link.title] = [link.title, ""];
  wanted = link;
  clearTimeout(timer);
  timer = setTimeout(() => {
    hide();
    if (link) show(link);
  }, DELAY_MS);
}

addEventListener("pointerover", (event) => event.pointerType !== "touch" && aimAt(event.target));
addEventListener("focusin", ({ target }) => aimAt(target));
addEventListener("focusout", () => aimAt(null));
addEventListener("hashchange", () => aimAt(null));
addEventListener("keydown", ({ key }) => {
  if (key !== "Escape") return;
  aimAt(null);
  hide();
});
