import { existsSync } from "node:fs";
import path from "node:path";
import { isInside } from "../model/file-names.js";
import { baseFault, isAbsolute, uriKey } from "../model/identifiers.js";
import { append } from "../model/lists.js";
import { pathAndParents } from "../model/paths.js";
import type { AnyEntry, Register, Standard } from "../model/register.js";
import { ownerOf } from "../model/resolve.js";
import type { PermanenceOptions } from "./options.js";
import type { Lock, LockedUri } from "./lock-file.js";
import { lastSegments, NoticeIndex, noticesOf, reachOf, type Notice } from "./notices.js";
import { asPromisedBy, sourceOf, type Promised } from "./promises.js";

/** Where a URI leads in the end, through any number of moves. */
export type Fate =
  | { type: "entry"; entry: AnyEntry; uri: string }
  | { type: "standard"; standard: Standard; uri: string }
  | { type: "elsewhere"; uri: string }
  | { type: "withdrawn"; uri: string; notice: Notice }
  /** `notice` made the last move. It is absent if none covers the URI. */
  | { type: "lost" | "loop"; uri: string; notice?: Notice };

/** A URI that no entry has any more, and that keeps a page. */
export interface Retired {
  uri: string;
  notice: Notice;
  fate: Fate;
  /** What it was, if the lock file knows. */
  was?: LockedUri;
}

/** What became of the URIs that the lock file and the `moved` and `withdrawn` notices name. */
export class Permanence {
  readonly notices: Notice[];
  /** `standard` is the loaded one that has its URI, or else its source. */
  readonly promised: { locked: Promised; standard?: Standard; isLoaded: boolean }[] = [];
  /** The locked standards that this run leaves alone. */
  readonly outOfScope: Promised[] = [];
  readonly #index: NoticeIndex;
  readonly #fates = new Map<string, Fate>();
  #retired?: Retired[];

  constructor(
    readonly register: Register,
    lock: Lock | undefined,
    options: Pick<PermanenceOptions, "cwd" | "sources" | "partOfSite">,
  ) {
    this.notices = register.standards.flatMap(noticesOf);
    this.#index = new NoticeIndex(this.notices);
    for (const locked of lock?.standards ?? []) {
      const [loaded] = register.standards.flatMap((standard) => {
        const translated = asPromisedBy(standard, locked);
        return translated ? { locked: translated, standard, isLoaded: true } : [];
      });
      const standard = register.standards.find(
        (each) => sourceOf(each, locked.at.file) === locked.source,
      );
      if (loaded) this.promised.push(loaded);
      else if (!standard && options.partOfSite && liesOutside(locked, options))
        this.outOfScope.push(locked);
      else this.promised.push({ locked, standard, isLoaded: false });
    }
  }

  live(uri: string): Fate | undefined {
    const entry = this.register.claimants.get(uriKey(uri))?.find((each) => each.path);
    if (entry) return { type: "entry", entry, uri: entry.uri };
    const standard = this.register.byCoreUri.get(uriKey(uri));
    return standard && { type: "standard", standard, uri: standard.uri };
  }

  noticeFor(uri: string): Notice | undefined {
    return this.#index.find(uri)?.notice;
  }

  fateOf(start: string): Fate {
    const used = new Set<Notice>();
    const passed: string[] = [];
    let [uri, last]: [string, Notice | undefined] = [start, undefined];
    let fate: Fate | undefined;
    while (!(fate ??= this.live(uri) ?? this.#fates.get(uriKey(uri)))) {
      const step = this.#index.find(uri);
      if (!step) {
        fate =
          last && this.#isElsewhere(uri)
            ? { type: "elsewhere", uri }
            : { type: "lost", uri, notice: last };
        continue;
      }
      passed.push(uriKey(uri));
      if (step.next === undefined) fate = { type: "withdrawn", uri, notice: step.notice };
      else if (used.has(step.notice)) {
        // A class that moved under its own path would send a lost member deeper for ever.
        const isLoop = passed.indexOf(uriKey(uri)) < passed.length - 1;
        fate = { type: isLoop ? "loop" : "lost", uri, notice: step.notice };
      } else {
        used.add(step.notice);
        [uri, last] = [step.next, step.notice];
      }
    }
    for (const key of passed) this.#fates.set(key, fate);
    return fate;
  }

  /** Each URI that needs a page of its own to say what became of it. */
  retired(): Retired[] {
    if (this.#retired) return this.#retired;
    const found = new Map<string, Retired>();
    const add = (uri: string, was?: LockedUri): void => {
      const notice = this.noticeFor(uri);
      if (!notice || this.live(uri) || found.has(uriKey(uri))) return;
      const fate = this.fateOf(uri);
      if (fate.type !== "lost" && fate.type !== "loop")
        found.set(uriKey(uri), { uri, notice, fate, was });
    };
    if (this.notices.length > 0) {
      for (const { locked } of this.promised)
        for (const each of [locked, ...locked.uris]) add(each.uri, each);
      const recorded = new Set([...found.values()].map(({ notice }) => notice));
      for (const { uri } of this.notices) add(uri);
      for (const uri of this.#formerUris(recorded)) add(uri);
    }
    return (this.#retired = [...found.values()]);
  }

  /** Where the lock file does not say what lay under a URI that moved, what lies under the new one does. */
  #formerUris(recorded: ReadonlySet<Notice>): string[] {
    const origins = new Map<string, string[]>();
    for (const notice of this.notices) {
      for (const { from, to } of recorded.has(notice) ? [] : reachOf(notice)) {
        const end = to && uriKey(from === notice.uri ? this.fateOf(to).uri : to);
        if (end) append(origins, end, from);
      }
    }
    if (origins.size === 0) return [];
    const entries = this.register.standards.flatMap(({ allEntries }) => allEntries);
    const current = [...entries.filter((each) => each.path), ...this.notices];
    return current.flatMap(({ uri }) =>
      [...pathAndParents(uriKey(uri))].flatMap((key, depth) =>
        depth === 0 ? [] : (origins.get(key) ?? []).map((from) => from + lastSegments(uri, depth)),
      ),
    );
  }

  #isElsewhere(uri: string): boolean {
    if (!isAbsolute(uri) || baseFault(uri.replace(/#[\w.-]*$/, ""))) return false;
    const owner = ownerOf(this.register, uri);
    if (!owner) return true;
    return (
      !("spec" in owner) && (owner.objects.has(uriKey(uri)) || uriKey(uri) === uriKey(owner.uri))
    );
  }
}

/** True if its source is still there, and the run was not asked to read it. */
function liesOutside(
  { source, at }: Promised,
  { cwd, sources }: Pick<PermanenceOptions, "cwd" | "sources">,
): boolean {
  const file = path.resolve(path.dirname(at.file), source);
  return existsSync(file) && !sources.some((each) => isInside(path.resolve(cwd, each.path), file));
}
