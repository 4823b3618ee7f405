import { once } from "node:events";
import * as fs from "node:fs";
import { Worker } from "node:worker_threads";

/** Files laid end to end in one block of memory, which passes to another thread without a copy. */
interface Batch {
  files: string[];
  ends: number[];
  bytes: Uint8Array;
}

interface Folders {
  staging: string;
  /** A file that is already right there is not written. */
  site?: string;
}

const BATCH_BYTES = 1024 * 1024;
const MOST_WAITING = 16;

/**
 * Gives the function that writes a batch, and tells which of its files had to be written.
 * It may use nothing from outside itself, for its source is also the other thread's program.
 */
function batchWriter(disk: typeof fs, { staging, site }: Folders): (batch: Batch) => string[] {
  const made = new Set<string>();
  const holds = (file: string, bytes: Uint8Array): boolean => {
    try {
      const stats = disk.lstatSync(file, { throwIfNoEntry: false });
      return (
        Boolean(stats?.isFile() && stats.size === bytes.length) &&
        disk.readFileSync(file).equals(bytes)
      );
    } catch {
      return false;
    }
  };
  return ({ files, ends, bytes: all }) =>
    files.filter((file, index) => {
      const bytes = all.subarray(ends[index - 1] ?? 0, ends[index]);
      if (site && holds(`${site}/${file}`, bytes)) return false;
      const parent = file.slice(0, file.lastIndexOf("/") + 1);
      if (!made.has(parent)) disk.mkdirSync(`${staging}/${parent}`, { recursive: true });
      made.add(parent);
      disk.writeFileSync(`${staging}/${file}`, bytes);
      return true;
    });
}

const PROGRAM = `
  const { parentPort, workerData } = require("node:worker_threads");
  const write = (${batchWriter})(require("node:fs"), workerData);
  parentPort.on("message", (batch) => {
    const { buffer } = batch.bytes;
    parentPort.postMessage({ written: write(batch), buffer }, [buffer]);
  });`;

/** Writes files aside. With `inBackground`, another thread does it while pages render. */
export class FileWriter {
  /** The files that are new, or differ from those of the site. */
  readonly written: string[] = [];
  readonly #worker?: Worker;
  readonly #writeHere: ReturnType<typeof batchWriter>;
  /** Memory that is used again need not be fetched from the system. */
  readonly #spare: ArrayBufferLike[] = [];
  #files: string[] = [];
  #ends: number[] = [];
  #bytes: Buffer = Buffer.allocUnsafeSlow(BATCH_BYTES);
  #waiting = 0;
  #failure?: Error;

  constructor(folders: Folders, inBackground: boolean) {
    this.#writeHere = batchWriter(fs, folders);
    if (!inBackground) return;
    this.#worker = new Worker(PROGRAM, { eval: true, workerData: folders, execArgv: [] })
      .on("message", ({ written, buffer }) => this.#done(written, buffer))
      .on("error", (error) => (this.#failure = error));
  }

  /** `file` is relative, with forward slashes. */
  async write(file: string, content: string | Uint8Array): Promise<void> {
    // A character of a string takes at most three bytes.
    const most = typeof content === "string" ? content.length * 3 : content.length;
    if ((this.#ends.at(-1) ?? 0) + most > this.#bytes.length) {
      this.#send(most > BATCH_BYTES ? Buffer.byteLength(content) : 0);
      await this.#until(MOST_WAITING);
    }
    const start = this.#ends.at(-1) ?? 0;
    const length = typeof content === "string" ? this.#bytes.write(content, start) : content.length;
    if (typeof content !== "string") this.#bytes.set(content, start);
    this.#files.push(file);
    this.#ends.push(start + length);
  }

  /** Settles when every file is written. */
  async finish(): Promise<void> {
    this.#send(0);
    await this.#until(0);
  }

  /** After this, nothing more is written. */
  async close(): Promise<void> {
    await this.#worker?.terminate();
  }

  #send(needed: number): void {
    const batch: Batch = { files: this.#files, ends: this.#ends, bytes: this.#bytes };
    const { buffer } = batch.bytes;
    this.#waiting++;
    if (this.#worker) this.#worker.postMessage(batch, [buffer as ArrayBuffer]);
    else this.#done(this.#writeHere(batch), buffer);
    [this.#files, this.#ends] = [[], []];
    const spare = needed <= BATCH_BYTES && this.#spare.pop();
    this.#bytes = spare
      ? Buffer.from(spare)
      : Buffer.allocUnsafeSlow(Math.max(needed, BATCH_BYTES));
  }

  #done(written: string[], buffer: ArrayBufferLike): void {
    for (const file of written) this.written.push(file);
    if (buffer.byteLength === BATCH_BYTES) this.#spare.push(buffer);
    this.#waiting--;
  }

  async #until(waiting: number): Promise<void> {
    while (!this.#failure && this.#waiting > waiting) await once(this.#worker!, "message");
    if (this.#failure) throw this.#failure;
  }
}
