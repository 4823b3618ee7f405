/** @typedef {number | [string, number]} Pointer A position in this file, or in the file at a URL. */
/** @typedef {{ label: string, uri?: string, href?: string, indirect?: boolean }} Outside */
/**
 * @typedef {object} ObjectRecord
 * @property {string} uri
 * @property {string} kind
 * @property {string} label
 * @property {string} [name]
 * @property {string} [title] What to call it, where it has no name.
 * @property {string} identifier
 * @property {string} [summary]
 * @property {string} href
 * @property {number} [class]
 * @property {Pointer[]} [needs] Its dependencies, targets and members.
 * @property {Pointer[]} [tests]
 * @property {Outside[]} [outside] The dependencies that are not followed.
 */
/** @typedef {{ format: number, name: string, objects: ObjectRecord[] }} Source */
/** @typedef {{ source: Source, position: number, object: ObjectRecord }} Item */

/**
 * All that follows from some conformance classes, by standard and then in document order.
 * @param {Source} own
 * @param {number[]} chosen
 * @param {(url: string) => Promise<Source>} load Gives the same object each time for one URL.
 * @returns {Promise<Item[]>}
 */
export async function closureOf(own, chosen, load) {
  /** @type {Map<ObjectRecord, Item>} */
  const reached = new Map();
  /** @type {Item[]} */
  const queue = [];
  /** @type {(from: Source, pointers?: Pointer[]) => Promise<Item[]>} */
  const resolve = async (from, pointers = []) => {
    const items = [];
    for (const pointer of pointers) {
      const [source, position] =
        typeof pointer === "number" ? [from, pointer] : [await load(pointer[0]), pointer[1]];
      items.push({ source, position, object: source.objects[position] });
    }
    return items;
  };
  /** @param {Item[]} items */
  const reach = (items) => {
    for (const item of items) {
      if (reached.has(item.object)) continue;
      reached.set(item.object, item);
      queue.push(item);
    }
  };

  reach(await resolve(own, chosen));
  // Tests are added last, and only for what has none yet, so that no class comes in needlessly.
  for (let followed = 0, tested = 0; tested < queue.length;) {
    if (followed < queue.length) {
      const { source, object } = queue[followed++];
      reach(await resolve(source, object.needs));
    } else {
      const { source, object } = queue[tested++];
      const tests = await resolve(source, object.tests);
      const isAmbiguous = object.kind === "requirements-class" && tests.length > 1;
      if (!isAmbiguous && !tests.some((test) => reached.has(test.object))) reach(tests);
    }
  }
  const sources = [...new Set([own, ...queue.map(({ source }) => source)])];
  const order = new Map(sources.map((source, index) => [source, index]));
  /** @param {Item} item */
  const rankOf = ({ source }) => order.get(source) ?? 0;
  return queue.sort((one, other) => rankOf(one) - rankOf(other) || one.position - other.position);
}
