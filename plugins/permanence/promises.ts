import path from "node:path";
import { pathUnder, uriKey } from "../model/identifiers.js";
import type { Standard } from "../model/register.js";
import { relativePath } from "../model/file-names.js";
import type { Lock } from "./lock-file.js";

export type Promised = Lock["standards"][number];

export function sourceOf({ spec }: Standard, lockFile: string): string {
  return relativePath(path.dirname(lockFile), spec.path) || ".";
}

/**
 * A locked standard as it concerns a loaded one; undefined if it is another. A run without a site
 * URL knows only paths, so where either side has no host they are matched by their source.
 */
export function asPromisedBy(standard: Standard, locked: Promised): Promised | undefined {
  if (uriKey(locked.uri) === uriKey(standard.uri)) return locked;
  const gainedHost = locked.uri.startsWith("/") && standard.uri.endsWith(locked.uri);
  const lostHost = standard.baseMissing && !locked.uri.startsWith("/");
  if (!(gainedHost || lostHost) || locked.source !== sourceOf(standard, locked.at.file))
    return undefined;
  const uris = locked.uris.map((each) => {
    const rest = pathUnder(each.uri, locked.uri);
    return rest === undefined ? each : { ...each, uri: standard.uri + rest };
  });
  return { ...locked, uri: standard.uri, uris };
}
