import { shared, type Shared } from "../site/reads.js";

/**
 * Works a result out once for each key, and lets it go with the key. Whoever gets a result counts as
 * having read what it was made from, so use this for whatever pages share.
 */
export function memoise<Key extends object, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const made = new WeakMap<Key, Shared<Value>>();
  return (key) => shared(made, key, make);
}
