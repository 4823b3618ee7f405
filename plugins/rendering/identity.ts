import { isAbsolute } from "../model/identifiers.js";
import { shortName } from "../model/link-labels.js";
import type { Standard } from "../model/register.js";
import { isDraft, titleOf } from "../model/spec.js";
import type { Labels, Site } from "../site/site.js";
import { editionsOf, isWithdrawn } from "./editions.js";
import { bareTitle, editionName } from "./names.js";
import { commitOf } from "./provenance.js";

/** A link, or without `href` plain words. */
export interface Words {
  text: string;
  href?: string;
}

/** What a standard is and whether it is current, as templates show it. */
export interface Identity {
  name: string;
  title: string;
  bareTitle: string;
  reference?: string;
  edition?: string;
  status?: string;
  standing: "current" | "draft" | "retired";
  uri: string;
  href?: string;
  commit?: object;
  /** Why this is not the edition to use, and what is. */
  warning?: Warning;
}

export interface Warning {
  text: string;
  successors: Words[];
  /** Says that the successor lacks what this page shows. */
  gone?: string;
  /** The link to what has changed. */
  changes?: string;
}

export function standardLink(site: Site, standard: Standard | string, t: Labels): Words {
  if (typeof standard === "string") {
    return { text: standard, href: isAbsolute(standard) ? standard : undefined };
  }
  const href = site.features.has("pages") ? site.href(standard.path) : undefined;
  return { text: editionName(standard, t), href };
}

/** A common status in the language of the labels, and any other as written. */
function statusName(status: string | undefined, t: Labels): string | undefined {
  const word = status?.toLowerCase();
  const label = word && t[`status-${word}`];
  return label && label !== word ? label : status;
}

/** What the banner of an old edition sends its reader to. */
export function successorsToShow(standard: Standard): (Standard | string)[] {
  const { supersededBy, latest } = editionsOf(standard);
  return supersededBy.length > 0 ? supersededBy.slice(0, 5) : latest ? [latest] : [];
}

export function identityOf(site: Site, standard: Standard, t: Labels): Identity {
  const { meta } = standard.spec;
  const { supersededBy, latest } = editionsOf(standard);
  const saysSuperseded = /supersed|obsolete|replaced/i.test(meta.status ?? "");
  const isSuperseded = saysSuperseded || supersededBy.length > 0;
  const withdrawn = isWithdrawn(meta);
  const successors = successorsToShow(standard);
  const text = isSuperseded
    ? t.editionSuperseded
    : withdrawn
      ? t.editionWithdrawn
      : latest && t.editionNotLatest;
  return {
    name: shortName(standard),
    title: titleOf(standard.spec),
    bareTitle: bareTitle(standard),
    reference: meta.reference,
    edition: meta.edition,
    status: statusName(
      isSuperseded && !saysSuperseded && !withdrawn ? "Superseded" : meta.status,
      t,
    ),
    standing: isSuperseded || withdrawn ? "retired" : isDraft(meta) ? "draft" : "current",
    uri: standard.uri,
    href: standardLink(site, standard, t).href,
    commit: commitOf(site, standard),
    warning: text
      ? { text, successors: successors.map((each) => standardLink(site, each, t)) }
      : undefined,
  };
}
