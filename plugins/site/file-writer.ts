import { once } from "node:events";
import { Worker } from "node:worker_threads";
import {
  batchWriter,
  PROGRAM,
  TOOLS,
  type Batch,
  type Outcome,
  type Place,
} from "./batch-writer.js";
import type { Packed } from "./packing.js";

const BATCH_BYTES = 1024 * 1024;
const MOST_SPARE_BYTES = 16 * BATCH_BYTES;
const MOST_WAITING_BYTES = 32 * BATCH_BYTES;

/** Writes files aside. With `inBackground`, another thread does it while pages render. */
export class FileWriter {
  /** The files that are new, or differ from those of the site. */
  readonly written: string[] = [];
  /** For the next build into this folder. */
  readonly seals: string[] = [];
  readonly #worker?: Worker;
  readonly #writeHere: (batch: Batch) => Outcome;
  readonly #spare: ArrayBuffer[] = [];
  /** The batches that are being written, and who wants each packed. */
  readonly #waiting: { size: number; keep?(packed: Packed): void }[] = [];
  #files: Batch["files"] = [];
  #ends: number[] = [];
  #bytes?: Buffer;
  #failure?: Error;

  constructor(place: Place, inBackground: boolean) {
    this.#writeHere = batchWriter(TOOLS, place);
    if (!inBackground) return;
    this.#worker = new Worker(PROGRAM, { eval: true, workerData: place, execArgv: [] })
      .on("message", (outcome) => this.#done(outcome))
      .on("error", (error) => (this.#failure = error));
  }

  get isFull(): boolean {
    return (this.#ends.at(-1) ?? 0) > BATCH_BYTES;
  }

  add(file: string | undefined, content: string | Uint8Array): void {
    const start = this.#ends.at(-1) ?? 0;
    const isText = typeof content === "string";
    // A character of a string takes at most three bytes.
    const most = start + content.length * (isText ? 3 : 1);
    let bytes = (this.#bytes ??= Buffer.from(this.#spare.pop() ?? new ArrayBuffer(0)));
    if (most > bytes.length) {
      this.#bytes = Buffer.allocUnsafeSlow(Math.max(most, 2 * start, BATCH_BYTES));
      bytes.copy(this.#bytes, 0, 0, start);
      bytes = this.#bytes;
    }
    if (!isText) bytes.set(content, start);
    this.#files.push(file);
    this.#ends.push(start + (isText ? bytes.write(content, start) : content.length));
  }

  /** Has what was added written. `keep` is then given it packed. */
  async send(keep?: (packed: Packed) => void): Promise<void> {
    const [files, ends, bytes] = [this.#files, this.#ends, this.#bytes];
    if (!bytes) return;
    [this.#files, this.#ends, this.#bytes] = [[], [], undefined];
    await this.#post({ files, ends, bytes, wantsPacking: Boolean(keep) }, keep);
  }

  async sendPacked(files: Batch["files"], packed: Packed): Promise<void> {
    await this.#post({ ...packed, files, isPacked: true });
  }

  /** Settles when every file is written. */
  async finish(): Promise<void> {
    await this.send();
    await this.#until(() => this.#waiting.length === 0);
  }

  /** After this, nothing more is written. */
  async close(): Promise<void> {
    await this.#worker?.terminate();
  }

  async #post(batch: Batch, keep?: (packed: Packed) => void): Promise<void> {
    this.#waiting.push({ size: batch.bytes.length, keep });
    if (!this.#worker) this.#done(this.#writeHere(batch));
    else this.#worker.postMessage(batch, batch.isPacked ? [] : [batch.bytes.buffer as ArrayBuffer]);
    await this.#until(
      () => this.#waiting.reduce((sum, { size }) => sum + size, 0) < MOST_WAITING_BYTES,
    );
  }

  #done({ written, packed, seal, spare }: Outcome): void {
    if (seal) this.seals.push(seal);
    for (const file of written) this.written.push(file);
    if (spare && spare.byteLength <= MOST_SPARE_BYTES) this.#spare.push(spare);
    this.#waiting.shift()!.keep?.(packed!);
  }

  async #until(isFree: () => boolean): Promise<void> {
    while (!this.#failure && !isFree()) await once(this.#worker!, "message");
    if (this.#failure) throw this.#failure;
  }
}
