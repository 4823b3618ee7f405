import type { Report } from "../../model/finding.js";
import type { Change, Contributor, Revision } from "../../model/history.js";
import { didYouMean } from "../../model/suggest.js";
import { inertText } from "../../model/text.js";
import { escapeHtml } from "../../model/html.js";
import type { Markup } from "../reader.js";
import { describe, isEmpty, itemsOf, valueOf, type Data, type MapData } from "../yaml/data.js";
import { contributorsIn, lineOf, relatonContributor, wordsIn } from "./contributors.js";
import { readDate } from "./dates.js";
import { classify } from "./tags.js";

const PEOPLE_KEYS = ["contributor", "contributors", "author", "authors", "editor", "editors"];
const TAG_KEYS = ["type", "comment", "comments", "ballot_comment", "publisher", "publishers"];
const CHANGE_KEYS = [
  "description",
  "location",
  "locations",
  "classification",
  "change",
  ...TAG_KEYS,
];
const REVISION_KEYS = ["date", "release", "edition", "version", "amend", "changes", ...PEOPLE_KEYS];
// Relaton's own keys, which say which document an entry is about.
const RECORD_KEYS = ["docid", "docidentifier", "relation", "relation.type", "title"];
const ACTIONS = ["add", "modify", "delete", "replace"];

/** Reads the `history` of `_meta.yaml`, or the YAML of a Metanorma "document history" clause. */
export function readHistory(data: Data, markup: Markup, report: Report): Revision[] {
  const reader = new HistoryReader(markup, report);
  return itemsOf(data).map((entry) => reader.revision(entry));
}

function itemsUnder(data: Data, ...keys: string[]): Data[] {
  return keys.flatMap((key) => itemsOf(valueOf(data, key)));
}

class HistoryReader {
  constructor(
    readonly markup: Markup,
    readonly report: Report,
  ) {}

  revision(entry: Data): Revision {
    if (entry.type !== "map") {
      this.#warn('A history entry needs keys such as "date" and "description".', entry);
      return { contributors: [], changes: [this.#change(entry)], at: entry.at };
    }
    const dates = itemsUnder(entry, "date").flatMap((date) => this.#date(date) ?? []);
    if (dates.length === 0) this.#warn('This history entry has no "date".', entry);

    const own = {
      ...entry,
      fields: entry.fields.filter(({ key }) => !REVISION_KEYS.includes(key)),
    };
    const flat = this.#change(own, [...REVISION_KEYS, ...RECORD_KEYS]);
    const changes = itemsUnder(entry, "amend", "changes").map((each) => this.#change(each));
    for (const change of changes) change.publishers ??= flat.publishers;
    const saysMore = own.fields.some(
      ({ key, value }) => !isEmpty(value) && !/^(publishers?|relation|relation\.type)$/.test(key),
    );
    if (saysMore || (changes.length === 0 && flat.publishers)) changes.unshift(flat);
    return {
      date: (
        MAIN_DATES.map((type) => dates.find((date) => date.type === type)).find(Boolean) ?? dates[0]
      )?.value,
      dates: dates.some(({ type }) => type) || dates.length > 1 ? dates : undefined,
      release: releaseOf(entry),
      contributors: PEOPLE_KEYS.flatMap((key) => this.#contributors(entry, key)),
      changes,
      at: entry.at,
    };
  }

  #date(data: Data): { type: string; value: string } | undefined {
    const given = itemsUnder(data, "value", "on", "at", "from")[0] ?? data;
    const value = readDate(lineOf(given), given.at, this.report);
    return value === undefined ? undefined : { type: wordsIn(valueOf(data, "type")) ?? "", value };
  }

  #contributors(entry: MapData, key: string): Contributor[] {
    const role = /^(author|editor)/.exec(key)?.[0];
    const isList = valueOf(entry, key)?.type === "list";
    return itemsUnder(entry, key)
      .flatMap((item): Contributor[] => {
        if (item.type === "text")
          return isList ? [{ name: lineOf(item) }] : contributorsIn(lineOf(item));
        const contributor = relatonContributor(item);
        if (contributor) return [contributor];
        this.#warn('A contributor needs "person.name.completename" or "organization.name".', item);
        return [{ name: lineOf(item) }];
      })
      .map((contributor) => ({ ...contributor, role: contributor.role ?? role }));
  }

  /** `alsoKnown` are the keys of the entry that a change shares its map with. */
  #change(data: Data, alsoKnown: string[] = []): Change {
    const texts = data.type === "map" ? itemsUnder(data, "description") : [data];
    const change: Change = {
      description: this.markup.text(texts.map(describe).join("\n\n"), (texts[0] ?? data).at),
      locations: itemsUnder(data, "location", "locations").map(locationOf),
    };
    const tag = (name: string, value: Data): void =>
      classify(change, name, inertText(escapeHtml(lineOf(value)), value.at));

    for (const { key, at, value } of data.type === "map" ? data.fields : []) {
      const items = itemsOf(value);
      if (key === "classification") for (const pair of items.flatMap(pairsOf)) tag(...pair);
      else if (key === "change" && items[0]) this.#action(change, value, texts.length > 0);
      else if (TAG_KEYS.includes(key)) for (const item of items) tag(key, item);
      else if (alsoKnown.includes(key)) {
        if (!key.startsWith("relation"))
          for (const item of items) tag(key, valueOf(item, "id") ?? item);
      } else if (!CHANGE_KEYS.includes(key)) {
        const message = `"${key}" is not a key of ${alsoKnown.length ? "a history entry" : "a change"}.`;
        this.report({
          rule: "history",
          message,
          at,
          hint: didYouMean(key, [...CHANGE_KEYS, ...alsoKnown]),
        });
        for (const item of items) tag(key, item);
      }
    }
    return change;
  }

  #action(change: Change, value: Data, hasDescription: boolean): void {
    const action = lineOf(value);
    if (ACTIONS.includes(action)) change.action = action;
    // NIST's form calls the description "Change".
    else if (!hasDescription) change.description = this.markup.text(describe(value), value.at);
    else {
      this.#warn(`"change" is "${action}". Expected one of: ${ACTIONS.join(", ")}.`, value);
      change.action = action;
    }
  }

  #warn(message: string, { at }: Data): void {
    this.report({ rule: "history", message, at });
  }
}

const MAIN_DATES = ["updated", "published", "issued"];

function releaseOf(entry: MapData): string | undefined {
  const version = itemsUnder(entry, "version")[0];
  const draft = wordsIn(valueOf(version, "draft")) ?? wordsIn(version);
  const given = itemsUnder(entry, "release", "edition")[0];
  const edition = wordsIn(given) ?? wordsIn(valueOf(given, "number"));
  return edition && draft && edition !== draft ? `${edition} (${draft})` : (edition ?? draft);
}

/** `{ clause: 5.1 }` and `{ type: clause, value: 5.1 }` both mean `clause=5.1`. */
function locationOf(data: Data): string {
  if (data.type !== "map") return lineOf(data);
  const type = wordsIn(valueOf(data, "type"));
  const value = wordsIn(valueOf(data, "value"));
  if (type) return value ? `${type}=${value}` : type;
  return data.fields.map((field) => `${field.key}=${lineOf(field.value)}`).join(",");
}

function pairsOf(data: Data): [tag: string, value: Data][] {
  if (data.type !== "map") return [["", data]];
  const [tag, value] = [wordsIn(valueOf(data, "tag")), valueOf(data, "value")];
  const fields = value ? [{ key: tag ?? "", value }] : data.fields;
  return fields.flatMap((field) =>
    itemsOf(field.value).map((item): [string, Data] => [field.key, item]),
  );
}
