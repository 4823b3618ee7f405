import path from "node:path";
import type { Position, Report } from "../../model/finding.js";
import { decodePath } from "../../model/identifiers.js";
import { append, remembered } from "../../model/lists.js";
import type { FileContext } from "../reader.js";
import { readXml } from "../xml/parse.js";
import { childrenOf, descendantsOf, tokensOf, type XmlElement } from "../xml/tree.js";
import { MODEL_LIMITS } from "./limits.js";

/** One end of a reference in XMI 2. */
export interface Pointer {
  file: string;
  id: string;
  /** Absent if its file is not at hand, or lacks it. */
  element?: XmlElement;
  /** The element that holds the reference, if that is no attribute. */
  written?: XmlElement;
}

interface Index {
  byId: Map<string, XmlElement>;
  /** By id, the applications of stereotypes to an element, and the comments on it. */
  attached: Map<string, XmlElement[]>;
}

export const idOf = ({ attributes }: XmlElement): string | undefined => attributes["xmi:id"];

/** An XMI 2 file and those that it refers to, which are read when a reference needs them. */
export class Documents {
  readonly #indexes = new Map<string, Index | undefined>();

  constructor(
    root: XmlElement,
    readonly context: FileContext,
  ) {
    this.#indexes.set(root.at.file, indexOf(root));
  }

  attachedTo(source: XmlElement): XmlElement[] {
    return this.#indexes.get(source.at.file)?.attached.get(idOf(source) ?? "") ?? [];
  }

  /** A property is an attribute with ids, or elements with an `xmi:idref` or an `href`. */
  pointers(source: XmlElement, property: string): Pointer[] {
    const inAttribute = tokensOf(source, property);
    return [
      // Eclipse may put the type of the target before an address.
      ...inAttribute.filter((id) => !/^uml:\w+$/.test(id)).map((id) => this.follow(id, source.at)),
      ...childrenOf(source, property).map((written) => {
        const { href, "xmi:idref": id = "" } = written.attributes;
        return { ...this.follow(href ?? id, written.at), written };
      }),
    ];
  }

  follow(address: string, at: Position): Pointer {
    const hash = address.indexOf("#");
    const id = address.slice(hash + 1).replace(/\?.*/, "");
    const name = decodePath(address.slice(0, Math.max(hash, 0)));
    if (/^[a-z][a-z\d+.-]*:/i.test(name)) return { file: name, id };
    const file = name ? path.resolve(path.dirname(at.file), name) : at.file;
    const index = remembered(this.#indexes, file, () => this.#load(file, at));
    return { file, id, element: index?.byId.get(id) };
  }

  /** A file that the model may have beside it. */
  beside(file: string): XmlElement | undefined {
    return this.context.files.refusal(file)?.cause === "missing" ? undefined : this.#parse(file);
  }

  #load(file: string, at: Position): Index | undefined {
    const { linkedFiles } = MODEL_LIMITS;
    if (this.#indexes.size === linkedFiles + 1) {
      const message = `The model refers to more than the limit of ${linkedFiles} other files.`;
      this.context.report({ rule: "limit", message, at });
    }
    if (this.#indexes.size > linkedFiles) return undefined;
    const root = this.#parse(file, at);
    return root && indexOf(root);
  }

  /** The model itself is whole without the file: only names or diagrams are lacking. */
  #parse(file: string, at?: Position): XmlElement | undefined {
    const report: Report = (finding) => this.context.report({ ...finding, harmless: true });
    return readXml(file, { ...this.context, report }, at);
  }
}

function indexOf(root: XmlElement): Index {
  const index: Index = { byId: new Map(), attached: new Map() };
  const tops = [root, ...childrenOf(root).filter(({ name }) => name !== "Extension")];
  const all = tops.flatMap((top) => (top === root ? top : [top, ...descendantsOf(top)]));
  for (const source of all) {
    const id = idOf(source);
    if (id && !index.byId.has(id)) index.byId.set(id, source);
    const inner = (name: string): string[] =>
      source.attributes[name]?.match(/\S+/g) ??
      childrenOf(source, name).flatMap(({ attributes }) => attributes["xmi:idref"] ?? []);
    const names = source.namespace
      ? [...Object.keys(source.attributes), ...childrenOf(source).map(({ name }) => name)]
      : [];
    const base = names.find((name) => name.startsWith("base_"));
    let subjects = base ? inner(base) : [];
    if (source.name === "ownedComment" || source.name === "ownedRule") {
      subjects = inner(source.name === "ownedRule" ? "constrainedElement" : "annotatedElement");
      if (subjects.length === 0) subjects = [idOf(source.parent!) ?? ""];
    }
    for (const subject of subjects) if (subject) append(index.attached, subject, source);
  }
  return index;
}
