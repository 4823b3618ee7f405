import path from "node:path";
import { LimitPassed, type Position, type Report } from "../../model/finding.js";
import { decodePath } from "../../model/identifiers.js";
import { remembered } from "../../model/lists.js";
import type { SourceFiles } from "../files.js";
import { checkAmount, checkIncludeDepth, LIMITS } from "../limits.js";
import { findingOf } from "../unreadable.js";
import { elementsIn, parseXml, tooDeep, XML_LIMITS } from "./parse.js";
import { childOf, childrenOf, descendantsOf, idOf, isElement, NAMESPACES } from "./tree.js";
import type { XmlElement, XmlNode } from "./tree.js";

/** The tree of a file with its XIncludes resolved. Nothing if it is malformed or past a limit. */
export function loadXml(file: string, files: SourceFiles, report: Report): XmlElement | undefined {
  const includer = new Includer(files, report);
  const root = includer.parsed(file)?.root;
  if (!root || !descendantsOf(root, "include").some(isInclude)) return root;
  try {
    return includer.copy(root, undefined, 1, [root]).find(isElement);
  } catch (error) {
    report(findingOf(error, root.at));
    return undefined;
  }
}

const isInclude = ({ name, namespace }: XmlElement): boolean =>
  name === "include" && namespace === NAMESPACES.xi;

interface Parsed {
  root: XmlElement;
  ids?: Map<string | undefined, XmlElement>;
}

class Includer {
  readonly #parsed = new Map<string, Parsed | undefined>();
  #includes = 0;
  #elements = 0;
  #characters = 0;
  #parsedElements = 0;

  constructor(
    readonly files: SourceFiles,
    readonly report: Report,
  ) {}

  parsed(file: string, from?: Position): Parsed | undefined {
    return remembered(this.#parsed, file, () => {
      const text = this.files.text(file, this.report, from);
      this.#parsedElements += elementsIn(text ?? "");
      if (from && this.#parsedElements > XML_LIMITS.elements) throw tooLarge(from);
      const root = text === undefined ? undefined : parseXml(text, file, this.report);
      return root && { root };
    });
  }

  /** `chain` holds the elements whose inclusion is under way. */
  copy(
    node: XmlNode,
    parent: XmlElement | undefined,
    depth: number,
    chain: XmlElement[],
  ): XmlNode[] {
    if (isElement(node)) this.#elements++;
    else this.#characters += node.length;
    if (this.#elements > XML_LIMITS.elements || this.#characters > 2 * LIMITS.fileSize) {
      throw tooLarge(parent!.at);
    }
    if (!isElement(node)) return [node];
    for (const value of Object.values(node.attributes)) this.#characters += value!.length;
    if (isInclude(node)) {
      return this.#include(node, chain).flatMap((included) => {
        const entered = isElement(included) && included.parent?.parent !== node;
        return this.copy(included, parent, depth, entered ? [...chain, included] : chain);
      });
    }
    if (depth > LIMITS.nesting) throw tooDeep(node.at);
    const copy: XmlElement = { ...node, parent };
    const children = node.children.flatMap((child) => this.copy(child, copy, depth + 1, chain));
    copy.children = children.slice();
    return [copy];
  }

  #include(include: XmlElement, chain: XmlElement[]): XmlNode[] {
    const { at } = include;
    checkAmount("includes", ++this.#includes, LIMITS.includes, at);
    checkIncludeDepth(chain.length, at);
    const found = this.#resource(include);
    if (typeof found === "string") {
      const fallback = childOf(include, "fallback");
      if (!fallback) this.report({ rule: "missing-include", message: found, at });
      return fallback?.children ?? [];
    }
    if (!chain.some((outer) => outer === found[0])) return found;
    const message = `"${include.attributes.href || include.attributes.xpointer}" includes itself.`;
    this.report({ rule: "limit", message, at });
    return [];
  }

  /** What an include gives, or why it gives nothing where its fallback may stand in. */
  #resource({ attributes, at }: XmlElement): XmlNode[] | string {
    const { href = "", parse = "xml", xpointer = attributes.fragid, encoding } = attributes;
    const wrong = (message: string, hint?: string): XmlNode[] => {
      this.report({ rule: "syntax", message, at, hint });
      return [];
    };
    if (href.includes("#")) {
      const [file, id] = href.split("#");
      const hint = `Write href="${file}" xpointer="${id}".`;
      return wrong(`The href "${href}" of an include may not have a fragment.`, hint);
    }
    const asText = /^text(?:\/(?!xml)|$)/.test(parse);
    if (!asText && !/xml$/.test(parse))
      return wrong(`Expected parse="xml" or "text", not "${parse}".`);
    if (asText && xpointer) return wrong("An include of text cannot have an xpointer.");
    if (!href && !xpointer) return wrong("An include needs an href or an xpointer.");
    if (/^(?:[a-z][a-z0-9+.-]+:|\/\/)/i.test(href)) {
      return `"${href}" is not a relative path, and nothing is loaded from a URL.`;
    }

    const file = href ? path.resolve(path.dirname(at.file), decodePath(href)) : at.file;
    const refusal = this.#parsed.has(file) ? undefined : this.files.refusal(file);
    if (refusal?.cause === "missing") return `The file "${href}" ${refusal.reason}.`;
    if (asText) return [this.files.text(file, this.report, at, encoding) ?? ""];
    const parsed = this.parsed(file, at);
    if (!parsed) return [];
    const target = xpointer ? pointedAt(parsed, xpointer.trim()) : parsed.root;
    if (target) return [target];
    return `The xpointer "${xpointer}" finds no element in "${path.basename(file)}".`;
  }
}

const tooLarge = (at: Position): LimitPassed =>
  new LimitPassed("With what it includes, the document is larger than the limit.", at);

/** Takes `ID`, `element(ID/2)`, `element(/1/2)` and `xpointer(id('ID'))`. */
function pointedAt(parsed: Parsed, pointer: string): XmlElement | undefined {
  const route = /^element\((.*)\)$|^xpointer\(id\(["'](.*)["']\)\)$/.exec(pointer);
  const [id, ...steps] = (route?.[1] ?? route?.[2] ?? pointer).split("/");
  parsed.ids ??= new Map(
    [parsed.root, ...descendantsOf(parsed.root)].reverse().map((each) => [idOf(each), each]),
  );
  const start = id ? parsed.ids.get(id) : steps.shift() === "1" ? parsed.root : undefined;
  return steps.reduce((outer, step) => childrenOf(outer)[Number(step) - 1], start);
}
