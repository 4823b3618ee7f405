import type { Standard } from "../model/register.js";
import { noteRead, reading, type Reads } from "../site/reads.js";
import type { Renderer, Site } from "../site/site.js";

/** What every view is made from. */
export interface Context {
  site: Site;
  renderer: Renderer;
}

/**
 * Works a result out once for each key, and lets it go with the key. Whoever gets a result counts as
 * having read the texts that it was made from, so use this for whatever standards share.
 */
export function memoise<Key extends object, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const made = new WeakMap<Key, { value: Value; reads: Standard[] }>();
  return (key) => {
    let known = made.get(key);
    if (!known) {
      const reads: Reads = new Set();
      made.set(key, (known = { value: reading(reads, () => make(key)), reads: [...reads] }));
    }
    for (const standard of known.reads) noteRead(standard);
    return known.value;
  };
}
