// The texts of a concept as AsciiDoc, which is what Glossarist's are written in.
import path from "node:path";
import { relativePath } from "../../model/file-names.js";
import type { Position } from "../../model/finding.js";
import { element, escapeHtml } from "../../model/html.js";
import { remembered } from "../../model/lists.js";
import type { ReadContext } from "../reader.js";
import { itemsOf, type Data, type TextData } from "../yaml/data.js";
import { indexOfNames, inside, listOf, namingOf, textsAt, wordsAt, workNamed } from "./concept.js";
import type { Concept, Dataset, Localization, Source } from "./concept.js";

export interface Piece {
  text: string;
  at: Position;
}

/** HTML inside AsciiDoc. */
export const passed = (html: string): string => `+++${html.replaceAll("+", "&#43;")}+++`;

/** Where the standard has no such anchor it is plain words, and no fault. */
export function optionalLink(anchor: string, words: string): string {
  return element("a", { href: `#${anchor}`, "data-optional": "" }, escapeHtml(words));
}

/** It leads to the work itself, or with `isCited` to the bibliography of the document. */
export function sourceHtml({ anchor, reference, link, details }: Source, isCited: boolean): string {
  const words = escapeHtml(reference);
  const own = /^https?:\/\/\S+$/.test(link)
    ? element("a", { href: link, "data-optional": "" }, words)
    : words;
  return [isCited ? optionalLink(anchor, reference) : own, ...details.map(escapeHtml)].join(", ");
}

const MENTION = /\{\{([^{}]+)\}\}|<<([^<>,\s]+)(?:,([^<>]*))?>>/g;

/** With its `{{urn,term,words}}` as links to concepts, and its `<<key>>` as citations. */
export function withMentions(text: string, dataset: Dataset, isCited: boolean): string {
  return text.replace(MENTION, (_, braced?: string, cited = "", place = "") => {
    const [first = "", ...rest] = (braced ?? "")
      .split(",")
      .map((each) => each.replace(/\s+/g, " ").trim());
    const work = braced ? /^(?:bib|cite):(.+)/.exec(first)?.[1] : cited;
    if (work) {
      const details = [place.replace(/\w+=|"/g, "").trim(), ...rest].filter(Boolean);
      return passed(sourceHtml({ ...workNamed(work, dataset), details }, isCited));
    }
    // The key stands first, or in earlier datasets last.
    const all = [first, ...rest];
    const key = all.find((each) => /^(?:urn|IEV):/.test(each) || dataset.byId.has(each));
    const names = all.filter((each) => each !== key);
    const concept = conceptFor(key, names[0], dataset);
    const words = names.at(-1) ?? (concept ? namingOf(concept).name : first);
    return passed(concept ? optionalLink(concept.anchor, words) : escapeHtml(words));
  });
}

function conceptFor(key: string | undefined, name = "", dataset: Dataset): Concept | undefined {
  if (key === undefined) return conceptNamed(name, dataset);
  return key.startsWith("IEV:") ? undefined : dataset.byId.get(key.slice(key.lastIndexOf(":") + 1));
}

const indexes = new WeakMap<Dataset, Map<string, Concept>>();

/** By a designation in any language, or by its key. */
export function conceptNamed(name: string, dataset: Dataset): Concept | undefined {
  const index = remembered(indexes, dataset, () => indexOfNames(dataset.concepts));
  return index.get(name.toLowerCase()) ?? dataset.byId.get(name);
}

/** The works that the texts of a concept cite. */
export function citedBy(own: Localization, dataset: Dataset): Source[] {
  const { definition, notes, examples } = prose(own);
  return [...definition, ...notes, ...examples]
    .flatMap(({ value }) => [...value.matchAll(MENTION)])
    .map(([, braced, cited]) => cited ?? braced!.replace(/^(?:bib|cite):|,.*/gs, ""))
    .filter((key) => dataset.works.has(key))
    .map((key) => workNamed(key, dataset));
}

export function prose({
  data,
}: Localization): Record<"definition" | "notes" | "examples", TextData[]> {
  const inNotes = itemsOf(inside(data, "notes")).flatMap((note) => textsAt(note, "examples"));
  return {
    definition: textsAt(data, "definition"),
    notes: [...textsAt(data, "notes"), ...textsAt(data, "annotations")],
    examples: [...textsAt(data, "examples"), ...inNotes],
  };
}

/** The figures, tables and formulas that a concept names, as blocks. */
export function illustrationsOf(
  concept: Concept,
  { code }: Localization,
  context: ReadContext,
): Piece[] {
  const { files, report } = context;
  const { folder, illustrations } = concept.dataset;
  const warn = (message: string, at: Position): [] => (
    report({ rule: "broken-link", message, at, harmless: true }),
    []
  );
  return ["figures", "tables", "formulas"].flatMap((list) =>
    listOf(concept, list).flatMap((named) => {
      const key = wordsAt(named) || wordsAt(named, "ref") || wordsAt(named, "id");
      const data = illustrations.get(`${list} ${key}`);
      if (!data) return warn(`The glossary has no "${key}" among its ${list}.`, named.at);
      const said = (key: string): string =>
        wordsAt(data, key, code) || wordsAt(data, key, "eng") || wordsAt(data, key);
      const images = itemsOf(inside(data, "images"));
      const image = images
        .flatMap((each) =>
          [folder, path.dirname(data.at.file)].map((from) => path.join(from, wordsAt(each, "src"))),
        )
        .find((file) => files.asset(file));
      if (images[0] && !image)
        warn(
          `The file "${wordsAt(images[0], "src")}" does not exist, or lies outside the root.`,
          images[0].at,
        );
      const picture =
        image &&
        element("img", { src: `/${relativePath(files.root, image)}`, alt: said("alt") }, "");
      const notation = /latex/.test(said("notation")) ? "latexmath" : "asciimath";
      const blocks = [
        said("caption") && passed(element("b", {}, escapeHtml(said("caption")))),
        picture && passed(picture),
        list === "tables" && `++++\n${tableHtml(inside(data, "content"))}\n++++`,
        said("expression") && `[${notation}]\n++++\n${said("expression")}\n++++`,
        said("description") && passed(escapeHtml(said("description"))),
      ];
      return { text: blocks.filter(Boolean).join("\n\n"), at: data.at };
    }),
  );
}

function tableHtml(content: Data | undefined): string {
  if (content?.type !== "map") return element("p", {}, escapeHtml(wordsAt(content)));
  const row = (cells: Data | undefined, name: string): string =>
    cells?.type === "list"
      ? element(
          "tr",
          {},
          cells.items.map((cell) => element(name, {}, escapeHtml(wordsAt(cell)))).join(""),
        )
      : "";
  const rows = itemsOf(inside(content, "rows")).map((cells) => row(cells, "td"));
  return element("table", {}, row(inside(content, "headers"), "th") + rows.join(""));
}
