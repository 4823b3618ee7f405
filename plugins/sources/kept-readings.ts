import path from "node:path";
import { optionalVersions } from "../cache/product.js";
import type { Entry, Store } from "../cache/store.js";
import { relativePath } from "../model/file-names.js";
import type { Spec } from "../model/spec.js";
import type { Access } from "./access.js";
import { noDependencies, staysIn, type Dependencies } from "./dependencies.js";
import { SourceFiles } from "./files.js";
import type { Job, Result } from "./job.js";
import { moved } from "./moved.js";

/** The spec is an entry of its own, so that one that is outdated is never unpacked. */
interface Receipt {
  root: string;
  dependencies: Dependencies;
  /** It holds for a copy of the files in another folder, such as an old revision. */
  isPortable: boolean;
}

/** The readings of earlier runs. One serves again if its job and the disk's answers are the same. */
export class KeptReadings {
  readonly #packages: unknown;
  /** An old revision looks among today's readings too, but does not take their place. */
  readonly #shelves: string[];

  constructor(
    readonly store: Store,
    { cwd, project }: Job["options"],
  ) {
    this.#packages = store.isOn && optionalVersions(project ?? cwd);
    this.#shelves = project === undefined ? ["current"] : ["old", "current"];
  }

  find(job: Job, access: Access): Result | undefined {
    if (!this.store.isOn) return undefined;
    for (const shelf of this.#shelves) {
      const entry = this.#entryOf(job, shelf);
      const receipt = this.store.get<Receipt>(entry);
      if (!receipt || (receipt.root !== job.root && !receipt.isPortable)) continue;
      const here = <Data>(data: Data): Data =>
        receipt.root === job.root ? data : moved(data, receipt.root, job.root);
      const files = new SourceFiles(access, new Set(), noDependencies());
      const dependencies = here(receipt.dependencies);
      if (!files.confirms(dependencies) || (receipt.root !== job.root && files.namesRoot)) continue;
      const spec = this.store.get<Spec>(specEntry(entry, receipt));
      const { touched, namesRoot } = files;
      if (spec) return { spec: here(spec), touched, dependencies, namesRoot };
    }
    return undefined;
  }

  keep(job: Job, { spec, dependencies, namesRoot }: Result): void {
    // A limit on time or memory may not be met again.
    if (!dependencies || spec.findings.some(({ rule }) => rule === "limit")) return;
    const { root } = job;
    // Under a root such as "/model", an identifier would look like a file.
    const isDeep = path.dirname(root) !== path.parse(root).root;
    const isPortable = isDeep && !namesRoot && staysIn(root, dependencies);
    const receipt = { root, dependencies, isPortable };
    const entry = this.#entryOf(job, this.#shelves[0]!);
    this.store.set(entry, receipt);
    this.store.set(specEntry(entry, receipt), spec);
  }

  /** Its key is what a reading depends on beside the disk, wherever the root lies. */
  #entryOf({ found, settings, options, root }: Job, shelf: string): Entry {
    const given = { ...options, cwd: relativePath(root, options.cwd), project: undefined };
    return {
      kind: "receipt",
      slot: [shelf, relativePath(options.cwd, found.files[0]!), options.identifiersOnly],
      key: [moved(found, root, "."), path.basename(root), settings, given, this.#packages],
    };
  }
}

function specEntry({ slot, key }: Entry, receipt: Receipt): Entry {
  return { kind: "reading", slot, key: [key, receipt] };
}
