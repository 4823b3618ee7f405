import { fill, find, findAll } from "./elements.js";

const form = find("form", "#ss-coverage-filters, #ss-home-filters, #ss-problem-filters");
const fields = [...findAll("input", "[name]", form), ...findAll("select", "[name]", form)];
/** @param {string} text */
const plain = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
const rows = [
  ...findAll("tr", "#ss-coverage tbody tr"),
  ...findAll("article", ".ss-standards > *"),
  ...findAll("li", ".ss-problem-file li"),
].map((row) => ({ row, words: plain(`${row.textContent} ${row.dataset.words ?? ""}`) }));

/**
 * Those of a row, or of the group that it stands in.
 * @param {Element} row
 * @param {string} name
 */
function valuesOf(row, name) {
  return row.closest(`[data-${name}]`)?.getAttribute(`data-${name}`)?.split(" ") ?? [];
}

function filter() {
  const { q, ...chosen } = Object.fromEntries(fields.map(({ name, value }) => [name, value]));
  const terms = plain(q).split(/\s+/);
  const choices = Object.entries(chosen).filter(([, value]) => value);
  let shown = 0;
  for (const { row, words } of rows) {
    row.hidden = !(
      terms.every((term) => words.includes(term)) &&
      choices.every(([name, value]) => valuesOf(row, name).includes(value))
    );
    if (row.hidden) continue;
    shown++;
    if (q || choices.length > 0) row.closest("details")?.setAttribute("open", "");
  }
  find("output", "output", form).value = fill(form.dataset.shown ?? "", {
    shown,
    total: rows.length,
  });
}

const given = new URLSearchParams(location.search);
for (const field of fields) {
  field.value = given.get(field.name) ?? "";
  // A choice that the standard no longer has leaves a select blank.
  field.value ||= "";
}
form.hidden = false;
form.addEventListener("submit", (event) => event.preventDefault());
form.addEventListener("input", () => {
  const url = new URL(location.href);
  for (const { name, value } of fields) {
    if (value) url.searchParams.set(name, value);
    else url.searchParams.delete(name);
  }
  history.replaceState(null, "", url);
  filter();
});
filter();
