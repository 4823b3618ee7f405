import { createHash } from "node:crypto";

/** The hash of bytes, a text, or plain data. Sets and maps count with their order. */
export function digest(data: unknown): string {
  const content =
    typeof data === "string" || data instanceof Uint8Array ? data : JSON.stringify([data], spelt);
  return createHash("sha256").update(content).digest("hex").slice(0, 32);
}

function spelt(_key: string, value: unknown): unknown {
  if (typeof value === "function") throw new TypeError("No hash can tell what a function does.");
  if (value instanceof Set || value instanceof Map) return [...value];
  return value instanceof RegExp ? String(value) : value;
}
