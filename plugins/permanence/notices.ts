import { baseFault, identifierFault, toUri, uriKey } from "../model/identifiers.js";
import { pathAndParents } from "../model/paths.js";
import type { Standard } from "../model/register.js";
import type { Retirement } from "../model/spec.js";
import { isAnchorNotice } from "./anchors.js";

/** One line under `moved` or `withdrawn`. It also covers the URIs under its own. */
export interface Notice extends Retirement {
  standard: Standard;
  uri: string;
  /** The new URI. Absent for a withdrawal. */
  to?: string;
}

/** "/" and a bare host name a whole standard, and "#name" an anchor. */
export function noticeFault(identifier: string): string | undefined {
  if (isAnchorNotice(identifier)) return undefined;
  return identifier === "/" || !baseFault(identifier) ? undefined : identifierFault(identifier);
}

export function noticesOf(standard: Standard): Notice[] {
  const { moved = [], withdrawn = [] } = standard.spec.meta;
  const uriOf = (identifier: string): string =>
    identifier === "/" ? standard.uri : toUri(identifier, standard.uri);
  const noticeOf = (each: Retirement): Notice => ({
    ...each,
    standard,
    uri: uriOf(each.identifier),
  });
  return [
    ...moved.map((each) => ({ ...noticeOf(each), to: uriOf(each.value) })),
    ...withdrawn.map(noticeOf),
  ].filter(({ identifier }) => !noticeFault(identifier) && !isAnchorNotice(identifier));
}

/** What a notice covers: `/req/a` stands for `/rec/a` and `/per/a` too, as it does in membership. */
export function reachOf(notice: Notice): { from: string; to?: string }[] {
  const { uri, to } = notice;
  const others = uri.includes("/req/") ? ["/rec/", "/per/"] : [];
  return ["/req/", ...others].map((series) => ({
    from: uri.replace("/req/", series),
    to: to?.replace("/req/", series),
  }));
}

/** Finds the notice that is most specific for a URI. */
export class NoticeIndex {
  readonly #byKey = new Map<string, { notice: Notice; to?: string }>();

  constructor(notices: readonly Notice[]) {
    for (const notice of notices.toReversed()) {
      for (const { from, to } of reachOf(notice).slice(1))
        this.#byKey.set(uriKey(from), { notice, to });
    }
    for (const notice of notices.toReversed())
      this.#byKey.set(uriKey(notice.uri), { notice, to: notice.to });
  }

  /** `next` is the URI that this one moved to. */
  find(uri: string): { notice: Notice; next?: string } | undefined {
    if (this.#byKey.size === 0) return undefined;
    let depth = 0;
    for (const key of pathAndParents(uriKey(uri))) {
      const found = this.#byKey.get(key);
      if (found)
        return { notice: found.notice, next: found.to && found.to + lastSegments(uri, depth) };
      depth++;
    }
    return undefined;
  }
}

/** As written, with a slash before each. */
export function lastSegments(uri: string, count: number): string {
  return count === 0 ? "" : `/${uri.split("/").slice(-count).join("/")}`;
}
