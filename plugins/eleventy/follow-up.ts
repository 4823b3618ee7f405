import { setTimeout } from "node:timers/promises";

// The work shares its thread with the server, which the browser is about to ask for the page.
const PAUSE_MS = 300;

/** What a rebuild leaves for when its pages are out. The next build stops it, and owes it in turn. */
export class FollowUp {
  /** It was stopped or has failed, and no later build has taken it up. */
  isOwed = false;
  #stopping?: AbortController;
  #ended?: Promise<void>;

  constructor(readonly onFailure: (error: Error) => void) {}

  start(work: (signal: AbortSignal) => Promise<void>): void {
    const { signal } = (this.#stopping = new AbortController());
    this.isOwed = true;
    this.#ended = setTimeout(PAUSE_MS, signal, { signal })
      .then(work)
      .then(
        () => void (this.isOwed = false),
        (error) => void (signal.aborted || this.onFailure(error)),
      );
  }

  /** Settles when the work no longer touches the output folder. */
  async stop(): Promise<void> {
    this.#stopping?.abort();
    await this.#ended;
  }
}
