import type { Renderer, Site } from "../site/site.js";

/** What every view is made from. */
export interface Context {
  site: Site;
  renderer: Renderer;
}

/** Works a result out once for each key, and lets it go with the key. */
export function memoise<Key extends object, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const made = new WeakMap<Key, Value>();
  return (key) => {
    if (!made.has(key)) made.set(key, make(key));
    return made.get(key)!;
  };
}
