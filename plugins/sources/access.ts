import * as fs from "node:fs";
import path from "node:path";
import { isInside, relativePath } from "../model/file-names.js";
import { remembered } from "../model/lists.js";

/** The size of a file that may be read, or else what is at its path. */
export type FileState = number | "outside" | "hidden" | "missing" | "folder" | "special";

/** Within so long, a file system may give two changes the same time. */
const SETTLED_MS = 3000;

/** What may be read under one root. It lasts for one run, and looks at each path once. */
export class Access {
  readonly #realRoot: string;
  readonly #realSource?: string;
  readonly #realFolders = new Map<string, string>();
  readonly #states = new Map<string, FileState>();
  readonly #stamps = new Map<string, string>();

  constructor(
    readonly root: string,
    /** The folder of the source. With it, the only hidden folders that are read are those it is in. */
    readonly source?: string,
  ) {
    this.#realRoot = fs.realpathSync.native(root);
    this.#realSource = source && fs.realpathSync.native(source);
  }

  stateOf(file: string): FileState {
    return remembered(this.#states, file, () => this.#look(file));
  }

  /** After `stateOf`. No change to a file leaves it the same, so one that has just changed has none. */
  stampOf(file: string): string | undefined {
    return this.#stamps.get(file);
  }

  #look(asked: string): FileState {
    const file = path.resolve(asked);
    const isWindows = process.platform === "win32";
    // Even to look at //host/share would send the user's credentials to that host.
    if (isWindows && path.isAbsolute(path.relative(this.root, file))) return "outside";
    let real: string;
    let stats: fs.Stats;
    try {
      const folder = path.dirname(file);
      const realFolder = this.#realFolder(folder);
      real = realFolder === folder ? file : path.join(realFolder, path.basename(file));
      stats = fs.lstatSync(real);
      // On Windows, .env may also be called ENV~1.
      if (isWindows || stats.isSymbolicLink())
        stats = fs.statSync((real = fs.realpathSync.native(real)));
    } catch {
      return isInside(this.root, file) ? "missing" : "outside";
    }
    if (!isInside(this.#realRoot, real)) return "outside";
    if (this.#isHidden(real)) return "hidden";
    const { ino, size, mtimeMs, ctimeMs } = stats;
    if (stats.isFile() && Math.max(mtimeMs, ctimeMs) < Date.now() - SETTLED_MS)
      this.#stamps.set(asked, `${ino} ${size} ${mtimeMs} ${ctimeMs}`);
    return stats.isFile() ? stats.size : stats.isDirectory() ? "folder" : "special";
  }

  #realFolder(folder: string): string {
    return remembered(this.#realFolders, folder, () => fs.realpathSync.native(folder));
  }

  /** On a build host, .git/config, .env and .netlify/ hold credentials. */
  #isHidden(real: string): boolean {
    if (!real.includes(`${path.sep}.`)) return false;
    if (/(^|\/)(\.git\/|\.[^/]*$)/i.test(relativePath(this.#realRoot, real))) return true;
    if (!this.#realSource) return false;
    return /(^|\/)\.(?!\.\/)/.test(relativePath(this.#realSource, real));
  }
}
