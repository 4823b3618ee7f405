import type { Report } from "../../model/finding.js";
import { byNames } from "../../model/lists.js";
import type { Metadata } from "../../model/spec.js";
import { nearest } from "../../model/suggest.js";
import { META_FIELDS } from "../meta-schema.js";
import { HIDING_KEYS, mentionsHiding, parseLayer, readMeta, WITHHOLD_ALL } from "../meta.js";
import { toData } from "../yaml/data.js";
import type { Field } from "./directive.js";
import { endOf, verbatim, wordsIn, type Line } from "./lines.js";

const LISTS = [...HIDING_KEYS, "keywords", "aliases", "editors", "supersedes", "superseded_by"];
/** For reStructuredText's own fields, the keys of `_meta.yaml`. */
const KEYS = byNames({ version: "edition", organization: "publisher", editor: "editors" });

function keyOf({ name }: Field): string {
  const key = name.toLowerCase().replace(/[ -]/g, "_");
  return KEYS.get(key) ?? key;
}

/** At the top of the document, any key of `_meta.yaml` is. A wish to withhold text is heard anywhere. */
export function isMetadata(field: Field, isAtTop: boolean): boolean {
  const key = keyOf(field);
  if (nearest(key, HIDING_KEYS)) return true;
  return isAtTop && (Object.hasOwn(META_FIELDS, key) || /^authors?$/.test(key));
}

export function metadataOf(field: Field, report: Report): Metadata {
  const [key, { at, body }] = [keyOf(field), field];
  const text = wordsIn(body);
  const isBulleted = body.some((line) => /^[-*+] /.test(line.text));
  const items = (
    isBulleted
      ? verbatim(body).split(/^[-*+] /m)
      : text.replace(/^\[|\]$/g, "").split(text.includes(";") ? ";" : ",")
  )
    .map((item) => item.trim())
    .filter(Boolean);
  if (/^authors?$/.test(key)) {
    const names = key === "author" && text ? [text] : items;
    return { contributors: names.map((name) => ({ name, role: "author" })) };
  }
  // A field with no value is a flag that is set.
  const value = key === "identifiers_only" ? text || "true" : LISTS.includes(key) ? items : text;
  const fields = [{ key, at, value: toData(value, body[0]?.at ?? at) }];
  return readMeta({ type: "map", fields, at }, report);
}

/** Takes the front matter out of the first prose of a file in Markdown. */
export function takeFrontMatter(lines: Line[], report: Report): Metadata {
  const start = endOf(lines, 0, ({ text, code }) => text !== "" && !code);
  if (lines[start]?.text !== "---" || !/^[\w-]+:/.test(lines[start + 1]?.text ?? "")) return {};
  const end = endOf(lines, start + 1, ({ text, code }) => text === "---" || code !== undefined);
  const yaml = verbatim(lines.slice(start + 1, end));
  const { at } = lines[start + 1]!;
  if (lines[end]?.text === "---") {
    lines.splice(start, end + 1 - start);
    return parseLayer(yaml, at, report).meta;
  }
  report({ rule: "syntax", message: 'The front matter is never closed by a line "---".', at });
  return mentionsHiding(yaml) ? WITHHOLD_ALL : {};
}
