import path from "node:path";
import { createClause } from "../../model/document.js";
import { element, escapeHtml } from "../../model/html.js";
import { baseFault } from "../../model/identifiers.js";
import type { Metadata } from "../../model/spec.js";
import { inertText } from "../../model/text.js";
import { emptyContent, type Reader } from "../reader.js";
import { XMI_START } from "./detect.js";
import { hasStereotype, tagOf, type UmlModel } from "./model.js";
import { uriOf } from "./profile.js";
import { PROJECT, useModel } from "./read.js";

/** A model as a standard. `addModels` gives it its objects and its dictionary. */
export const reader: Reader = {
  select: (candidates, files) =>
    candidates.flatMap((file) => {
      if (!PROJECT.test(file)) return XMI_START.test(files.head(file) ?? "") ? file : [];
      const reason = "is a project of Enterprise Architect; export its package as XMI";
      return { file, rank: "other" as const, reason };
    }),
  read(file, context) {
    const content = emptyContent();
    const model = useModel(file, context);
    if (!model) return content;
    const { at } = model;
    content.meta = { ...metadataOf(model), models: [{ file, at }] };
    content.document.generated = ["model"];
    const title = inertText(escapeHtml(content.meta.title ?? path.parse(file).name), at);
    const body = inertText(element("div", { "data-generated": "data-dictionary" }, ""), at);
    content.document.clauses.push(createClause("model", at, { role: "annex", title, body }));
    return content;
  },
};

/** ISO/TC 211 tags the package of each edition with its number, name and year. */
function metadataOf(model: UmlModel): Metadata {
  const tops = model.packages.filter(({ parent }) => !parent);
  const root = tops.length === 1 ? tops[0]! : model;
  const specifications = [...model.packages, ...model.classifiers].filter((each) =>
    hasStereotype(each, "modularspecification"),
  );
  const base = specifications.length === 1 ? uriOf(specifications[0]!) : "";
  const [number, year] = [tagOf(root, "number"), tagOf(root, "yearVersion")];
  const series = /^[A-Z][A-Z/ ]*(?= \d)/.exec(root.name)?.[0];
  return {
    title: (number && tagOf(root, "name")) || root.name || model.name || undefined,
    reference: series && number && `${series} ${number}${year ? `:${year}` : ""}`,
    edition: tagOf(root, "edition"),
    base: baseFault(base) ? undefined : base,
  };
}
