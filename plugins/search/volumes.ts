import { createHash } from "node:crypto";
import { availableParallelism } from "node:os";
import { Store } from "../cache/store.js";
import { groupBy } from "../model/lists.js";
import type { Options } from "../options.js";
import type { SiteFile } from "../site/site.js";
import { namedProgram, runPagefind } from "./pagefind.js";
import type { SearchRecord } from "./records.js";

/** One Pagefind index. The browser searches all volumes as one. */
export interface Volume {
  /** The site path of its folder. */
  path: string;
  language: string;
  /** The first of its language. It holds the program that searches them all. */
  leads: boolean;
  records: SearchRecord[];
}

// Pagefind needs about 100 bytes of memory for each character, and compares each new record with
// every earlier one. Volumes of a fixed size keep its memory flat and its time linear.
const VOLUME_SIZE = 3_000_000;
// An edit has one volume indexed again, and a search asks every volume. This is between the two.
const SMALL_VOLUMES = { size: 1_000_000, most: 6 };
const RECORD_OVERHEAD = 250;
const MOST_PROCESSES = 3;

/** Each language has its own volumes, since Pagefind has one stemmer for an index. */
export function divideIntoVolumes(
  records: readonly SearchRecord[],
  volumeSize = VOLUME_SIZE,
  earlier: readonly Volume[] = [],
): Volume[] {
  return [...groupBy(records, ({ language }) => language)]
    .flatMap(([language, all]) => {
      const size = all.reduce((sum, record) => sum + RECORD_OVERHEAD + record.size, 0);
      const small = Math.min(Math.floor(size / SMALL_VOLUMES.size), SMALL_VOLUMES.most);
      const length = Math.max(small, Math.ceil(size / volumeSize));
      const shares = Array.from({ length }, (): SearchRecord[] => []);
      // Dealt out at random, a word is as rare in one volume as in another, so scores compare.
      for (const record of all) shares[record.hash % shares.length]!.push(record);
      const isNew = !earlier.some((volume) => volume.language === language);
      return shares
        .filter((share) => share.length > 0)
        .map((share, index) => ({ language, leads: isNew && index === 0, records: share }));
    })
    .map((volume, index) => {
      const number = earlier.length + index + 1;
      return { ...volume, path: `/pagefind/${number > 1 ? `${number}/` : ""}` };
    });
}

/** Indexes several volumes at a time. The first failure stops them all. */
export async function indexVolumes(
  volumes: readonly Volume[],
  { cwd, env, store }: Options,
  outerSignal?: AbortSignal,
): Promise<SiteFile[]> {
  const stop = new AbortController();
  const signal = outerSignal ? AbortSignal.any([outerSignal, stop.signal]) : stop.signal;
  // The installed Pagefind is part of every key. Nothing tells when another one has changed.
  const keeper = namedProgram({ cwd, env }) ? Store.NONE : store;
  const made: SiteFile[][] = [];
  const waiting = volumes.entries();
  const work = async (): Promise<void> => {
    for (const [index, volume] of waiting) {
      const { records, path } = volume;
      const requests = records.map(({ request }) => request);
      const hash = createHash("sha256");
      if (keeper.isOn) for (const request of requests) hash.update(request);
      const key = hash.digest("hex");
      const files = await keeper.keep({ kind: "search", slot: path, key }, async () =>
        (await runPagefind(requests, { signal, cwd, env })).filter(({ name }) =>
          isNeeded(name, true),
        ),
      );
      made[index] = files
        .filter(({ name }) => isNeeded(name, volume.leads))
        .sort((one, other) => (one.name < other.name ? -1 : 1))
        .map(({ name, content }) => ({ path: path + name, content: () => content }));
    }
  };
  const length = Math.min(availableParallelism(), MOST_PROCESSES);
  await Promise.all(Array.from({ length }, () => work().catch((error) => stop.abort(error))));
  signal.throwIfAborted();
  return made.flat();
}

/** Pagefind's own interfaces are not used, and one copy of its program serves a language. */
function isNeeded(name: string, leads: boolean): boolean {
  if (/\.pf_\w+$|^pagefind-entry\.json$|^wasm\./.test(name)) return true;
  return leads && /^pagefind(?:-worker)?\.js$/.test(name);
}
