import { attempt } from "./attempt.js";

const OUTER_SPACE = /[\s\u200b\u2060]/;

/** Removes what an editor cannot see or does not mean: outer spaces and trailing slashes. */
export function cleanIdentifier(written: string): string {
  let start = 0;
  let end = written.length;
  while (start < end && OUTER_SPACE.test(written[start]!)) start++;
  while (end > start + 1 && (written[end - 1] === "/" || OUTER_SPACE.test(written[end - 1]!)))
    end--;
  return written.slice(start, end);
}

export function isAbsolute(identifier: string): boolean {
  return /^https?:\/\//i.test(identifier);
}

const KIND_SEGMENT = /(?:^|\/)(?:req|rec|per|conf|ats)(?:\/|$)/;

// "req/core", or with the end of the base before it: "gauge/1.0/req/core".
const RELATIVE = /^(?:(?:[\w-][\w.-]*\/)*(?:req|rec|per|conf|ats)|Req|Rec|Conf|REQ|REC|CONF)\//;

/** Tells a reference to an object from free text. */
export function looksLikeIdentifier(text: string): boolean {
  if (text.startsWith("/") || RELATIVE.test(text)) return true;
  return isAbsolute(text) && !/\s/.test(text);
}

/** What stands before `/req/`, `/conf/` and their like in an absolute identifier. */
export function prefixOf(identifier: string): string | undefined {
  const { origin, path } = splitUri(identifier);
  const match = KIND_SEGMENT.exec(path);
  return match ? origin + path.slice(0, match.index) : undefined;
}

/** `new URL` would normalise the path, and identifiers are kept as written. */
export function splitUri(uri: string): { origin: string; path: string } {
  const origin = /^https?:\/\/[^/]*/i.exec(uri)?.[0] ?? "";
  return { origin, path: uri.slice(origin.length) };
}

export function toUri(identifier: string, base: string): string {
  if (isAbsolute(identifier)) return identifier;
  return identifier.startsWith("/") ? base + identifier : `${base}/${identifier}`;
}

export function decodePath(path: string): string {
  return path.includes("%") ? (attempt(() => decodeURIComponent(path)) ?? path) : path;
}

const USUAL_URI = /^https?:\/\/[a-z0-9.-]+\/[\w./-]*$/;

/** Equal for two spellings of one URI: http and https, the host's case, percent-encoding. */
export function uriKey(uri: string): string {
  if (USUAL_URI.test(uri)) return uri.slice(uri.indexOf("/"));
  const { origin, path } = splitUri(uri);
  return origin.slice(origin.indexOf("/")).toLowerCase() + decodePath(path).normalize("NFC");
}

/** The rest of `uri` after `base`: empty or starting with a slash. Undefined if it is not under it. */
export function pathUnder(uri: string, base: string): string | undefined {
  if (uri.startsWith(base) && uri[base.length] === "/") return uri.slice(base.length);
  const [inner, outer] = [splitUri(uri), splitUri(base)];
  if (uriKey(inner.origin) !== uriKey(outer.origin)) return undefined;
  const within = inner.path === outer.path || inner.path.startsWith(`${outer.path}/`);
  return within ? inner.path.slice(outer.path.length) : undefined;
}

/** The form that two editions share: relative to the base where it lies under it. */
export function relativeIdentifier(identifier: string, base: string): string {
  return pathUnder(toUri(identifier, base), base) || identifier;
}

// File systems allow 255 bytes for a name; macOS allows 1,024 for the path, output folder included.
const LONGEST_SEGMENT = 255;
const LONGEST_PATH = 800;
const USUAL_PATH = /^(?:\/[\w-][\w.-]*)+$/;

/** Why no page can stand at this identifier, as the end of a sentence; undefined if one can. */
export function identifierFault(identifier: string): string | undefined {
  if (identifier.length <= LONGEST_SEGMENT && USUAL_PATH.test(identifier)) return undefined;
  if (/\s/.test(identifier)) {
    return /[^\S \t\n]/.test(identifier) ? "holds a non-breaking space" : "holds a space";
  }
  if (/[\p{C}\ufffd]/u.test(identifier)) return "holds an invisible or undecodable character";
  const forbidden = /[<>"\\^`{|}?#*]/.exec(identifier);
  if (forbidden) return `holds the character ${forbidden[0]}`;

  const { origin, path } = splitUri(identifier);
  if (!origin && /^[a-z][a-z0-9+.-]*:/i.test(identifier)) {
    return "is neither a path nor an http or https URI";
  }
  if (origin && (origin.includes("@") || !URL.canParse(origin))) return "has no valid host";
  if (path === "" || path === "/") return "has no path";
  if (Buffer.byteLength(path) > LONGEST_PATH) return `is longer than ${LONGEST_PATH} bytes`;
  for (const segment of path.replace(/^\//, "").split("/")) {
    const fault = segmentFault(segment);
    if (fault) return fault;
  }
  return undefined;
}

function segmentFault(segment: string): string | undefined {
  if (segment === "") return "has an empty segment (//)";
  const decoded = decodePath(segment);
  if (segment.includes("%")) {
    if (decoded === segment) return "holds a % that starts no valid escape";
    if (/[/\\\p{C}]/u.test(decoded)) return "holds an escaped slash or control character";
  }
  // Such a folder would leave the output, or be one that git or a web server acts on.
  if (decoded.startsWith(".")) return `has the segment "${segment}", which starts with a dot`;
  if (Buffer.byteLength(decoded) > LONGEST_SEGMENT) {
    return `has a segment of more than ${LONGEST_SEGMENT} bytes`;
  }
  return undefined;
}

/** As `identifierFault`, for a core URI or a site's URL, which may be a bare host. */
export function baseFault(base: string): string | undefined {
  if (!isAbsolute(base)) return "is not an absolute http or https URI";
  return identifierFault(splitUri(base).path ? base : `${base}/x`);
}
