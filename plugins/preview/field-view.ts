import type { FieldChange } from "../diff/fields.js";
import type { MarkedText } from "../diff/marks/blocks.js";
import { excerptOf } from "../diff/marks/excerpt.js";
import { mark } from "../diff/marks/mark.js";
import { markWords } from "../diff/report/mark-words.js";
import { abridge, type Run } from "../diff/runs.js";
import { element, escapeHtml } from "../model/html.js";
import { labelFor } from "../site/labels.js";
import type { Labels } from "../site/site.js";

const CONTEXT = 320;

/** Undefined where the text is withheld. `resolve` turns rich text into HTML for the page. */
export function fieldHtml(
  change: FieldChange,
  labels: Labels,
  resolve: (html: string) => string,
): string | undefined {
  const excerpt = excerptOf(change, CONTEXT);
  if (excerpt) return resolve(excerpt.map(labelled).join(""));
  if (!change.runs) return undefined;
  const inWords = (words: string): string =>
    change.field === "kind" ? labelFor(labels, "previewKind", words) : words;
  const runs = change.runs().map(({ type, text }) => ({ type, text: markWords(text, inWords) }));
  return element("span", { class: "ss-change-lines" }, runsHtml(runs));
}

export function runsHtml(runs: Run[]): string {
  return abridge(runs)
    .map(({ type, text }) =>
      type === "same"
        ? escapeHtml(text)
        : markWords(escapeHtml(text), (words) => mark(type === "added" ? "ins" : "del", words)),
    )
    .join("");
}

/** A text beside its label, if it has one. */
export function labelled({ label, formerLabel, index, html }: MarkedText): string {
  if (label === undefined) return html;
  let shown = escapeHtml(label);
  if (index === undefined) shown = mark("del", shown);
  if (formerLabel) shown = `${mark("del", escapeHtml(formerLabel))} ${mark("ins", shown)}`;
  const parts = `${element("b", {}, shown)} ${element("div", {}, html)}`;
  return element("div", { class: "ss-change-part" }, parts);
}
