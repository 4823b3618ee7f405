import type { Contributor } from "../../model/history.js";
import { unescapeHtml, wordsOf } from "../../model/html.js";
import { baseFault, cleanIdentifier } from "../../model/identifiers.js";
import { listIn, unlessEmpty } from "../../model/lists.js";
import type { Metadata } from "../../model/spec.js";
import type { Conversion } from "./conversion.js";
import { coverAttributes, lateTitle } from "./cover.js";
import { referencesIn, stageIn, type Value } from "./reference-number.js";

const DATE_TYPES = `published issued received created updated implemented confirmed obsoleted
  circulated announced`.split(/\s+/);

/** A year, month or day that exists. Templates have `yyyy-mm-dd`, `2029-XX-XX` or `0000-00-00`. */
function isDate(written: string): boolean {
  if (!/^[12]\d{3}(?:-\d\d){0,2}$/.test(written)) return false;
  const time = Date.parse(written);
  return !Number.isNaN(time) && new Date(time).toISOString().startsWith(written);
}

/** The metadata in the header. It must be read before the body, which may change any attribute. */
export async function readHeader(conversion: Conversion, text: string): Promise<Metadata> {
  const { root } = conversion;
  // A blank line ends the header, but editors leave them between groups of attributes.
  const [first] = root.blocks[0]?.context === "preamble" ? root.blocks[0].blocks : root.blocks;
  if (first) root.playbackAttributes(first.attributes);
  const late = lateTitle(root, text);
  const attributes = { ...coverAttributes(root, late), ...root.attributes };
  const value: Value = (...names) =>
    names.map((name) => unescapeHtml(String(attributes[name] ?? "")).trim()).find(Boolean);

  const language = value("language", "lang");
  const dates = [
    ...DATE_TYPES.map((type) => ({ type, value: value(`${type}-date`) ?? "" })),
    { type: "updated", value: value("updated-date") ? "" : (value("revdate") ?? "") },
  ]
    .map(({ type, value }) => ({ type, value: value.replace(/[T ]\d\d:\d\d.*/, "") }))
    .filter((date) => isDate(date.value));
  const publishers = publishersIn(value);
  const year = [value("copyright-year"), dates.find(({ type }) => type === "published")?.value]
    .map((date) => /^[12]\d{3}/.exec(date ?? "")?.[0])
    .find(Boolean);
  const holder = value("copyright-holder") ?? publishers.join(", ");
  return {
    title: await titleOf(value, language?.split(/[-,]/)[0] ?? "en", late?.rawTitle, conversion),
    subtitle: value("subtitle"),
    ...referencesIn(value, publishers, year),
    edition: value("edition", "revnumber", "version"),
    status: value("status") ?? stageIn(value),
    description: value("description"),
    language: language?.split(",")[0],
    publishers: unlessEmpty(publishers),
    contributors: unlessEmpty(contributorsIn(value)),
    dates: unlessEmpty(dates),
    keywords: unlessEmpty([...new Set(listIn(value("keywords")))]),
    relations: unlessEmpty(relationsIn(value)),
    copyright: year && holder && value("copyright-year") ? `© ${year} ${holder}` : undefined,
    base: baseIn(value, conversion),
  };
}

async function titleOf(
  value: Value,
  language: string,
  late: string | null | undefined,
  conversion: Conversion,
): Promise<string | undefined> {
  const [intro, main, part] = ["intro", "main", "part"].map((name) =>
    value(`title-${name}-${language}`, `title-${name}`),
  );
  const number = value("partnumber");
  const ending = part && number ? `${conversion.words.part} ${number}: ${part}` : part;
  const { header } = conversion.root;
  const written = main
    ? [intro, main, ending, value(`title-amendment-${language}`)].filter(Boolean).join(" — ")
    : (header?.rawTitle ?? value(`title-${language}`, "title", "doctitle") ?? late);
  if (!written) return undefined;
  const subs = ["specialcharacters", "attributes", "quotes", "replacements"];
  return wordsOf(await conversion.inline(header ?? conversion.root, written, subs));
}

function publishersIn(value: Value): string[] {
  const stated: string[] = [];
  for (let count = 1; ; count++) {
    const suffix = count > 1 ? `_${count}` : "";
    const names = listIn(
      value(`publisher_abbr${suffix}`, `publisher${suffix}`),
      /;|,(?=\s*[A-Z]+\s*(?:,|$))/,
    );
    if (names.length === 0) break;
    stated.push(...names.slice(0, 20));
  }
  const flavour = value("mn-document-class", "flavor") ?? "";
  const namesBody = flavour !== "" && !/^(?:standoc|generic)$/.test(flavour);
  return stated.length > 0 || !namesBody ? stated : [flavour.toUpperCase()];
}

function contributorsIn(value: Value): Contributor[] {
  const contributors: Contributor[] = [];
  for (let count = 1; ; count++) {
    const own = (name: string): string | undefined => value(count > 1 ? `${name}_${count}` : name);
    const parts = [own("givenname") ?? own("initials"), own("surname")].filter(Boolean);
    const name = own("fullname") ?? (parts.join(" ") || undefined);
    if (name) contributors.push({ name, role: own("role")?.toLowerCase() ?? "editor" });
    else if (count > 1) break;
  }
  if (contributors.length > 0) return contributors;
  return ["editor", "author"].flatMap((role) =>
    listIn(value(`${role}s`, role)).map((name) => ({ name, role })),
  );
}

function relationsIn(value: Value): { type: string; target: string }[] {
  const types = {
    supersedes: "supersedes",
    obsoletes: "supersedes",
    "superseded-by": "superseded_by",
    "obsoleted-by": "superseded_by",
  };
  return Object.entries(types).flatMap(([name, type]) =>
    listIn(value(name), /;/).map((target) => ({ type, target })),
  );
}

function baseIn(value: Value, { source, report }: Conversion): string | undefined {
  const written = value("modspec-identifier-base");
  const base = written && cleanIdentifier(written);
  const fault = base && baseFault(base);
  if (!fault) return base;
  const at = source.position(source.find(1, ":modspec-identifier-base:") ?? 1, written);
  report({ rule: "invalid-identifier", message: `The base "${written}" ${fault}.`, at });
  return undefined;
}
