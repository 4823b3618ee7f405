import { statSync } from "node:fs";
import path from "node:path";
import { watch, type FSWatcher } from "chokidar";
import { attempt } from "../model/attempt.js";
import { isInside } from "../model/file-names.js";

// An editor's save, or a git checkout, comes as several events.
const SETTLE_MS = 40;
const SURVEY_MS = 500;

/** Follows the sources, and the files outside them that a build reads or looks for. */
export class Watcher {
  readonly #states = new Map<string, string>();
  readonly #survey = setInterval(() => void this.#renewIfReplaced(), SURVEY_MS);
  #events!: FSWatcher;
  #isStale = false;
  #timer?: NodeJS.Timeout;
  onChange = (): void => {};

  constructor(
    readonly sources: string[],
    readonly warn: (message: string) => void,
  ) {}

  /** Settles when changes are heard. */
  async start(others: readonly string[]): Promise<void> {
    for (const file of [...this.sources, ...others]) this.#states.set(file, stateOf(file));
    // With a path that is absent, chokidar is ready before it listens. The survey sees it come.
    const present = others.filter((file) => this.#states.get(file) !== "absent");
    this.#events = watch([...new Set([...this.sources, ...present])], {
      ignoreInitial: true,
      disableGlobbing: true,
      followSymlinks: false,
      ignored: (file: string) => this.#isNoise(file),
    });
    this.#events.on("error", (error) => this.warn(`Changes may go unnoticed: ${error.message}`));
    this.#events.on("all", (event, file) => {
      // It may be back before the next survey.
      this.#isStale ||= event === "unlinkDir" || (event === "unlink" && this.#states.has(file));
      this.#changed();
    });
    await new Promise<void>((resolve) => this.#events.once("ready", resolve));
  }

  add(file: string): void {
    if (this.#states.has(file) || this.sources.some((source) => isInside(source, file))) return;
    this.#states.set(file, stateOf(file));
    this.#events.add(file);
  }

  addSource(source: string): void {
    this.add(source);
    if (!this.sources.includes(source)) this.sources.push(source);
  }

  async close(): Promise<void> {
    clearInterval(this.#survey);
    clearTimeout(this.#timer);
    this.onChange = () => {};
    await this.#events.close();
  }

  #isNoise(file: string): boolean {
    return (
      /^(?:\..*|node_modules|_site)$/.test(path.basename(file)) &&
      this.sources.some((source) => path.relative(source, file) && isInside(source, file))
    );
  }

  #changed(): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.onChange(), SETTLE_MS);
  }

  /** The system sends no more events for a path that went and came back, as in a git checkout. */
  async #renewIfReplaced(): Promise<void> {
    const isSame = [...this.#states].every(([file, state]) => stateOf(file) === state);
    if (isSame && !this.#isStale) return;
    this.#isStale = false;
    void this.#events.close();
    await this.start([...this.#states.keys()]);
    // An edit may have come while nothing listened.
    this.#changed();
  }
}

function stateOf(file: string): string {
  const stats = attempt(() => statSync(file));
  if (!stats) return "absent";
  return stats.isDirectory() ? `folder ${stats.ino} ${stats.birthtimeMs}` : "file";
}
