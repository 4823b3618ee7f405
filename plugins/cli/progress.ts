import type { Progress } from "../model/finding.js";
import type { Terminal } from "./command.js";

const QUIET_MS = 700;
const REDRAW_MS = 100;

export interface ProgressLine {
  show: Progress;
  /** Call it before anything else is printed. */
  clear(): void;
}

/** One line that redraws itself. It stays away from logs, and from work that is over at once. */
export function progressLine(
  { stderr, env }: Terminal,
  now: () => number = Date.now,
): ProgressLine {
  const wanted = stderr.isTTY && !env.CI && env.TERM !== "dumb";
  let due = now() + QUIET_MS;
  let shown = "";
  return {
    show(step, done, total) {
      // A new step shows at once, for it may not report again.
      if (!wanted || (now() < due && (shown === "" || shown === step))) return;
      stderr.write(`\r\x1b[K${step}${total ? ` ${done} of ${total}` : ""}…`);
      [shown, due] = [step, now() + REDRAW_MS];
    },
    clear() {
      if (shown) stderr.write("\r\x1b[K");
      shown = "";
    },
  };
}
