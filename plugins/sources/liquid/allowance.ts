import { LimitPassed } from "../../model/finding.js";
import { LIMITS } from "../limits.js";

type Limits = Record<"templateSeconds" | "templateMemory" | "templateOutput", number>;

function processorSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/** What the templates of one document may use, all together. */
export class Allowance {
  #seconds = 0;
  #memory = 0;
  #output = 0;
  #work = 0;
  #measured = 0;

  constructor(readonly limits: Limits = LIMITS) {}

  /** Time counts only while a template runs, and a busy machine does not use it up. */
  timed<Result>(work: () => Result): Result {
    this.#measured = processorSeconds();
    this.step(Infinity);
    const result = work();
    this.step(Infinity);
    return result;
  }

  /** `weight` is 1 for a tag, and more for work on a long value. */
  step(weight = 1): void {
    if ((this.#work += weight) < 200) return;
    const now = processorSeconds();
    this.#seconds += now - this.#measured;
    [this.#measured, this.#work] = [now, 0];
    if (this.#seconds > this.limits.templateSeconds) this.passTime();
  }

  passTime(): never {
    this.#seconds = this.#work = Infinity;
    const limit = this.limits.templateSeconds;
    throw new LimitPassed(`The templates run for longer than the limit of ${limit} seconds.`);
  }

  allocate(bytes: number): void {
    if (!(bytes > 0)) return;
    const limit = this.limits.templateMemory;
    if (this.#memory + bytes > limit)
      throw new LimitPassed(
        `The templates make more than the limit of ${limit / 2 ** 20} MB of values.`,
      );
    this.#memory += bytes;
    this.step(bytes / 1000);
  }

  /** Refuses one value that the next filter could not take. */
  admit(bytes: number): void {
    if (bytes > LIMITS.templateValue)
      throw new LimitPassed(
        `A value is larger than the limit of ${LIMITS.templateValue / 2 ** 20} MB.`,
      );
  }

  write(characters: number): void {
    const limit = this.limits.templateOutput;
    if ((this.#output += characters) > limit)
      throw new LimitPassed(`The templates write more than the limit of ${limit} characters.`);
  }
}
