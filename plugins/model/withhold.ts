import { indexAnchors } from "./anchors.js";
import { allClauses } from "./document.js";
import { element, tagsOf } from "./html.js";
import { isStatement, type SpecObject } from "./object.js";
import type { Register, Standard } from "./register.js";
import { textsOfSpec } from "./spec-texts.js";
import { HIDEABLE_FIELDS, type HideableField, type Metadata, type Spec } from "./spec.js";
import { ASSET_SCHEME, inertText, UNKNOWN_BLOCK, type RichText } from "./text.js";

export function hiddenFields(meta: Metadata): ReadonlySet<HideableField> {
  return new Set(meta.identifiersOnly ? HIDEABLE_FIELDS : meta.hideFields);
}

/** Removes from the model the text that may not be published, so that no output can hold it. */
export function withhold(register: Register): void {
  for (const standard of register.standards) withholdFrom(standard, standard.hidden);
}

/** `hidden` need not be the standard's own: an old revision must also hide what the new one does. */
export function withholdFrom(standard: Standard, hidden: ReadonlySet<HideableField>): void {
  if (hidden.size === 0) return;
  standard.hidden = new Set([...standard.hidden, ...hidden]);
  const { document } = standard.spec;
  for (const { object } of standard.entries) withholdFields(object, hidden);
  for (const each of standard.spec.definitions ?? [])
    each.fields = each.fields.filter(({ hiddenBy }) => !hiddenBy.some((name) => hidden.has(name)));
  if (hidden.has("document")) {
    for (const clause of allClauses(document.clauses)) {
      clause.body = placeholdersOf(clause.body);
    }
    document.bibliography = [];
    // Rows that came from a table of the document are its text too.
    standard.spec.history = standard.spec.history.filter(({ clause }) => clause === undefined);
  }
  for (const text of textsOfSpec(standard.spec)) dropUnknownBlocks(text);
  if (document.footnotes.length > 0) dropUnusedFootnotes(standard.spec);
  standard.anchors = indexAnchors(standard);
}

function placeholdersOf({ html, at }: RichText): RichText {
  const placeholders = [...tagsOf(html)].flatMap(({ attributes }) => {
    const name = ["data-object", "data-generated"].find((each) => attributes[each] !== undefined);
    return name ? element("div", { [name]: attributes[name] }, "") : [];
  });
  return inertText(placeholders.join(""), at);
}

/** A block that was not understood may be an object or a hidden field, misspelt. */
function dropUnknownBlocks(text: RichText): void {
  const { html, at } = text;
  if (!html.includes(UNKNOWN_BLOCK)) return;
  let [kept, copied, depth] = ["", 0, 0];
  for (const { name, closing, attributes, start, end } of tagsOf(html)) {
    if (name !== "div" || (depth === 0 && attributes.class !== UNKNOWN_BLOCK)) continue;
    if (depth === 0) [kept, copied] = [kept + html.slice(copied, start), start];
    depth += closing ? -1 : 1;
    if (depth > 0) continue;
    kept += placeholdersOf(inertText(html.slice(copied, end), at)).html;
    copied = end;
  }
  text.html = depth === 0 ? kept + html.slice(copied) : kept;
  const urls = new Set(
    Array.from(tagsOf(text.html), ({ attributes: { href, src } }) => href ?? src),
  );
  text.links = text.links.filter(({ target, places }) => places || urls.has(target));
  text.assets = text.assets.filter(({ found }) => found && urls.has(ASSET_SCHEME + found.key));
}

/** A footnote to hidden text is part of that text. */
function dropUnusedFootnotes(spec: Spec): void {
  const { document } = spec;
  const texts = textsOfSpec({ ...spec, document: { ...document, footnotes: [] } });
  const used = new Set(texts.flatMap((text) => text.links.map((link) => link.target)));
  document.footnotes = document.footnotes.filter(({ anchor }) => used.has(`#${anchor}`));
}

function withholdFields(object: SpecObject, hidden: ReadonlySet<HideableField>): void {
  const usualField = isStatement(object.kind) ? "statement" : "description";
  if (hidden.has(usualField) || (object.textField && hidden.has(object.textField))) {
    object.text = undefined;
  }
  if (hidden.has("description")) object.description = undefined;
  // Parts and conditions are pieces of the statement.
  if (hidden.has("statement") || hidden.has("parts")) object.parts = [];
  if (hidden.has("statement") || hidden.has("condition")) object.conditions = [];
  if (hidden.has("purpose")) object.purpose = undefined;
  if (hidden.has("method")) {
    object.method = undefined;
    object.steps = [];
  }
  if (hidden.has("guidance")) object.guidance = [];
  if (hidden.has("examples")) object.examples = [];
  // An unknown field may be a hidden one, misspelt.
  object.unknownFields = [];
}
