import { imageMeta } from "image-meta";
import { attempt } from "../../model/attempt.js";
import type { Attributes } from "../../model/html.js";
import { remembered } from "../../model/lists.js";
import type { Register } from "../../model/register.js";
import { ASSET_SCHEME } from "../../model/text.js";
import { mediaSources } from "../../site/media.js";
import { unnoted } from "../../site/reads.js";
import { memoise } from "../memoise.js";

type Size = { width: number; height: number };

// A share of the line becomes pixels, as only two lengths tell a browser the shape of an image.
const LINE_WIDTH = 768;

/** Undefined for a file that cannot be measured, which is shown all the same. */
function measure(read: () => Uint8Array): Size | undefined {
  const { width = 0, height = 0, orientation = 1 } = attempt(() => imageMeta(read())) ?? {};
  if (!(width > 0 && height > 0)) return undefined;
  // A camera may store a picture on its side.
  return orientation > 4 ? { width: height, height: width } : { width, height };
}

const filesOf = memoise((register: Register) => ({
  files: mediaSources(register),
  sizes: new Map<string, Size | undefined>(),
}));

function sizeOf(register: Register, src: string): Size | undefined {
  if (!src.startsWith(ASSET_SCHEME))
    return measure(() => Buffer.from(src.slice(src.indexOf(",") + 1), "base64"));
  const key = src.slice(ASSET_SCHEME.length);
  // A key changes with the content, so it tells all that the size depends on.
  const { files, sizes } = unnoted(() => filesOf(register));
  return remembered(sizes, key, () => measure(files.get(key)!));
}

function pixels(length = "", whole = NaN): number | undefined {
  const [, number, unit] = /^(\d+(?:\.\d+)?)(px|%)?$/.exec(length.trim()) ?? [];
  return (unit === "%" ? (Number(number) * whole) / 100 : Number(number)) || undefined;
}

/** What lets an image load only when it comes into view, and keep its room until then. */
export function lazyImage(register: Register, { src = "", width, height }: Attributes): Attributes {
  const size = sizeOf(register, src);
  if (!size) return { loading: "lazy" };
  const ratio = size.width / size.height;
  const high = pixels(height);
  const wide = pixels(width, LINE_WIDTH) ?? (high ? high * ratio : size.width);
  const whole = (length: number): string => String(Math.max(1, Math.round(length)));
  return { width: whole(wide), height: whole(wide / ratio), loading: "lazy" };
}
