import { getHeapStatistics } from "node:v8";
import { DIAGRAM_LIMITS } from "./drawing.js";

const ARRAYS = [Int8Array, Int16Array, Uint16Array, Int32Array, Float32Array, Float64Array];
const BETWEEN_CHECKS = 8 * 2 ** 20;

/** A thread's limit counts neither typed arrays nor WebAssembly, so this thread's are counted here. */
export function limitOuterMemory(onPassed: () => never): void {
  let unchecked = 0;
  const charge = (bytes: number): void => {
    if ((unchecked += bytes) < BETWEEN_CHECKS) return;
    unchecked = 0;
    if (getHeapStatistics().external_memory + bytes > DIAGRAM_LIMITS.megabytes * 2 ** 20)
      onPassed();
  };
  for (const Original of ARRAYS) {
    const Counted = function (...given: [number]): object {
      if (typeof given[0] === "number") charge(given[0] * Original.BYTES_PER_ELEMENT);
      return new Original(...given);
    };
    Counted.prototype = Original.prototype;
    Reflect.set(globalThis, Original.name, Object.setPrototypeOf(Counted, Original));
  }
  const { prototype } = Reflect.get(globalThis, "WebAssembly").Memory;
  const { grow } = prototype;
  prototype.grow = function (pages: number): number {
    charge(pages * 2 ** 16);
    return grow.call(this, pages);
  };
}
