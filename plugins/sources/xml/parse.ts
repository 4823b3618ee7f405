import * as parser from "@rgrove/parse-xml";
import {
  LimitPassed,
  startOf,
  type Finding,
  type Position,
  type Report,
} from "../../model/finding.js";
import { LIMITS } from "../limits.js";
import { Lines } from "../lines.js";
import type { FileContext } from "../reader.js";
import { findingOf, Unreadable } from "../unreadable.js";
import { declaredEntities, namedCharacter, type Declarations } from "./entities.js";
import { malformation } from "./malformed.js";
import { NAMESPACES, textOf, type XmlElement, type XmlNode } from "./tree.js";

export const XML_LIMITS = {
  /** Elements in one document, with all that it includes. */
  elements: 250_000,
  /** Uses of the entities that one file declares, and the characters that they give. */
  entityUses: 100_000,
  entityCharacters: 8 * 1024 * 1024,
  /** Entities inside one another. */
  entityDepth: 16,
} as const;

/**
 * The root element of an XML text, or nothing if it is malformed or past a limit; that is reported.
 * Named characters resolve without a DTD, and nothing is loaded.
 */
export function parseXml(text: string, file: string, report: Report): XmlElement | undefined {
  const lines = new Lines(text, startOf(file));
  try {
    return new TreeBuilder(lines, report).root();
  } catch (error) {
    if (error instanceof parser.XmlError) report(malformation(error, lines));
    else report(findingOf(error instanceof RangeError ? tooDeep(lines.start) : error, lines.start));
    return undefined;
  }
}

export function readXml(
  file: string,
  context: FileContext,
  from?: Position,
): XmlElement | undefined {
  const text = context.files.text(file, context.report, from);
  return text === undefined ? undefined : parseXml(text, file, context.report);
}

/** With processing instructions, and before parsing, because the tree takes far more memory than its text. */
export function elementsIn(text: string): number {
  let count = 0;
  for (const start = /<(?![/!]|\?xml\s)/g; start.test(text);) count++;
  return count;
}

export const tooDeep = (at: Position): LimitPassed =>
  new LimitPassed(`Elements nest deeper than the limit of ${LIMITS.nesting} levels.`, at);

// The parser takes only text for an entity, and a declared one may hold markup. So each is left as
// its name between two NULs, which XML cannot hold, and expanded as the tree is built.
const MARK = "\0";

function parse(text: string, isDeclared: (name: string) => boolean): parser.XmlDocument {
  return parser.parseXml(text, {
    includeOffsets: true,
    preserveDocumentType: true,
    resolveUndefinedEntity(entity) {
      const name = entity.slice(1, -1);
      return (isDeclared(name) ? undefined : namedCharacter(name)) ?? MARK + name + MARK;
    },
  });
}

interface Scope {
  /** Inherits from those of the outer elements. */
  prefixes: Record<string, string | undefined>;
  depth: number;
  /** The entities being expanded, and where the outermost is used. */
  entities: string[];
  at?: Position;
}

// Also the prototype of all attributes: an object that has none takes far more memory.
const NO_ATTRIBUTES = Object.freeze(Object.create(null));

class TreeBuilder {
  #declared: Declarations = new Map();
  #elements = 0;
  #uses = 0;
  #characters = 0;
  readonly #reported = new Set<string>();

  constructor(
    readonly lines: Lines,
    readonly report: Report,
  ) {}

  root(): XmlElement {
    // Templates and editors often leave a blank line before the declaration.
    const text = this.lines.text.replace(/^\s+<\?xml\s[^>]*>/, (start) => " ".repeat(start.length));
    this.#countElements(text, this.lines.start);
    const names = text.includes("<!ENTITY") ? declaredEntities(text) : this.#declared;
    const document = parse(text, (name) => names.has(name));
    const doctype = document.children.find((node) => node instanceof parser.XmlDocumentType);
    this.#declared = declaredEntities(doctype?.internalSubset ?? "");
    // The DTDs declare these prefixes, so a document that has a DTD need not.
    const prefixes = Object.assign(Object.create(null), NAMESPACES);
    return this.#element(document.root!, undefined, { prefixes, depth: 1, entities: [] });
  }

  #countElements(text: string, at: Position): void {
    this.#elements += elementsIn(text);
    const most = XML_LIMITS.elements;
    if (this.#elements > most)
      throw new LimitPassed(`The file has more than the limit of ${most} elements.`, at);
  }

  #element(source: parser.XmlElement, parent: XmlElement | undefined, outer: Scope): XmlElement {
    const at = outer.at ?? this.lines.positionOf(source.start);
    if (outer.depth > LIMITS.nesting) throw tooDeep(at);
    const written = Object.entries(source.attributes);
    const declared = written.filter(([key]) => key === "xmlns" || key.startsWith("xmlns:"));
    const scope = { ...outer, depth: outer.depth + 1 };
    const valueOf = (value: string): string =>
      value.includes(MARK)
        ? this.#text(value, source.start, undefined, scope).map(textOf).join("")
        : value;
    if (declared.length > 0) {
      scope.prefixes = Object.create(outer.prefixes);
      for (const [key, uri] of declared) scope.prefixes[key.slice(6)] = valueOf(uri);
    }

    const attributes = written.length > 0 ? Object.create(NO_ATTRIBUTES) : NO_ATTRIBUTES;
    for (const [key, value] of written) {
      const [prefix, name] = splitName(key);
      const isLink = prefix !== "" && scope.prefixes[prefix] === NAMESPACES.xlink;
      attributes[isLink ? `xlink:${name}` : key] = valueOf(value);
    }
    const [prefix, name] = splitName(source.name);
    const namespace = scope.prefixes[prefix] ?? prefix;
    const element: XmlElement = { name, namespace, attributes, children: [], parent, at };
    element.children = this.#content(source, element, scope);
    return element;
  }

  #content(source: parser.XmlElement, parent: XmlElement | undefined, scope: Scope): XmlNode[] {
    const nodes: XmlNode[] = [];
    const add = (node: XmlNode): void => {
      const last = nodes.at(-1);
      if (typeof node === "string" && typeof last === "string")
        nodes[nodes.length - 1] = last + node;
      else if (node !== "") nodes.push(node);
    };
    for (const child of source.children) {
      if (child instanceof parser.XmlElement) add(this.#element(child, parent, scope));
      else if (child instanceof parser.XmlText)
        this.#text(child.text, child.start, parent, scope).forEach(add);
    }
    source.children = [];
    // A copy has no room to spare.
    return nodes.slice();
  }

  #text(text: string, offset: number, parent: XmlElement | undefined, scope: Scope): XmlNode[] {
    return text.split(MARK).flatMap((piece, index) => {
      if (index % 2 === 0) return piece;
      if (!scope.at) offset = this.lines.text.indexOf(`&${piece};`, offset) + 1;
      return this.#entity(piece, parent, {
        ...scope,
        at: scope.at ?? this.lines.positionOf(offset - 1),
      });
    });
  }

  #entity(name: string, parent: XmlElement | undefined, scope: Scope): XmlNode[] {
    const at = scope.at!;
    const declaration = this.#declared.get(name);
    if (declaration?.value === undefined) {
      const character = declaration ? undefined : namedCharacter(name);
      if (character === undefined && !this.#reported.has(name)) {
        this.#reported.add(name);
        this.report(declaration ? externalEntity(name, at) : unknownEntity(name, at));
      }
      return [character ?? `&${name};`];
    }
    const { value } = declaration;
    if (scope.entities.includes(name)) {
      throw new LimitPassed(
        `The entity "&${name};" holds itself, so it would expand without end.`,
        at,
      );
    }
    this.#characters += value.length;
    if (
      ++this.#uses > XML_LIMITS.entityUses ||
      this.#characters > XML_LIMITS.entityCharacters ||
      scope.entities.length >= XML_LIMITS.entityDepth
    ) {
      throw new LimitPassed(
        `The entity "&${scope.entities[0] ?? name};" expands past the limit.`,
        at,
      );
    }
    if (!/[<&]/.test(value)) return [value];
    this.#countElements(value, at);
    try {
      const inner = { ...scope, entities: [...scope.entities, name] };
      return this.#content(parse(`<entity>${value}</entity>`, () => true).root!, parent, inner);
    } catch (error) {
      if (!(error instanceof parser.XmlError)) throw error;
      throw new Unreadable(`The value of the entity "&${name};" is not well-formed XML.`, at);
    }
  }
}

function splitName(qualified: string): [prefix: string, name: string] {
  const colon = qualified.indexOf(":");
  return [qualified.slice(0, Math.max(colon, 0)), qualified.slice(colon + 1)];
}

function externalEntity(name: string, at: Position): Finding {
  const message = `The entity "&${name};" is external, and those are never loaded.`;
  return { rule: "missing-include", message, at, hint: 'Use <xi:include href="…"/>.' };
}

function unknownEntity(name: string, at: Position): Finding {
  const hint = "Declare it in the DOCTYPE of this file, or write the character itself.";
  return { rule: "syntax", message: `The entity "&${name};" is not defined.`, at, hint };
}
