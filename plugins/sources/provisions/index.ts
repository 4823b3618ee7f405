import type { Clause } from "../../model/document.js";
import type { Position } from "../../model/finding.js";
import { contentOf, is, parse, print, select, wordsOf } from "../../model/html.js";
import type { HtmlElement, HtmlNode } from "../../model/html.js";
import { tally } from "../../model/lists.js";
import { createObject } from "../../model/object.js";
import type { Spec, SpecContent } from "../../model/spec.js";
import { ASSET_SCHEME, plainText, type RichText } from "../../model/text.js";
import { LANGUAGES_WITH_FORMS, verbalFormsOf } from "../../model/verbal-forms.js";
import type { SourceFiles } from "../files.js";
import { clauseSegment, FreeIdentifiers, segmentOf } from "../implied/names.js";
import type { SourceOptions } from "../options.js";
import type { ReadContext } from "../reader.js";
import { placeholderOf } from "../rows/layouts/objects.js";
import { isBoilerplateClause } from "./boilerplate.js";
import { rewritePassages } from "./passages.js";

/** Makes an object of each paragraph that requires, recommends or permits, and places it where it stood. */
export function takeProvisions(
  { document, objects, meta }: SpecContent,
  at: Position,
  { files, report, overrides, options }: ReadContext,
): void {
  const language = overrides.language ?? meta.language ?? options.language;
  const forms = verbalFormsOf(language);
  if (!forms) {
    const message = `The verbal forms of the language "${language}" are not known, so no provision is read from prose.`;
    const hint = `Those of ${LANGUAGES_WITH_FORMS.join(", ")} are known.`;
    return report({ rule: "unsupported-markup", message, at, hint });
  }
  const free = new FreeIdentifiers(objects);
  // All provisions of a clause count, so that a new verb or id in one does not move the others.
  const counts = new Map<string, number>();
  for (const around of normativeClauses(document.clauses)) {
    const { body } = around[0]!;
    const clause = clauseSegment(around) || "text";
    const count = objects.length;
    let from = body.at;
    const html = rewritePassages(parse(body.html), forms, (nodes, kind, holderId) => {
      const ordinal = tally(counts, clause);
      const [lead, rest] = paragraphAndRest(nodes);
      const { id, ...attributes } = lead.attributes;
      const [opening] = contentOf(lead.children);
      const inlineId = is(opening, "span:empty, a:empty") ? opening.attributes.id : undefined;
      const name = segmentOf(id ?? inlineId ?? holderId ?? "");
      const identifier = free.take(kind, name || (ordinal > 1 ? `${clause}-${ordinal}` : clause));
      from = placeOf(nodes, from, files);
      objects.push({
        ...createObject(kind, identifier, from),
        name: around.map(({ title }) => plainText(title)).find(Boolean),
        inProse: true,
        derivedFrom: name ? "anchor" : "clause",
        anchors: id ? [id] : [],
        text: takeText(body, print([{ ...lead, attributes }, ...rest]).trim(), from),
      });
      return placeholderOf({ identifier });
    });
    if (objects.length > count) body.html = html;
  }
}

/** For a standard with no objects: what `provisions: prose` would find, or that it found nothing. */
export function noteOnProvisions(
  { objects, document, meta, name }: Spec,
  { language }: SourceOptions,
): string | undefined {
  const forms = verbalFormsOf(meta.language ?? language);
  if (objects.length > 0 || meta.provisions === "marked" || !forms) return undefined;
  const [shall, should, may] = forms.usual;
  const verbs = `"${shall}", "${should}" or "${may}"`;
  if (meta.provisions === "prose")
    return `"${name}" has no provision that says ${verbs}. For other verbs, set its "language".`;
  let count = 0;
  for (const [clause] of normativeClauses(document.clauses))
    rewritePassages(parse(clause!.body.html), forms, () => (count++, ""));
  if (count === 0) return undefined;
  return (
    `"${name}" marks no objects, but has ${count === 1 ? "1 provision" : `${count} provisions`} ` +
    `in prose (${verbs}). To publish each with a page of its own, ` +
    'give --provisions prose, or set "provisions: prose" in _meta.yaml.'
  );
}

/** Each clause that may hold provisions, followed by those around it. */
function normativeClauses(clauses: readonly Clause[], outer: Clause[] = []): Clause[][] {
  return clauses.flatMap((clause) => {
    const around = [clause, ...outer];
    return isBoilerplateClause(clause) ? [] : [around, ...normativeClauses(clause.clauses, around)];
  });
}

/** The words of a tight list item or a cell stand in no paragraph. */
function paragraphAndRest(nodes: HtmlNode[]): [HtmlElement, HtmlNode[]] {
  if (is(nodes[0], "p")) return [nodes[0], nodes.slice(1)];
  const block = nodes.findIndex((node) => is(node, "ul, ol, dl, div, pre"));
  const end = block < 0 ? nodes.length : block;
  return [{ name: "p", attributes: {}, children: nodes.slice(0, end) }, nodes.slice(end)];
}

/** Rich text keeps no positions inside it, so the opening words are looked for in the source. */
function placeOf(nodes: HtmlNode[], from: Position, files: SourceFiles): Position {
  const words = wordsOf(nodes).split(" ");
  const after = { ...from, column: from.column + 1 };
  for (const count of [6, 3]) {
    const found = files.locate(after, words.slice(0, count).join(" "));
    if (found !== after) return found;
  }
  return from;
}

/** Moves the links and files of a piece out of the body, so that they are withheld with it. */
function takeText(body: RichText, html: string, at: Position): RichText {
  const [links, assets] = [[...body.links], [...body.assets]];
  const text = { html, at, links: [] as typeof links, assets: [] as typeof assets };
  for (const { attributes } of select(html, "[href], [src]")) {
    const url = attributes.href ?? attributes.src;
    if (attributes["data-optional"] !== undefined) continue;
    const link = links.findIndex(({ target, places }) => !places && target === url);
    const asset = assets.findIndex(({ found }) => found && ASSET_SCHEME + found.key === url);
    if (link >= 0) text.links.push(...links.splice(link, 1));
    else if (asset >= 0) text.assets.push(...assets.splice(asset, 1));
  }
  Object.assign(body, { links, assets });
  return text;
}
