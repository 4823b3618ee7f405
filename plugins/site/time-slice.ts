import { setImmediate } from "node:timers/promises";

const TURN_MS = 5;

/** Rendering never waits of itself, and Pagefind is fed only while the event loop turns. */
export class TimeSlice {
  #last = performance.now();

  get isOver(): boolean {
    return performance.now() - this.#last >= TURN_MS;
  }

  async giveWay(): Promise<void> {
    await setImmediate();
    this.#last = performance.now();
  }
}
