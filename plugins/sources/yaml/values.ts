import { cleanIdentifier, looksLikeIdentifier } from "../../model/identifiers.js";
import type { Classification, Part, Reference } from "../../model/object.js";
import { didYouMean } from "../../model/suggest.js";
import { joinTexts, literalText, type RichText } from "../../model/text.js";
import { identifiersIn } from "../identifier-lists.js";
import { describe, isEmpty, itemsOf, shapeOf, valueOf, type Data, type Field } from "./data.js";
import { PART_KEYS } from "./fields.js";
import type { ObjectContext } from "./object.js";

/** Reads the values of fields by their shape. A value of another shape is reported, and kept. */
export class ValueReader {
  constructor(
    readonly context: ObjectContext,
    readonly report = context.report,
  ) {}

  line(key: string, data: Data): string {
    return this.#source(key, data)
      .replace(/\s{2,}|[^\S ]/g, " ")
      .trim();
  }

  flag(key: string, data: Data): boolean | undefined {
    const value = this.line(key, data);
    if (/^(?:true|yes)$/i.test(value)) return true;
    if (/^(?:false|no)$/i.test(value)) return false;
    const message = `"${key}" must be true or false, but it is "${value}".`;
    this.report({ rule: "syntax", message, at: data.at });
    return undefined;
  }

  texts(key: string, data: Data): RichText[] {
    return itemsOf(data).map((item) => this.context.markup.text(this.#source(key, item), item.at));
  }

  /** The items of a list are the paragraphs of one text. */
  text(key: string, ...values: Data[]): RichText | undefined {
    const [only] = values;
    if (values.length === 1 && only?.type === "text")
      return this.context.markup.text(only.value, only.at);
    const items = values.flatMap(itemsOf);
    if (items.length === 0) return undefined;
    return this.context.markup.text(
      items.map((item) => this.#source(key, item)).join("\n\n"),
      items[0]!.at,
    );
  }

  references(key: string, data: Data): Reference[] {
    return itemsOf(data).flatMap((item) => {
      const { at } = item;
      const listed = item.type === "text" ? identifiersIn(this.line(key, item)) : undefined;
      if (!listed || (listed.length === 1 && !listed[0]!.words)) return this.reference(key, item);
      return listed.map(({ identifier, words }) => ({
        target: identifier,
        text: words ? literalText(words, at) : undefined,
        at,
      }));
    });
  }

  reference(key: string, data: Data): Reference {
    const { at } = data;
    const written = this.line(key, data);
    if (/^#\S+$/.test(written)) return { target: written, at };
    if (looksLikeIdentifier(written)) {
      // Inner spaces stay as typed, so that the message about them can name their kind.
      const typed =
        data.type === "text" && !data.value.trim().includes("\n") ? data.value : written;
      return { target: cleanIdentifier(typed), at };
    }
    const link = /^\[([^\]]+)\]\(<?([^\s<>]+?)>?\)$/.exec(written);
    if (link) return { target: link[2]!, text: this.context.markup.text(link[1]!, at), at };
    return { target: written, text: this.context.markup.text(written, at), at };
  }

  parts(key: string, data: Data): Part[] {
    return itemsOf(data).map((item): Part => {
      if (item.type !== "map")
        return { text: this.text(key, item) ?? literalText("", item.at), parts: [] };
      const given = (name: string): Data[] => itemsOf(valueOf(item, name));
      const [label, anchor] = ["label", "anchor"].map((name) => given(name)[0]);
      const unknown = item.fields.filter(({ key }) => !PART_KEYS.some((known) => known === key));
      for (const field of unknown) this.unknownField(field, "a part", PART_KEYS);
      const text = unknown.length
        ? joinTexts([...given("statement"), { ...item, fields: unknown }].map(asLiteral))
        : this.text("statement", ...given("statement"));
      return {
        label: label && this.line("label", label),
        anchor: anchor && this.line("anchor", anchor),
        text: text ?? literalText("", item.at),
        parts: [...given("parts"), ...given("steps")].flatMap((inner) => this.parts(key, inner)),
      };
    });
  }

  classification(key: string, data: Data): Classification[] {
    return itemsOf(data).flatMap((item): Classification[] => {
      if (item.type !== "map") {
        const written = this.line(key, item);
        const pair = /^([^:]+):(?!\/\/)(.+)$/.exec(written);
        return [pair ? { tag: pair[1]!.trim(), value: pair[2]!.trim() } : { value: written }];
      }
      const [tag, value] = [valueOf(item, "tag"), valueOf(item, "value")];
      if (value && item.fields.length === (tag ? 2 : 1)) {
        return [{ tag: tag && this.line("tag", tag), value: this.line("value", value) }];
      }
      return item.fields.flatMap((field) =>
        itemsOf(field.value).map((each) => ({ tag: field.key, value: this.line(field.key, each) })),
      );
    });
  }

  /** `holder` is what has no such key: "a test". */
  unknownField({ key, at }: Field, holder: string, known: readonly string[]): void {
    const message = `"${key}" is not a field of ${holder}.`;
    this.report({ rule: "unknown-field", message, at, hint: didYouMean(key, known) });
  }

  #source(key: string, data: Data): string {
    if (data.type === "text") return data.value;
    if (data.type === "list" && data.items.length === 1) return this.#source(key, data.items[0]!);
    const [only] = data.type === "map" && data.fields.length === 1 ? data.fields : [];
    this.report({
      rule: "syntax",
      message: `"${key}" must be text, but it is ${shapeOf(data)}.`,
      at: data.at,
      hint: only && !isEmpty(only.value) ? 'If the text holds ": ", put it in quotes.' : undefined,
    });
    return describe(data);
  }
}

function asLiteral(data: Data): RichText {
  return literalText(describe(data), data.at);
}
