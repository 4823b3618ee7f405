import { create, fill, find, findAll } from "./elements.js";

const tree = find("nav", ".ss-tree");
const KEY = `specsite-tree ${tree.dataset.standard}`;
// Each branch that is opened again costs a request.
const MOST_KEPT_OPEN = 8;

/** @type {{ open: string[], top: number, followed?: { path: string, offset: number } }} */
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
 * The page of a class has its members in its own tree.
 * @param {HTMLAnchorElement} link
 */
async function membersAt(link) {
  const response = await fetch(link.href);
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  const list = page.querySelector(".ss-tree [aria-current] ~ ul");
  const own = list ?? page.querySelector(".ss-tree ul ul:has([aria-current])");
  if (!own) throw new Error(`${link.href} has no tree`);
  for (const each of findAll("a", "a", own)) {
    each.href = new URL(each.getAttribute("href") ?? "", response.url).href;
    each.removeAttribute("aria-current");
  }
  return own;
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
      const fetched = await membersAt(link);
      list ??= branch.appendChild(/** @type {HTMLUListElement} */ (fetched));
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

/** @param {Element} link */
const offsetOf = (link) => link.getBoundingClientRect().top - tree.getBoundingClientRect().top;

/** The link that was followed stays under the pointer. Otherwise the tree moves only if it must. */
function restore() {
  const current = find("a", "[aria-current]", tree);
  tree.scrollTop = place.top;
  if (!current) return;
  if (place.followed?.path === current.pathname)
    tree.scrollTop += offsetOf(current) - place.followed.offset;
  const offset = offsetOf(current);
  const room = Math.min(tree.clientHeight, innerHeight - tree.getBoundingClientRect().top);
  if (offset < 0 || offset > room - current.offsetHeight) tree.scrollTop += offset - room / 3;
}

tree.addEventListener("click", ({ target }) => {
  const link = target instanceof Element && target.closest("a");
  if (link) place.followed = { path: link.pathname, offset: offsetOf(link) };
});
tree.addEventListener("toggle", restore);
addEventListener("pagehide", remember);

const branches = findAll("li", ".ss-tree-closed, li:has(> ul)", tree).map(enableBranch);
restore();
await Promise.all(branches);
restore();
place.followed = undefined;
