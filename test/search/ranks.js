/** Runs in the browser. Gives the first hits of each query, as the dialog would list them. */
async function firstHits([{ loadCatalogue }, { createSearch }, asked]) {
  const catalogue = await loadCatalogue();
  const searches = new Map();
  const all = [];
  for (const { here, query } of asked) {
    if (!searches.has(here)) searches.set(here, createSearch(catalogue, here));
    const hits = [];
    for await (const batch of searches.get(here)(query, {})) {
      hits.push(...batch.hits);
      if (batch.rest !== "pending") break;
    }
    all.push(hits);
  }
  return all;
}

/** For each row of a set in queries.js, the place of its first right answer: from 1, or Infinity. */
export async function ranksOf(page, { standards, queries }) {
  const load = (name) => page.evaluateHandle(`import("/assets/specsite/search-${name}.js")`);
  const asked = queries.map(([here, query]) => ({ here: standards[here], query }));
  const found = await page.evaluate(firstHits, [await load("data"), await load("hits"), asked]);
  return queries.map(([here, query, ...answers], index) => {
    const isRight = (hit) =>
      answers.some((answer) => {
        const [, name = here, what] = /^(?:(\w+):)?(.*)$/.exec(answer);
        if (hit.standard !== standards[name]) return false;
        if (!what) return hit.kind === "standard";
        return hit.kind === "clause" ? hit.title.endsWith(what) : hit.identifier === what;
      });
    return { query, rank: found[index].findIndex(isRight) + 1 || Infinity, hits: found[index] };
  });
}
