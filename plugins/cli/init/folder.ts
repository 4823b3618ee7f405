import { lstatSync, mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import { repositoryAt, type Repository } from "../../git/repository.js";
import type { Surroundings } from "../../model/surroundings.js";

/** The folder that `init` sets up. Files are named from it, and none that exists is changed. */
export class ProjectFolder {
  readonly repository?: Repository;
  /** Each file that was asked for, in order. */
  readonly files = new Map<string, "wrote" | "kept">();

  constructor(
    readonly path: string,
    readonly env: Surroundings["env"],
  ) {
    this.repository = repositoryAt(path, env);
  }

  pathOf(name: string): string {
    return path.resolve(this.path, name);
  }

  /** A link counts, even if it leads nowhere. */
  has(name: string): boolean {
    return lstatSync(this.pathOf(name), { throwIfNoEntry: false }) !== undefined;
  }

  /** Empty if there is no such file. Git may have checked it out with CRLF. */
  read(name: string): string {
    const isFile = statSync(this.pathOf(name), { throwIfNoEntry: false })?.isFile();
    return isFile ? readFileSync(this.pathOf(name), "utf8").replaceAll("\r\n", "\n") : "";
  }

  /** Gives whether a file is ours to write, and lists it as written or kept. */
  claim(name: string): boolean {
    const isNew = !this.has(name);
    this.files.set(name, isNew ? "wrote" : "kept");
    return isNew;
  }

  /** Gives whether it wrote the file. */
  write(name: string, content: string | Uint8Array): boolean {
    if (!this.claim(name)) return false;
    mkdirSync(path.dirname(this.pathOf(name)), { recursive: true });
    writeFileSync(this.pathOf(name), content, { flag: "wx" });
    return true;
  }

  /** False without git. */
  isIgnored(name: string): boolean {
    return (
      this.repository?.ask(["--no-literal-pathspecs", "check-ignore", "--", this.pathOf(name)]) !==
      undefined
    );
  }

  /** Git has it, as it is now. */
  isCommitted(name: string): boolean {
    const changes = this.repository?.ask(["status", "--porcelain", "--", this.pathOf(name)]);
    return this.isTracked(name) && changes === "";
  }

  isTracked(name: string): boolean {
    return Boolean(this.repository?.ask(["ls-files", "--", this.pathOf(name)]));
  }
}
