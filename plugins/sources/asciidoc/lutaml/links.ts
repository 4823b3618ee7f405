import { didYouMean } from "../../../model/suggest.js";
import { dataLines, type SourceLine } from "../../liquid/lines.js";
import type { UmlModel, UmlPackage } from "../../uml/model.js";
import type { Generation } from "../generation.js";
import type { Call } from "../generators.js";
import { catalogueOf, type Catalogue } from "./catalogue.js";
import { figureOf } from "./figures.js";
import { literal, pageLink } from "./text.js";

/** The element of this name in the call's package, of those that are shown if there is one. */
function find<Element extends Omit<UmlPackage, "sort">>(
  { name: macro, named, at }: Call,
  catalogue: Catalogue,
  noun: string,
  name: string,
  among: (model: UmlModel) => Element[],
): Element | undefined {
  const owner = noun === "package" ? undefined : named.package;
  const { models, anchors, generation } = catalogue;
  return generation.allowance.timed(() => {
    const candidates = [...models]
      .flatMap(among)
      .filter(({ parent }) => !owner || parent?.name === owner);
    const found = candidates.filter((each) => each.name === name);
    if (found.length > 0) return found.find((each) => anchors.has(each)) ?? found[0];
    const reason = models.size === 0 ? "no model has been read" : "the model has none";
    const message = `"${macro}" names the ${noun} "${name}"${owner ? ` of "${owner}"` : ""}, but ${reason}.`;
    const hint = didYouMean(
      name,
      candidates.map((each) => each.name),
    );
    generation.soften({ rule: "unsupported-markup", message, at, hint });
    return undefined;
  });
}

/** `lutaml_table::[package=P]`, with `class=`, `enum=` or `data_type=` for one of its classifiers. */
export function tableLink(call: Call, generation: Generation): SourceLine[] {
  const catalogue = generation.state(catalogueOf);
  const { named } = call;
  const own = named.class ?? named.enum ?? named.data_type ?? named.name;
  const name = own ?? named.package ?? "";
  const element = own
    ? find(call, catalogue, "classifier", name, (model) => model.classifiers)
    : find(call, catalogue, "package", name, (model) => model.packages);
  const anchor = catalogue.anchors.get(element ?? (own ? "" : name));
  return dataLines(anchor ? `<<${anchor}>>` : element ? pageLink(element) : literal(name), call.at);
}

/** `lutaml_figure::[package=P,name=N]`. A diagram that the document does not show is on its package's page. */
export function figureLink(call: Call, generation: Generation): SourceLine[] {
  const catalogue = generation.state(catalogueOf);
  const name = call.named.name ?? "";
  const diagram = find(call, catalogue, "diagram", name, (model) => model.diagrams);
  const anchor = diagram && catalogue.anchors.get(diagram);
  return dataLines(
    anchor ? `<<${anchor}>>` : diagram?.parent ? pageLink(diagram.parent, name) : literal(name),
    call.at,
  );
}

/** `lutaml_ea_diagram::[name=N,base_path=FOLDER]`, from an index or from a model that was described before. */
export async function diagramMacro(
  call: Call,
  generation: Generation,
): Promise<SourceLine[] | undefined> {
  const catalogue = generation.state(catalogueOf);
  const [file = call.target] = await catalogue.pathsOf(call);
  const own = file ? catalogue.model(file, call.at) : undefined;
  const among = (model: UmlModel): UmlModel["diagrams"] =>
    own && own !== model ? [] : model.diagrams;
  const diagram = find(call, catalogue, "diagram", call.named.name ?? "", among);
  return (
    diagram &&
    dataLines(`${figureOf(diagram, call.named, call.at, catalogue)}\n`, call.at, diagram.at)
  );
}
