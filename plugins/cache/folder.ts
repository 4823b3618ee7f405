import { spawnSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import * as fs from "node:fs";
import path from "node:path";
import { attempt } from "../model/attempt.js";
import type { Surroundings } from "../model/surroundings.js";
import { digest } from "./digest.js";
import { productDigest } from "./product.js";

const FORMAT = "specsite-cache 1\n";
const DIGEST_LENGTH = digest("").length;
const OWN_FILE = /^[a-z-]+-[\da-f]{32}(?:\.[\da-f-]+)?$/;
const KEPT_MS = 30 * 24 * 3600 * 1000;

/** The places of the cache, from the working directory. Netlify keeps the first of itself. */
export const CACHE_PLACES = ["node_modules/.cache/specsite", ".cache/specsite"] as const;

/** The entries on disk, one to a file. Whatever goes wrong here only makes a build slower. */
export class CacheFolder {
  readonly path: string;
  /** It lies among the project's packages, where nobody minds a new folder. */
  readonly isAmongPackages: boolean;
  /** It is on a build host, which hands it on to later jobs, those of forks too. */
  readonly isShared: boolean;
  readonly #cwd: string;
  readonly #used = new Set<string>();
  /** What ties an entry to its maker; false if the folder cannot be trusted. */
  #seal?: string | false;
  /** The size of each file, from the one that was used longest ago. */
  #sizes?: Map<string, number>;
  #total = 0;

  constructor(
    { cwd, env }: Surroundings,
    readonly warn: (message: string) => void,
    readonly limit = 2 ** 30,
  ) {
    this.isShared = ["CI", "GITHUB_ACTIONS", "NETLIFY"].some((name) => env[name]);
    this.#cwd = attempt(() => fs.realpathSync.native(cwd)) ?? cwd;
    const packages = attempt(() => fs.lstatSync(path.join(this.#cwd, "node_modules")));
    this.isAmongPackages = Boolean(packages?.isDirectory());
    this.path = path.join(this.#cwd, CACHE_PLACES[this.isAmongPackages ? 0 : 1]);
  }

  get exists(): boolean {
    return fs.existsSync(this.path);
  }

  read(name: string, key: string): Buffer | undefined {
    const file = path.join(this.path, name);
    if (!attempt(() => fs.lstatSync(file).isFile()) || !this.#isTrusted()) return undefined;
    const bytes = attempt(() => fs.readFileSync(file));
    const head = this.#headOf(key);
    if (bytes?.toString("latin1", 0, head.length) !== head) return undefined;
    const content = bytes.subarray(head.length + DIGEST_LENGTH);
    const sum = bytes.toString("latin1", head.length, head.length + DIGEST_LENGTH);
    return sum === digest(content) ? content : undefined;
  }

  /** Keeps an entry from being the next to go. */
  touch(name: string): void {
    this.#used.add(name);
    attempt(() => fs.utimesSync(path.join(this.path, name), new Date(), new Date()));
  }

  /** A file appears whole or not at all, so builds that run at once need no lock. */
  write(name: string, key: string, content: Buffer): void {
    if (!this.#make()) return;
    const bytes = Buffer.concat([Buffer.from(this.#headOf(key) + digest(content)), content]);
    if (!this.#makeRoom(name, bytes.length)) return;
    const file = path.join(this.path, name);
    const aside = `${file}.${randomUUID()}`;
    try {
      fs.writeFileSync(aside, bytes, { flag: "wx" });
      fs.renameSync(aside, file);
    } catch {
      attempt(() => fs.unlinkSync(aside));
    }
  }

  clear(): void {
    if (this.exists && this.#isTrusted()) this.#dropAll();
  }

  #headOf(key: string): string {
    return FORMAT + digest([this.#seal, key]);
  }

  #make(): boolean {
    // Root could write to a project that is marked read-only.
    const isWritable = attempt(() => fs.statSync(this.#cwd).mode & 0o222);
    if (isWritable && this.#seal === undefined && !this.#isBehindLink()) {
      attempt(() => fs.mkdirSync(this.path, { recursive: true }));
    }
    if (!this.exists || !this.#isTrusted()) return false;
    const ignore = path.join(this.path, ".gitignore");
    if (!fs.existsSync(ignore)) attempt(() => fs.writeFileSync(ignore, "*\n", { flag: "wx" }));
    return fs.existsSync(ignore);
  }

  #isBehindLink(): boolean {
    let present = this.path;
    while (!attempt(() => fs.lstatSync(present))) present = path.dirname(present);
    return attempt(() => fs.realpathSync.native(present)) !== present;
  }

  #isTrusted(): boolean {
    return (this.#seal ??= this.#findSeal()) !== false;
  }

  /** A forged entry could put anything on the site, so none may have come with the sources. */
  #findSeal(): string | false {
    if (this.#isBehindLink()) return false;
    // A hook's variables would turn git to another repository.
    const env = Object.entries(process.env).filter(([name]) => !name.startsWith("GIT_"));
    const git = spawnSync(
      "git",
      ["-C", this.path, "-c", "core.fsmonitor=false", "ls-files", "--", "."],
      {
        // Windows would run a git.exe of the working directory.
        cwd: path.dirname(process.execPath),
        env: Object.fromEntries(env),
      },
    );
    if (git.stdout?.length > 0) {
      const name = path.relative(this.#cwd, this.path);
      this.warn(`The cache in "${name}" is under version control, so it is not used. Remove it.`);
      // Or the host would put it back after a commit had removed it.
      if (this.isShared) this.#dropAll();
      return false;
    }
    // Where git cannot vouch for it, it may have come in an archive, and serves this very folder only.
    const owner = git.status === 0 ? "" : fs.statSync(this.#cwd, { bigint: true }).ino;
    return `${productDigest()} ${owner}`;
  }

  /** What this run has used stays, or a site that is too large would push out all that it needs next. */
  #makeRoom(name: string, size: number): boolean {
    const sizes = this.#list();
    this.#total -= sizes.get(name) ?? 0;
    sizes.delete(name);
    for (const other of sizes.keys()) {
      if (this.#total + size <= this.limit || size > this.limit) break;
      if (!this.#used.has(other)) this.#drop(other);
    }
    if (this.#total + size > this.limit) {
      this.#drop(name);
      return false;
    }
    this.#used.add(name);
    sizes.set(name, size);
    this.#total += size;
    return true;
  }

  #list(): Map<string, number> {
    if (this.#sizes) return this.#sizes;
    const files = (attempt(() => fs.readdirSync(this.path)) ?? [])
      .filter((name) => OWN_FILE.test(name))
      .flatMap((name) => {
        const stats = attempt(() => fs.lstatSync(path.join(this.path, name)));
        return stats ? { name, size: stats.size, age: Date.now() - stats.mtimeMs } : [];
      })
      .sort((one, other) => other.age - one.age);
    this.#sizes = new Map(files.map(({ name, size }) => [name, size]));
    this.#total = files.reduce((sum, { size }) => sum + size, 0);
    for (const { name, age } of files) if (age > KEPT_MS) this.#drop(name);
    return this.#sizes;
  }

  #dropAll(): void {
    for (const name of this.#list().keys()) this.#drop(name);
  }

  #drop(name: string): void {
    attempt(() => fs.unlinkSync(path.join(this.path, name)));
    this.#total -= this.#sizes?.get(name) ?? 0;
    this.#sizes?.delete(name);
  }
}
