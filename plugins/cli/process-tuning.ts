import { getHeapStatistics, setFlagsFromString } from "node:v8";

// These settings hold for the whole process, so only the command makes them, and never a plugin.

const IS_NODE_20 = process.versions.node.startsWith("20.");

export function tuneProcess(): void {
  // A run is short and has no hot loop, so inlining costs the compiler more than it gives back.
  setFlagsFromString("--no-turbo-inlining");
  // V8 would put what pages make among the lasting objects, where it is dear to collect.
  setFlagsFromString("--no-allocation-site-pretenuring");
  // Node 20 optimises so early that its compiler takes the core of a reading thread. Later ones lack this flag.
  if (IS_NODE_20) setFlagsFromString("--interrupt-budget=600000");
}

/** Rendering has one thread, which waits for the compiler: this gives Node 20 its own pace back. */
export function tuneForRendering(): void {
  restrainLargeHeap();
  if (IS_NODE_20) setFlagsFromString("--interrupt-budget=67584");
}

const LARGE_HEAP = 250e6;

/** V8 lets garbage grow to several times the live data. That is quick, and too much on a large site. */
export function restrainLargeHeap(): void {
  if (getHeapStatistics().used_heap_size > LARGE_HEAP)
    setFlagsFromString("--heap-growing-percent=15");
}
