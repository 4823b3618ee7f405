import { SpecsiteError } from "../model/finding.js";
import { fileOf } from "../model/paths.js";
import type { Options } from "../options.js";
import { planSite, type Plan } from "../plan.js";
import { loadProject, type Project } from "../project.js";
import type { SiteFile } from "../site/site.js";

/** One state of the sources. Its files are rendered when a browser asks, and never written. */
export class ServedSite {
  readonly #files: Map<string, SiteFile>;
  #slowFiles?: Promise<Map<string, SiteFile>>;

  constructor(readonly plan: Plan) {
    this.#files = byFile([...plan.pages, ...plan.files]);
  }

  has(path: string): boolean {
    return this.#files.has(fileOf(path));
  }

  /** The search index is built when it is first asked for, so that an edit need not wait for it. */
  async find(path: string): Promise<SiteFile | undefined> {
    const file = this.#files.get(fileOf(path));
    if (file || path.endsWith("/") || path === "/favicon.ico") return file;
    this.#slowFiles ??= this.plan.slowFiles().then(byFile);
    return (await this.#slowFiles).get(fileOf(path));
  }
}

function byFile(files: SiteFile[]): Map<string, SiteFile> {
  return new Map(files.map((file) => [fileOf(file.path), file]));
}

export interface Listener {
  loaded(project: Project): void;
  failed(error: Error): void;
  warn(message: string): void;
  /** A build has ended, in either way. */
  settled(): void;
}

/** Keeps the served site up to date. An edit that cannot be built gives its error until the next one. */
export class LiveSite {
  /** Settles when no build is running or due. */
  current!: Promise<ServedSite | Error>;
  #waiting = false;

  private constructor(
    public options: Options,
    readonly listener: Listener,
  ) {}

  /** Wrong options fail here, for no edit of the sources can mend them. */
  static async start(options: Options, listener: Listener): Promise<LiveSite> {
    const site = new LiveSite(options, listener);
    site.current = Promise.resolve(await site.#build());
    return site;
  }

  refresh(configure: () => Promise<Options>): void {
    if (this.#waiting) return;
    this.#waiting = true;
    this.current = this.current.then(async (earlier) => {
      this.#waiting = false;
      if (earlier instanceof ServedSite) earlier.plan.abandon();
      try {
        this.options = await configure();
        return await this.#build();
      } catch (thrown) {
        const error = thrown instanceof Error ? thrown : new SpecsiteError(String(thrown));
        this.listener.failed(error);
        return error;
      } finally {
        this.listener.settled();
      }
    });
  }

  async close(): Promise<void> {
    const last = await this.current;
    if (last instanceof ServedSite) last.plan.abandon();
  }

  async #build(): Promise<ServedSite> {
    const { options, listener } = this;
    const project = await loadProject(options);
    listener.loaded(project);
    return new ServedSite(await planSite(project, options, { live: true, warn: listener.warn }));
  }
}
