import type { Report } from "../../model/finding.js";
import type { Metadata } from "../../model/spec.js";
import { readMetaEntries } from "../meta-entries.js";
import { childrenOf, type XmlElement } from "../xml/tree.js";
import { lineOf } from "./elements.js";

/** Any other element is a key of `_meta.yaml`. */
const UNKEYED = ["contributor", "other-date", "relation", "subject"];

export function readMetadata(element: XmlElement, report: Report): Metadata {
  const entries = childrenOf(element)
    .filter(({ name }) => !UNKEYED.includes(name))
    .map((child) => ({
      key: child.name.replaceAll("-", "_"),
      name: child.attributes.name,
      value: lineOf(child),
      at: child.at,
    }));
  const meta = readMetaEntries(entries, report);
  for (const child of childrenOf(element, ...UNKEYED)) {
    const { role, type = "", code, vocabulary } = child.attributes;
    const value = lineOf(child);
    if (child.name === "contributor") (meta.contributors ??= []).push({ name: value, role });
    else if (child.name === "other-date") (meta.dates ??= []).push({ type, value });
    else if (child.name === "relation") (meta.relations ??= []).push({ type, target: value });
    else (meta.subjects ??= []).push({ term: value, code, vocabulary });
  }
  return meta;
}
