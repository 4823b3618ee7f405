import type { AnyEntry } from "../model/register.js";

/**
 * True of an object that is told from its looks or has no identifier of its own, unless it is an
 * AsciiDoc table. How it is read is our inference, and a build does not fail for that.
 */
export function isInHouseStyle(entry: AnyEntry | undefined): boolean {
  if (entry?.sort !== "object") return false;
  const { layout, derivedFrom, at } = entry.object;
  if (derivedFrom || layout === "other") return true;
  return layout === "table" && /\.(?:md|markdown|xml)$/i.test(at.file);
}
