import { create, fill, find, findAll } from "./elements.js";

const tree = find("nav", ".ss-tree");
const KEY = `specsite-tree ${tree.dataset.standard}`;
const BRANCHES = ".ss-tree-closed, li:has(> ul)";
// Each branch that is opened again costs a request.
const MOST_KEPT_OPEN = 8;

/** @type {{ open: string[], top: number, followed?: { path: string, y: number } }} */
const place = { open: [], top: 0 };
try {
  Object.assign(place, JSON.parse(sessionStorage.getItem(KEY) ?? "{}"));
} catch {
  // Without storage, each page starts at its own class.
}

function remember() {
  try {
    sessionStorage.setItem(KEY, JSON.stringify({ ...place, top: tree.scrollTop }));
  } catch {
    // As above.
  }
}

/**
 * A list from the tree of the page that a link leads to.
 * @param {HTMLAnchorElement} link
 * @param {boolean} ofMembers The members of that page's class, and not the list that holds the class.
 */
async function listAt(link, ofMembers) {
  const response = await fetch(link.href);
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  const outer = find("ul", ".ss-tree > ul:has([aria-current])", page);
  const list = ofMembers ? find("ul", "ul", outer) : outer;
  for (const each of findAll("a", "a", list)) {
    each.href = new URL(each.getAttribute("href") ?? "", response.url).href;
    each.removeAttribute("aria-current");
  }
  return list;
}

/**
 * Puts the next stretch of a long list in the place of the link to it.
 * @param {HTMLAnchorElement} link
 */
async function extend(link) {
  const line = /** @type {Element} */ (link.parentElement);
  const rows = findAll("li", ":scope > li", await listAt(link, line.matches(".ss-tree ul ul li")));
  // That stretch links back to this one.
  if (line.previousElementSibling) rows.shift();
  else rows.pop();
  line.replaceWith(...rows);
  for (const row of rows) if (row.matches(BRANCHES)) enableBranch(row);
  findAll("a", "a", tree)
    .find(({ href }) => href === link.href)
    ?.focus({ preventScroll: true });
}

/**
 * Gives a class a button that opens and closes it. Resolves when it is as it was on the last page.
 * @param {HTMLLIElement} branch
 */
async function enableBranch(branch) {
  const link = find("a", "a", branch);
  const path = link.pathname;
  let list = branch.querySelector("ul");
  const button = create("button", {
    type: "button",
    ariaLabel: fill(tree.dataset.members ?? "", { name: link.textContent }),
    ariaExpanded: String(Boolean(list)),
  });
  link.after(button);

  /** @param {boolean} open */
  const show = async (open) => {
    if (open && !list) {
      const fetched = await listAt(link, true);
      list ??= branch.appendChild(fetched);
    }
    if (list) list.hidden = !open;
    button.ariaExpanded = String(open);
  };
  button.addEventListener("click", () => {
    const open = button.ariaExpanded !== "true";
    const others = place.open.filter((each) => each !== path);
    place.open = (open ? [...others, path] : others).slice(-MOST_KEPT_OPEN);
    // The link shows the members too.
    show(open).catch(() => link.click());
  });
  if (!list && place.open.includes(path)) await show(true).catch(() => {});
}

/** @param {Element} element */
const topOf = (element) => element.getBoundingClientRect().top;

/** The link that was followed stays under the pointer. Otherwise the tree moves only if it must. */
function restore() {
  const current = find("a", "[aria-current]", tree);
  tree.scrollTop = place.top;
  if (!current) return;
  if (place.followed?.path === current.pathname)
    tree.scrollTop += topOf(current) - place.followed.y;
  const offset = topOf(current) - topOf(tree);
  const room = Math.min(tree.clientHeight, innerHeight - topOf(tree));
  if (offset < 0 || offset > room - current.offsetHeight) tree.scrollTop += offset - room / 3;
}

tree.addEventListener("click", (event) => {
  const link = event.target instanceof Element && event.target.closest("a");
  if (!link) return;
  place.followed = { path: link.pathname, y: topOf(link) };
  if (!link.matches(".ss-tree-more") || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  extend(link).catch(() => location.assign(link.href));
});
tree.addEventListener("toggle", restore);
addEventListener("pagehide", remember);

const branches = findAll("li", BRANCHES, tree).map(enableBranch);
restore();
await Promise.all(branches);
restore();
place.followed = undefined;
