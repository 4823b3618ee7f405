import { element, escapeHtml } from "../../model/html.js";
import { remembered } from "../../model/lists.js";

const tags = new Map<string, string>();

/** "spa" is "es". What is no language tag stays as it is. */
export const languageTag = (code: string): string => remembered(tags, code, () => canonical(code));

function canonical(code: string): string {
  try {
    return Intl.getCanonicalLocales(code)[0]!;
  } catch {
    return code;
  }
}

const names = new Map<string, string>();

function nameOf(tag: string, reader: string): string {
  try {
    return new Intl.DisplayNames([reader, "en"], { type: "language" }).of(tag)!;
  } catch {
    return tag;
  }
}

/** A term in another language, under the name that this has in the language of the standard. */
export function languageBlock(code: string, html: string, reader = "en"): string {
  const lang = languageTag(code);
  const name = remembered(names, `${lang} ${reader}`, () => nameOf(lang, reader));
  const title = element("p", { class: "block-title" }, escapeHtml(name));
  return element(
    "div",
    { class: "term-translation" },
    title + element("div", { lang, dir: "auto" }, html),
  );
}
