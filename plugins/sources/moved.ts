import path from "node:path";

/** A copy of plain data, with each path under the folder `from` put under `to`. */
export function moved<Data>(data: Data, from: string, to: string): Data {
  const under = from + path.sep;
  const copies = new Map<unknown, unknown>();
  const copy = (value: unknown): unknown => {
    if (typeof value === "string")
      return value === from || value.startsWith(under) ? to + value.slice(from.length) : value;
    if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return value;
    // What was one object stays one.
    if (copies.has(value)) return copies.get(value);
    const made = value instanceof Map ? new Map() : value instanceof Set ? new Set() : undefined;
    const twin = made ?? (Array.isArray(value) ? [...value] : { ...value });
    copies.set(value, twin);
    if (twin instanceof Map)
      for (const [key, each] of value as Map<unknown, unknown>) twin.set(copy(key), copy(each));
    else if (twin instanceof Set) for (const each of value as Set<unknown>) twin.add(copy(each));
    else for (const [key, each] of Object.entries(twin)) Reflect.set(twin, key, copy(each));
    return twin;
  };
  return copy(data) as Data;
}
