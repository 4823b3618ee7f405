import { append } from "../../../model/lists.js";
import type { Anchors } from "../anchors.js";
import {
  ancestorOf,
  childOf,
  childrenOf,
  descendantsOf,
  idOf,
  isElement,
  ownTextOf,
  tokensOf,
  type XmlElement,
} from "../tree.js";
import { wordsAt, wordsIn } from "../plain-text.js";
import type { Rule, Writer } from "../writer.js";

/** What must be known of the whole document before any of it is written. */
export interface Survey {
  byName: Map<string, XmlElement[]>;
  /** The cross-references that lead to each element. */
  mentions: Map<XmlElement, XmlElement[]>;
  /** For footnotes and references that have no label of their own. */
  numbers: Map<XmlElement, string>;
  /** The place of each figure, table and formula among its kind. */
  ordinals: Map<XmlElement, number>;
  /** The entries of the reference lists, by the standard that each cites. */
  standards: Map<string, XmlElement>;
  /** The elements that are only for print, by id. */
  printOnly: Map<string, XmlElement>;
  /** True for a standard that leaves the numbers of its clauses to the style sheet. */
  numbersClauses: boolean;
  /** What is worked out once for an element, however many links lead to it. */
  labels: Map<XmlElement, string>;
}

export type JatsWriter = Writer<Survey>;
export type JatsRule = Rule<Survey>;

export function targetIds(source: XmlElement): string[] {
  const ids = tokensOf(source, "rid");
  return ids.length > 0 ? ids : tokensOf(source, "target");
}

/** Removes what is only for print from the tree, and gives it by id. */
export function takePrintOnly(root: XmlElement): Map<string, XmlElement> {
  const taken = new Map<string, XmlElement>();
  const isPrintOnly = (each: XmlElement): boolean =>
    /(?:^|\s)print-only(?:\s|$)/.test(each.attributes["specific-use"] ?? "");
  const visit = (parent: XmlElement): void => {
    parent.children = parent.children.filter((child) => {
      if (!isElement(child)) return true;
      if (!isPrintOnly(child)) visit(child);
      else for (const each of [child, ...descendantsOf(child)]) taken.set(idOf(each) ?? "", each);
      return !isPrintOnly(child);
    });
  };
  visit(root);
  return taken;
}

export function survey(root: XmlElement, anchors: Anchors, printOnly: Survey["printOnly"]): Survey {
  const mentions: Survey["mentions"] = new Map();
  const footnotes = new Set<XmlElement>();
  const byName: Survey["byName"] = new Map();
  const named = (name: string): XmlElement[] => byName.get(name) ?? [];
  for (const each of descendantsOf(root)) {
    append(byName, each.name, each);
    if (each.name === "fn") footnotes.add(each);
    for (const target of targetIds(each).flatMap((id) => anchors.target(id) ?? [])) {
      append(mentions, target, each);
      if (target.name === "fn") footnotes.add(target);
    }
  }

  // A note under a table that nothing points at is about the whole table, and needs no number.
  for (const each of footnotes) {
    if (!mentions.has(each) && ancestorOf(each, "table-wrap-foot") && each.parent!.name !== "p")
      footnotes.delete(each);
  }
  const numbers: Survey["numbers"] = new Map();
  for (const footnote of footnotes) {
    const alone = mentions.get(footnote)?.find((xref) => targetIds(xref).length === 1);
    const mark = footnote.attributes.symbol ?? alone?.children.map(wordsIn).join("");
    if (mark && /^\S{1,4}$/.test(mark) && !wordsAt(footnote, "label")) numbers.set(footnote, mark);
  }
  // The marks of affiliations stand beside those of footnotes.
  number([...footnotes, ...named("aff").filter((each) => wordsAt(each, "label"))], numbers);

  const references = named("ref");
  const standards: Survey["standards"] = new Map();
  const keyed = references.flatMap((reference) =>
    childrenOf(reference, "std")
      .flatMap(standardKeys)
      .map((key) => ({ key, reference })),
  );
  // A citation with no date also leads to a dated entry, unless there is an undated one.
  for (const { key, reference } of keyed.toReversed())
    standards.set(key.replace(/(?::\d{4}|\((?:allparts|touteslesparties)\))$/, ""), reference);
  for (const { key, reference } of keyed.toReversed()) standards.set(key, reference);
  number(
    references.filter((each) => !isNormativeReference(each)),
    numbers,
  );

  const numbersClauses =
    /^(?:standard|adoption)$/.test(root.name) &&
    ![...named("sec"), ...named("term-sec")].some(
      (each) => childOf(each, "label") || /^\d/.test(wordsAt(each, "title")),
    );
  const ordinals = new Map(
    ["fig", "table-wrap", "disp-formula"].flatMap((name) =>
      named(name).map((each, index) => [each, index + 1] as const),
    ),
  );
  return {
    byName,
    mentions,
    numbers,
    ordinals,
    standards,
    printOnly,
    numbersClauses,
    labels: new Map(),
  };
}

/** Passes over the numbers that the author gave. */
function number(series: XmlElement[], numbers: Survey["numbers"]): void {
  const given = series.map((each) => wordsAt(each, "label") || numbers.get(each));
  const taken = new Set(given.map((label) => label?.replace(/[[\]().]/g, "")));
  let count = 0;
  series.forEach((each, index) => {
    if (given[index]) return;
    while (taken.has(String(++count)));
    numbers.set(each, String(count));
  });
}

/** The ids and references by which a citation finds its entry, the most exact first. */
export function standardKeys(cited: XmlElement): string[] {
  const ids = [cited, ...childrenOf(cited, "std-id-group")].flatMap((holder) =>
    childrenOf(holder, "std-id"),
  );
  const forms = childrenOf(cited, "std-ref");
  const own = forms.length > 0 ? [] : [ownTextOf(cited)];
  // Typesetters differ in their spaces and hyphens.
  return [cited.attributes["std-id"] ?? "", ...[...forms, ...ids].map(wordsIn), ...own]
    .map((key) => key.replace(/[\s\u00ad\u2060]/g, "").replace(/[\u2010-\u2015\u2212]/g, "-"))
    .filter((key) => /[\p{L}\d]/u.test(key));
}

/** Standards list these with no number, and cite them by their own reference. */
function isNormativeReference(reference: XmlElement): boolean {
  const types = [
    ancestorOf(reference, "ref-list")?.attributes["content-type"],
    ancestorOf(reference, "sec")?.attributes["sec-type"],
  ];
  return types.includes("norm-refs") && childOf(childOf(reference, "std"), "std-ref") !== undefined;
}

const FLOAT_GROUPS = ["floats-group", "floats-wrap"];
const FLOAT_HOLDERS = new Set("body sec app named-book-part-body".split(" "));

/** Moves each float to the end of the block that first mentions it. The others stay at the end. */
export function placeFloats({ byName, mentions }: Survey): void {
  const following = new Map<XmlElement, XmlElement[]>();
  for (const group of FLOAT_GROUPS.flatMap((name) => byName.get(name) ?? [])) {
    group.children = group.children.filter((float) => {
      if (!isElement(float)) return true;
      const from = [float, ...childrenOf(float)].flatMap((each) => mentions.get(each) ?? []);
      let block = from.find((xref) => !ancestorOf(xref, ...FLOAT_GROUPS, "front", "title", "fn"));
      while (block?.parent && !FLOAT_HOLDERS.has(block.parent.name)) block = block.parent;
      if (!block?.parent) return true;
      append(following, block, float);
      return false;
    });
  }
  for (const holder of new Set([...following.keys()].map((block) => block.parent!))) {
    holder.children = holder.children.flatMap((node) => [
      node,
      ...(following.get(node as XmlElement) ?? []),
    ]);
    for (const child of childrenOf(holder)) child.parent = holder;
  }
}
