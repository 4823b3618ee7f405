import type * as Zlib from "node:zlib";

// These functions may use nothing from outside themselves, for their source also runs on the writer's thread.

/** The contents of several files, end to end and compressed. */
export interface Packed {
  ends: number[];
  bytes: Uint8Array;
  /** Each is a text, and one of the same length that takes its place. */
  stamps?: [old: string, now: string][];
}

/** Pages have much in common, so this makes a twentieth of them, about as fast as they are copied. */
export function pack(zlib: typeof Zlib, contents: Uint8Array, ends: number[]): Packed {
  const { BROTLI_PARAM_QUALITY, BROTLI_PARAM_LGWIN } = zlib.constants;
  const params = { [BROTLI_PARAM_QUALITY]: 1, [BROTLI_PARAM_LGWIN]: 18 };
  return { ends, bytes: zlib.brotliCompressSync(contents.subarray(0, ends.at(-1)), { params }) };
}

export function unpack(zlib: typeof Zlib, { ends, bytes, stamps = [] }: Packed): Buffer {
  const contents = zlib.brotliDecompressSync(bytes, { chunkSize: ends.at(-1)! + 64 });
  for (const [old, now] of stamps)
    for (let at = 0; (at = contents.indexOf(old, at)) >= 0;) at += contents.write(now, at);
  return contents;
}
