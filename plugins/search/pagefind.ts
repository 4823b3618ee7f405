import { spawn } from "node:child_process";
import { getPriority, setPriority } from "node:os";
import path from "node:path";
import { attempt } from "../model/attempt.js";
import { SpecsiteError } from "../model/finding.js";
import type { Surroundings } from "../model/surroundings.js";

export interface PagefindRecord {
  url: string;
  language: string;
  content: string;
  meta: Record<string, string | undefined>;
  filters: Record<string, string[]>;
}

export interface PagefindFile {
  /** Relative to the index's folder, with forward slashes. */
  name: string;
  content: Buffer;
}

export interface Indexing extends Surroundings {
  signal?: AbortSignal;
  /** The seconds of silence after which Pagefind counts as stuck. */
  patience?: number;
}

/** By default each record has a file of its own, and writing those costs a fifth of the time. */
const MOST_FRAGMENT_FILES = 256;

/**
 * For the libraries in Pagefind. Its threads hand small pieces to one another, and it ends too soon
 * to gain by giving memory back. One heap in large pages, and one worker, save a quarter of its time.
 */
const TUNING = {
  _RJEM_MALLOC_CONF: "narenas:1,thp:always,dirty_decay_ms:-1",
  RAYON_NUM_THREADS: "1",
  TOKIO_WORKER_THREADS: "1",
};

/** How the answer to each record begins: 45 bytes, which fill their digits of base64. */
const RECEIPT = btoa('{"message_id":1,"payload":{"type":"IndexedFil');

/**
 * Makes one index in a Pagefind process of its own, which has ended by the time this settles. The
 * records are from `requestToAdd`.
 *
 * It speaks the protocol of Pagefind's Node wrapper (JSON in base64, each message ended by a comma),
 * because the wrapper shares one process among all callers and waits for ever if that process dies.
 */
export async function runPagefind(
  records: readonly Buffer[],
  { signal, patience = 120, cwd, env }: Indexing,
): Promise<PagefindFile[]> {
  const program = findProgram({ cwd, env });
  signal?.throwIfAborted();
  // Away from the project's pagefind.yml and PAGEFIND_* settings, which are for another index.
  // Our own folder will not do: under Yarn it lies in a zip file.
  const inherited = Object.entries(env).filter(([name]) => !/^PAGEFIND_/.test(name));
  const child = spawn(program, ["--service"], {
    cwd: path.dirname(process.execPath),
    env: { ...TUNING, ...Object.fromEntries(inherited) },
    windowsHide: true,
  });
  // Rendering has one thread, so it must keep a whole core. Indexing takes what is left.
  attempt(() => child.pid && setPriority(child.pid, getPriority() + 8));
  const ended = new Promise((resolve) => child.on("exit", resolve).on("error", resolve));
  let watch: NodeJS.Timeout | undefined;
  let abort = (): void => {};
  try {
    return await new Promise((resolve, reject) => {
      const fail = (cause: string): void => reject(failure(cause));
      abort = () => reject(signal?.reason);
      signal?.addEventListener("abort", abort);
      child.on("error", (error) => fail(`Pagefind did not start (${error.message})`));

      let complaint = "";
      child.stderr.on("data", (data) => (complaint = (complaint + data).slice(-500)));
      child.on("close", (code, killer) => {
        const how = killer ? `was ended by ${killer}` : `ended early with exit code ${code}`;
        fail(`Pagefind ${how}${complaint.trim() && ` (${complaint.trim()})`}`);
      });

      // Ticks are counted, since a deadline could pass while this process is too busy to listen.
      let silence = 0;
      watch = setInterval(() => {
        if (++silence > patience) fail(`Pagefind gave no answer for ${patience} seconds`);
      }, 1000);

      let unfinished = "";
      child.stdout.setEncoding("latin1").on("data", (data: string) => {
        silence = 0;
        const messages = data.split(",");
        messages[0] = unfinished + messages[0];
        unfinished = messages.pop()!;
        for (const answer of messages.filter((each) => !each.startsWith(RECEIPT)).map(decode)) {
          if (answer.type === "Error") fail(`Pagefind failed (${answer.message})`);
          else if (answer.files) resolve(answer.files.map(toFile));
        }
      });

      // A broken pipe means that the process has ended, and "close" says why.
      child.stdin.on("error", () => {});
      child.stdin.write(requests(records), "latin1");
    });
  } finally {
    clearInterval(watch);
    signal?.removeEventListener("abort", abort);
    child.kill("SIGKILL");
    for (const stream of child.stdio) stream?.destroy();
    await ended;
  }
}

function failure(cause: string): SpecsiteError {
  const advice = "To build without search, use --no-search or the option search: false.";
  return new SpecsiteError(`The search index could not be built: ${cause}.\n${advice}`);
}

/** The program that the user names in the place of the installed one. */
export function namedProgram({ cwd, env }: Surroundings): string | undefined {
  const named = env.PAGEFIND_EXTENDED_BINARY_PATH || env.PAGEFIND_BINARY_PATH || undefined;
  return !named || path.basename(named) === named ? named : path.resolve(cwd, named);
}

// Loaded now, so that Pagefind starts before the first page is rendered.
const resolver = await Promise.resolve()
  .then(() => import(new URL("resolveBinary.js", import.meta.resolve("pagefind")).href))
  .catch(() => undefined);

function findProgram(surroundings: Surroundings): string {
  const named = namedProgram(surroundings);
  if (named) return named;
  try {
    return resolver.resolveBinaryPath(["pagefind_extended", "pagefind"]);
  } catch {
    throw failure(
      `Pagefind is not installed for ${process.platform}-${process.arch}. ` +
        "Install with optional dependencies, or name the program in PAGEFIND_BINARY_PATH",
    );
  }
}

export function requestToAdd(record: PagefindRecord): Buffer {
  return request({ type: "AddRecord", index_id: 0, ...record });
}

/** Answers come in order, so one id serves all. */
function request(payload: object): Buffer {
  const json = JSON.stringify({ message_id: 1, payload });
  // JSON.stringify escapes half a surrogate pair, and Pagefind refuses that escape.
  const wellFormed = json.includes("\\ud")
    ? json.replace(/\\(?:ud[89a-f]..|.)/g, (escape) => (escape.length > 2 ? "\ufffd" : escape))
    : json;
  return Buffer.from(wellFormed);
}

function requests(records: readonly Buffer[]): string {
  const first = request({ type: "NewIndex", config: { max_fragments: MOST_FRAGMENT_FILES } });
  const last = request({ type: "GetFiles", index_id: 0 });
  return [first, ...records, last].map((each) => `${each.toString("base64")},`).join("");
}

interface Answer {
  type: string;
  message?: string;
  files?: { path: string; content: string }[];
}

function decode(message: string): Answer {
  const answer = attempt(() => JSON.parse(Buffer.from(message, "base64").toString()).payload);
  return answer ?? { type: "Error", message: "its answer could not be read" };
}

function toFile(file: { path: string; content: string }): PagefindFile {
  return { name: file.path.replaceAll("\\", "/"), content: Buffer.from(file.content, "base64") };
}
