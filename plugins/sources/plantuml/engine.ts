import { Worker } from "node:worker_threads";
import { DIAGRAM_LIMITS, type Drawing, type Fault } from "./drawing.js";

const IDLE_MILLISECONDS = 3000;
const KEPT_CHARACTERS = 16 * 1024 * 1024;
const { seconds, megabytes } = DIAGRAM_LIMITS;

/** PlantUML on a thread of its own. That starts with the first diagram, and ends when none come. */
export class Engine {
  /** A fix, an old revision and a rebuild all read the same diagrams again. */
  readonly #drawn = new Map<string, Drawing>();
  #kept = 0;
  #worker?: Worker;
  #idle?: NodeJS.Timeout;
  #last: Promise<Drawing | void> = Promise.resolve();

  constructor(
    /** Of the package. */
    readonly folder: string,
    readonly milliseconds = seconds * 1000,
  ) {}

  /** `source` runs from its `@start…` to its `@end…`. Calls take turns. */
  draw(source: string): Promise<Drawing> {
    const drawing = this.#last.then(() => this.#drawn.get(source) ?? this.#draw(source));
    this.#last = drawing;
    return drawing;
  }

  async #draw(source: string): Promise<Drawing> {
    clearTimeout(this.#idle);
    const failure = this.#worker ? undefined : await this.#start();
    if (failure) return failure;
    this.#worker!.postMessage(source);
    const drawing = await this.#answer<Drawing>(this.milliseconds);
    if (!this.#worker) return drawing;
    this.#idle = setTimeout(() => this.#stop(), IDLE_MILLISECONDS).unref();
    this.#kept += source.length + ("svg" in drawing ? drawing.svg.length : 0);
    if (this.#kept <= KEPT_CHARACTERS) this.#drawn.set(source, drawing);
    return drawing;
  }

  #start(): Promise<Fault | undefined> {
    this.#worker = new Worker(new URL("./worker.js", import.meta.url), {
      workerData: this.folder,
      env: {},
      execArgv: [],
      resourceLimits: { maxOldGenerationSizeMb: megabytes },
    });
    const worker = this.#worker;
    // Between two diagrams nobody else listens.
    worker.on("error", () => worker === this.#worker && this.#stop());
    // Loading is not the first diagram's time.
    return this.#answer<undefined>(3 * seconds * 1000);
  }

  /** The thread's next message. If it fails to give one, it is stopped. */
  #answer<Message>(milliseconds: number): Promise<Message | Fault> {
    const worker = this.#worker!;
    return new Promise((resolve) => {
      const settle = (answer: Message | Fault): void => {
        clearTimeout(timer);
        worker.off("message", settle).off("error", onError).off("exit", onExit).unref();
        resolve(answer);
      };
      const fail = (cause: string, isLimit = true): void => {
        this.#stop();
        settle({ cause, isLimit });
      };
      const onExit = (): void => fail(`it needs more than the limit of ${megabytes} MB`);
      const onError = ({ code, message }: NodeJS.ErrnoException): void =>
        code === "ERR_WORKER_OUT_OF_MEMORY"
          ? onExit()
          : fail(`PlantUML failed (${message})`, false);
      const late = `it takes longer than the limit of ${milliseconds / 1000} seconds`;
      const timer = setTimeout(() => fail(late), milliseconds);
      worker.on("message", settle).on("error", onError).on("exit", onExit);
    });
  }

  #stop(): void {
    void this.#worker?.terminate();
    this.#worker = undefined;
  }
}
