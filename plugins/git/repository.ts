import { spawnSync } from "node:child_process";
import { realpathSync } from "node:fs";
import path from "node:path";
import { SpecsiteError } from "../model/finding.js";
import { workTreeOf } from "../sources/root.js";

type Environment = Record<string, string | undefined>;

/** Git is missing, or refused. The message holds no credentials. */
export class GitError extends SpecsiteError {
  override name = "GitError";
}

/** Git is missing, or will not work in the clone at all. */
export class GitUnusable extends GitError {}

const TIME_LIMIT_MS = 300_000;

// A git hook sets these, and they would turn every call to the hook's own repository.
const REDIRECTING = /^GIT_(DIR|WORK_TREE|INDEX_FILE|PREFIX|COMMON_DIR|OBJECT_DIRECTORY)$/;

/** As git writes a path. */
const slashed = (file: string): string => file.replaceAll(path.sep, "/");

/** A git work tree. No call goes through a shell, and none changes the files or the index. */
export class Repository {
  readonly #env: Environment;

  constructor(
    readonly root: string,
    env: Environment,
  ) {
    this.#env = {
      ...Object.fromEntries(Object.entries(env).filter(([name]) => !REDIRECTING.test(name))),
      GIT_LITERAL_PATHSPECS: "1",
      GIT_OPTIONAL_LOCKS: "0",
      GIT_TERMINAL_PROMPT: "0",
      LC_ALL: "C",
    };
  }

  /** Words from outside must come after `--end-of-options` or `--`, or in `input`. */
  bytes(args: readonly string[], input = "", timeout = TIME_LIMIT_MS): Buffer {
    const { error, status, stdout, stderr } = spawnSync("git", ["-C", this.root, ...args], {
      // Windows would run a git.exe of the working directory, which a pull request could add.
      cwd: process.platform === "win32" ? path.dirname(process.execPath) : this.root,
      windowsHide: true,
      env: this.#env,
      input,
      maxBuffer: Infinity,
      timeout,
    });
    const code = (error as NodeJS.ErrnoException | undefined)?.code;
    if (code === "ENOENT") {
      throw new GitUnusable("The program git was not found. Install it, and put it on the PATH.");
    }
    if (status === 0) return stdout;
    if (String(stderr).includes("safe.directory")) {
      throw new GitUnusable(
        "Git refuses the clone, because another user owns it. If you trust it, run: " +
          `git config --global --add safe.directory '${slashed(realpathSync(this.root)).replaceAll("'", "'\\''")}'`,
      );
    }
    const said = withoutCredentials(String(stderr ?? ""))
      .replaceAll(slashed(this.root), ".")
      .replace(/\s+/g, " ")
      .trim();
    const command = args[args[0] === "-c" ? 2 : 0];
    throw new GitError(`git ${command} failed: ${said || (code ?? `exit code ${status}`)}`);
  }

  text(args: readonly string[], input?: string): string {
    return this.bytes(args, input).toString().trimEnd();
  }

  /** For a question to which failure is an answer. */
  ask(args: readonly string[], timeout?: number): string | undefined {
    try {
      return this.bytes(args, "", timeout).toString().trimEnd();
    } catch (error) {
      if (error instanceof GitError) return undefined;
      throw error;
    }
  }

  /** Throws if git cannot work here. */
  verify(): void {
    this.text(["rev-parse", "--git-dir"]);
  }

  /** The full hash of the commit that a name leads to, if it leads to one. */
  commitOf(revision: string): string | undefined {
    if (!/^[^-^\0][^\0]*$/.test(revision)) return undefined;
    return this.ask(["rev-parse", "--verify", "--quiet", `${revision}^{commit}`]);
  }

  /** The commit that is checked out. Undefined before the first commit, and without git. */
  head(): string | undefined {
    return this.commitOf("HEAD");
  }

  /** The branch that is checked out. Undefined on a detached head, as on most build hosts. */
  branch(): string | undefined {
    return this.ask(["symbolic-ref", "--quiet", "--short", "HEAD"]);
  }

  isShallow(): boolean {
    return this.ask(["rev-parse", "--is-shallow-repository"]) === "true";
  }

  /** The submodule at a path, if it is checked out. */
  submodule(name: string): Repository | undefined {
    const root = path.join(this.root, name);
    return workTreeOf(root) === root ? new Repository(root, this.#env) : undefined;
  }

  /** The name of the remote that the clone came from. */
  remote(): string | undefined {
    const names = this.ask(["remote"])?.split("\n") ?? [];
    return names.includes("origin") ? "origin" : names.find((name) => /^\w/.test(name));
  }

  /** The web address of that remote: "https://host/owner/name". */
  remoteUrl(): string | undefined {
    const remote = this.remote();
    return webUrlOf(remote && this.ask(["config", "--get", `remote.${remote}.url`]));
  }
}

/** The repository whose work tree holds a file or folder. */
export function repositoryAt(file: string, env: Environment): Repository | undefined {
  const root = workTreeOf(file);
  return root === undefined ? undefined : new Repository(root, env);
}

/** As `repositoryAt`, for work that cannot go on without git. The error says what is missing. */
export function requireRepository(file: string, env: Environment): Repository {
  const repository = repositoryAt(file, env);
  if (!repository) {
    throw new GitError(
      `"${path.basename(file)}" is not in a git repository. Build from a clone, not from a copy of its files.`,
    );
  }
  repository.verify();
  return repository;
}

/** The web address for any form of a remote's URL, without credentials. A local path has none. */
export function webUrlOf(remote: string | undefined): string | undefined {
  const written = withoutCredentials(remote?.trim() ?? "").replace(/[?#].*/s, "");
  const match =
    /^(https?):\/\/([\w.-]+(?::\d+)?)\/(.+)$/i.exec(written) ??
    /^()(?:git\+)?(?:ssh|git):\/\/([\w.-]+)(?::\d+)?\/(.+)$/i.exec(written) ??
    /^()(?:[^/]*@)?([\w-]+(?:\.[\w-]+)+):\/?([^/].*)$/.exec(written);
  if (!match) return undefined;
  const name = match[3]!.replace(/(\.git)?\/*$/, "");
  return /^[\w.~%+/-]+$/.test(name) ? `${match[1] || "https"}://${match[2]}/${name}` : undefined;
}

/** Takes the user, the password and the query out of every URL in a text. */
export function withoutCredentials(text: string): string {
  return text.replace(/:\/\/\S*@/g, "://").replace(/(:\/\/[^\s?]*)\?[^\s'"]*/g, "$1");
}

/** A message about git for a page, which names no folder of this machine. */
export function withoutFolder(message: string): string {
  return message.replace(/(?<=safe\.directory )'.*'/s, '"$PWD"');
}
