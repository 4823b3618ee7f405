import { DERIVED } from "./derived-text.js";
import { holds } from "./html.js";
import { link } from "./link.js";
import { takesSiteFile } from "./paths.js";
import { historyOfPublisher } from "./publisher.js";
import type { AnyEntry, Register, Standard } from "./register.js";
import { textsOfSpec } from "./spec-texts.js";
import { shownSpec, type Hidden } from "./withhold.js";

export interface ViewSettings {
  /** Of a joint standard, the publisher whose edition this is. */
  publisher?: string;
  /** What a standard hides, where that is not just what its metadata says. */
  hiddenOf?(standard: Standard): Hidden;
  /** The last look at the view that may change it. */
  beforeFreezing?(view: Register): void;
}

/**
 * The frozen register of what may be published, with the standards in the same order. It is linked
 * anew from the shown text, so no index can lead to anything else. What is shown whole is shared.
 */
export function publicView(whole: Register, settings: ViewSettings = {}): Register {
  const view = shownRegister(whole, settings);
  settings.beforeFreezing?.(view);
  return freeze(view);
}

function shownRegister(whole: Register, { publisher, hiddenOf }: ViewSettings): Register {
  const specs = whole.standards.map((standard) => {
    const { spec } = standard;
    const hidden = hiddenOf?.(standard) ?? standard.hidden;
    const isWhole =
      hidden.size === 0 &&
      historyOfPublisher(spec, publisher) === spec.history &&
      !textsOfSpec(spec).some(({ html }) => holds(html, DERIVED));
    return isWhole ? spec : shownSpec(standard, hidden, publisher);
  });
  const isSame = whole.standards.every(
    ({ spec, allEntries }, index) => spec === specs[index] && !allEntries.some(blocksSiteFile),
  );
  if (isSame) return whole;
  const view = link(specs, whole.linkOptions);
  for (const { allEntries } of view.standards)
    for (const entry of allEntries.filter(blocksSiteFile)) entry.path = undefined;
  return view;
}

/** Under --keep-going, an entry whose page would block the site's own files gets none. */
function blocksSiteFile({ path }: AnyEntry): boolean {
  return path !== undefined && takesSiteFile(path);
}

function refuse(): never {
  throw new TypeError("What is published cannot be changed.");
}

/** Not by recursion, since entries link to one another in chains of any length. */
function freeze(register: Register): Register {
  const waiting: object[] = [register];
  const add = (value: unknown): void => {
    if (typeof value === "object" && !Object.isFrozen(value)) waiting.push(value!);
  };
  for (let next; (next = waiting.pop());) {
    if (Object.isFrozen(next)) continue;
    if (Array.isArray(next)) next.forEach(add);
    else if (next instanceof Map || next instanceof Set) {
      next.forEach(add);
      for (const name of ["set", "add", "delete", "clear"])
        Object.defineProperty(next, name, { value: refuse });
    } else for (const key in next) add(next[key as keyof object]);
    Object.freeze(next);
  }
  return register;
}
