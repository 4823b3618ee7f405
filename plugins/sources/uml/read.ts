import path from "node:path";
import { startOf, type Position, type Report } from "../../model/finding.js";
import { remembered } from "../../model/lists.js";
import type { FileContext, ReadContext } from "../reader.js";
import { readXml } from "../xml/parse.js";
import { descendantsOf, type XmlElement } from "../xml/tree.js";
import type { UmlModel, UmlReference } from "./model.js";
import { readXmi1 } from "./xmi1.js";
import { readXmi2 } from "./xmi2.js";

export const PROJECT = /\.(?:qeax?|eapx?|feap)$/i;
const EXPORT =
  "In Enterprise Architect, select the package and choose Publish > Model Exchange > Export XMI. Take XMI 1.1 or 2.1, with diagrams, and name that file.";

/** As `readModel`, once for each standard, whose data dictionary then describes the model. */
export function useModel(
  file: string,
  context: ReadContext,
  from?: Position,
): UmlModel | undefined {
  return remembered(context.models, file, () => readModel(file, context, from));
}

/** The model in an XMI file, or else nothing and a report. `from` is the place that names the file. */
export function readModel(
  file: string,
  context: FileContext,
  from = startOf(file),
): UmlModel | undefined {
  const { report } = context;
  if (PROJECT.test(file)) {
    const message = `"${path.basename(file)}" is a project of Enterprise Architect. Specsite reads the XMI that it exports.`;
    report({ rule: "syntax", message, at: from, hint: EXPORT });
    return undefined;
  }
  const root = readXml(file, context, from);
  if (!root) return undefined;
  const isFirstVersion = root.name === "XMI" && root.attributes["xmi.version"] !== undefined;
  const model = isFirstVersion ? readXmi1(root) : readXmi2(root, context);
  if (model && model.packages.length + model.classifiers.length > 0) {
    reportLooseEnds(model, report);
    if (model.diagrams.length === 0) reportUndrawn(root, report);
    return model;
  }
  const isXmi = model !== undefined || root.name === "XMI";
  const message = isXmi
    ? "This XMI file holds no package and no class of UML."
    : `The root element <${root.name}> is not that of a UML model.`;
  const hint = isXmi ? undefined : "Expected XMI 1.1 or 2.x, or a .uml file of Papyrus.";
  report({ rule: "syntax", message, at: root.at, hint });
  return undefined;
}

/** MagicDraw's element, its earlier one, and those of XMI 1 and of UML's diagram interchange. */
const isDiagram = ({ name, attributes }: XmlElement): boolean =>
  /^(?:owned|UML\w*)?Diagram$/.test(attributes.elementClass ?? name);

function reportUndrawn(root: XmlElement, report: Report): void {
  const first = descendantsOf(root).find(isDiagram);
  if (!first) return;
  const message = "The diagrams of this model are not drawn.";
  const hint = "Only those of Enterprise Architect and Papyrus are. Show others as images.";
  report({ rule: "unsupported-markup", message, at: first.at, hint });
}

/** A file that is missing is reported once, and not at each reference into it. */
function reportLooseEnds({ classifiers, relations }: UmlModel, report: Report): void {
  const check = (reference: UmlReference | undefined, what: string, at: Position): void => {
    if (!reference?.key || reference.name || reference.node || reference.model) return;
    const message = `${what} is an element that the model neither holds nor names.`;
    const hint = "Export the model again, with the packages that it depends on.";
    report({ rule: "unresolved-reference", message, at, hint, harmless: true });
  };
  for (const { name: owner, attributes } of classifiers) {
    for (const { name, type, at } of attributes) check(type, `The type of "${owner}.${name}"`, at);
  }
  for (const { type, source, target, at } of relations.filter((each) => each.type !== "other")) {
    for (const { element } of [source, target]) check(element, `An end of this ${type}`, at);
  }
}
