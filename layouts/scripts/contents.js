import { decode, find, findAll } from "./elements.js";

const nav = find("nav", ".ss-contents");
const details = find("details", "details", nav);
const narrow = matchMedia("screen and (width < 62rem)");
const entries = findAll("a", 'a[href^="#"]', nav).flatMap((link) => {
  const section = document.getElementById(decode(link.hash.slice(1)));
  return section ? { link, section } : [];
});

/** @type {HTMLAnchorElement | undefined} */
let current;

/** The last section that starts above the top of the text in view. */
function sectionInView() {
  const atEnd = scrollY > 0 && scrollY + innerHeight >= document.body.scrollHeight - 2;
  const line = atEnd ? innerHeight : 150;
  let [low, high] = [0, entries.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (entries[middle].section.getBoundingClientRect().top <= line) low = middle + 1;
    else high = middle;
  }
  // The last sections cannot be scrolled to the top, so there the one that was asked for counts.
  const asked = atEnd && entries.find(({ link }) => link.hash === location.hash);
  return asked && asked.section.getBoundingClientRect().top >= 0 ? asked : entries[low - 1];
}

/** @param {Element | null | undefined} link */
function reveal(link) {
  const box = narrow.matches ? details.lastElementChild : nav;
  if (!link || !box) return;
  const offset = link.getBoundingClientRect().top - box.getBoundingClientRect().top;
  if (offset < 0 || offset > box.clientHeight - 80) box.scrollTop += offset - box.clientHeight / 3;
}

function follow() {
  const link = sectionInView()?.link;
  if (link === current) return;
  current?.removeAttribute("aria-current");
  link?.setAttribute("aria-current", "location");
  current = link;
  reveal(link);
}

const fit = () => (details.open = !narrow.matches);
nav.classList.add("ss-following");
fit();
narrow.addEventListener("change", fit);
nav.addEventListener("click", ({ target }) => {
  if (target instanceof Element && target.closest("a")) fit();
});
details.addEventListener("toggle", () => reveal(current ?? nav.querySelector("[aria-current]")));
addEventListener("beforeprint", () => (details.open = true));
addEventListener("afterprint", fit);
addEventListener("scroll", follow, { passive: true });
addEventListener("hashchange", follow);
reveal(nav.querySelector("[aria-current]"));
follow();
