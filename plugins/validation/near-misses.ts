import { distance } from "fastest-levenshtein";
import {
  decodePath,
  identifierFault,
  pathUnder,
  relativeIdentifier,
  uriKey,
} from "../model/identifiers.js";
import { append } from "../model/lists.js";
import { KIND, type Kind } from "../model/object.js";
import type { ExternalStandard, Link, Standard, Target } from "../model/register.js";
import { nearest } from "../model/suggest.js";

interface Candidate {
  uri: string;
  kind: Kind;
  /** Under the core URI, and without what a slip most often changes. */
  folded: string;
}

interface Index {
  all: Candidate[];
  /** By the folded path without its first segment, which is `req` or `conf` as a rule. */
  byTail: Map<string, Candidate[]>;
  byName: Map<string, Candidate[]>;
}

// Comparing every broken reference with every identifier would take quadratic time.
const COMPARISONS = 2_000_000;

/** Finds what a reference that leads nowhere was most likely meant to be. */
export class NearMisses {
  readonly #indexes = new Map<Standard | ExternalStandard, Index>();
  readonly #found = new Map<string, string | undefined>();
  readonly #broken = new Map<Standard, Map<string, Link>>();
  #budget = COMPARISONS;

  /** The URI of an object, of one of `kinds` if they are given, that is near an unresolved one. */
  object(target: Target, kinds?: readonly Kind[]): string | undefined {
    if (target.type !== "unresolved" || target.uri === undefined) return undefined;
    const key = `${kinds} ${target.uri}`;
    if (!this.#found.has(key)) this.#found.set(key, this.#search(target.uri, target.within, kinds));
    return this.#found.get(key);
  }

  anchor(id: string, { anchors }: Standard): string | undefined {
    if (!this.#spend(anchors.size)) return undefined;
    const wanted = fold(id);
    for (const each of anchors.keys()) if (fold(each) === wanted) return each;
    // RFC 3986 is no slip for RFC 6906.
    const isSlip = (each: string): boolean => distance(digitsOf(id), digitsOf(each)) <= 1;
    return nearest(id, [...anchors.keys()].filter(isSlip));
  }

  /** A broken target in the standard that was most likely meant to be this URI. */
  brokenTarget(uri: string, standard: Standard): Link | undefined {
    let broken = this.#broken.get(standard);
    if (!broken) {
      this.#broken.set(standard, (broken = new Map()));
      for (const { kind, links } of standard.entries) {
        for (const link of links.targets) {
          const meant = this.object(link, KIND[kind].targets);
          if (meant && !broken.has(meant)) broken.set(meant, link);
        }
      }
    }
    return broken.get(uri);
  }

  #search(
    uri: string,
    within: Standard | ExternalStandard,
    kinds?: readonly Kind[],
  ): string | undefined {
    const index = this.#indexOf(within);
    const wanted = foldedPath(uri, within);
    const fits = (each: Candidate): boolean => !kinds || kinds.includes(each.kind);
    const sameTail = index.byTail.get(tailOf(wanted))?.filter(fits) ?? [];
    const sure = sameTail.find((each) => each.folded === wanted) ?? sameTail[0];
    if (sure) return sure.uri;

    let best: Candidate | undefined;
    let bound = Math.min(3, Math.max(1, Math.floor(differingPart(wanted) / 3))) + 1;
    for (const each of this.#spend(index.all.length) ? index.all : []) {
      if (Math.abs(each.folded.length - wanted.length) >= bound || !fits(each)) continue;
      const found = distance(wanted, each.folded);
      if (found < bound) [best, bound] = [each, found];
    }
    // The right name under the wrong class, where only one object has that name.
    const sameName = index.byName.get(nameOf(wanted)) ?? [];
    const [only, second] = this.#spend(sameName.length) ? sameName.filter(fits) : [];
    const namesake = second ? undefined : only;
    return (bound > 1 ? (namesake ?? best) : (best ?? namesake))?.uri;
  }

  #spend(comparisons: number): boolean {
    return (this.#budget -= comparisons) >= 0;
  }

  #indexOf(within: Standard | ExternalStandard): Index {
    let index = this.#indexes.get(within);
    if (index) return index;
    index = { all: [], byTail: new Map(), byName: new Map() };
    const objects =
      "spec" in within ? within.entries.filter((entry) => entry.path) : within.objects.values();
    for (const { uri, kind } of objects) {
      const candidate = { uri, kind, folded: foldedPath(uri, within) };
      index.all.push(candidate);
      append(index.byTail, tailOf(candidate.folded), candidate);
      append(index.byName, nameOf(candidate.folded), candidate);
    }
    this.#indexes.set(within, index);
    return index;
  }
}

/** A hint that gives `uri` in the form, relative or absolute, that the standard would write. */
export function suggestion(uri: string | undefined, from: Standard): string | undefined {
  return uri && `Did you mean "${relativeIdentifier(uri, from.uri)}"?`;
}

/** The valid identifier that an invalid one was most likely meant to be. */
export function repairOf(written: string): string | undefined {
  const repaired = written
    .replace(/\s*\/\s*/g, "/")
    .replace(/\s+/g, "-")
    .replace(/\p{C}/gu, "")
    .replace(/\\/g, "/")
    .replace(/(?<!^https?:)\/{2,}/g, "/");
  return identifierFault(repaired) ? undefined : repaired;
}

function fold(text: string): string {
  return text
    .toLowerCase()
    .replace(/[\u00ad\u200b-\u200d\u2060]/g, "")
    .replace(/[\s_\u2010-\u2015-]+/g, "-");
}

function foldedPath(uri: string, { uri: base }: Standard | ExternalStandard): string {
  return fold(decodePath(pathUnder(uri, base) ?? uriKey(uri))).replace(/\/{2,}/g, "/");
}

const digitsOf = (id: string): string => id.replace(/\D/g, "");
const tailOf = (path: string): string => path.replace(/^\/(?:req|rec|per|conf|ats)(?=\/)/, "");
const nameOf = (path: string): string => path.slice(path.lastIndexOf("/") + 1);

/** Identifiers share their first segments, so a short name allows few changes. */
const differingPart = (path: string): number => nameOf(path).length + 2;
