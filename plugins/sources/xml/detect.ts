import path from "node:path";
import { decodePath } from "../../model/identifiers.js";
import { append } from "../../model/lists.js";
import type { Candidate } from "../candidates.js";
import type { SourceFiles } from "../files.js";
import type { XmlElement } from "./tree.js";

export const LATEXML = "http://dlmf.nist.gov/LaTeXML";

/** Each root of a whole document, with the elements that can start it. DocBook has the same roots. */
const ROOTS = new Map([
  ["standard", "front body processing-meta"],
  ["adoption", "adoption-front standard adoption processing-meta"],
  ["article", "front body processing-meta"],
  ["book", "book-meta collection-meta front-matter book-body book-front processing-meta"],
  ["book-part-wrapper", "book-meta collection-meta book-part processing-meta"],
  ["book-part", "book-part-meta front-matter body"],
  ...["book-app", "front-matter-part", "dedication", "foreword", "preface"].map(
    (name) => [name, "book-part-meta named-book-part-body"] as const,
  ),
]);

/** These are read when they are named, but a search takes them for pieces of another document. */
const PIECES = new Set("sec app app-group term-sec sub-article book-app-group ack".split(" "));

const isFamilyNamespace = (uri: string): boolean => /^$|jats|nlm\.nih|niso|\bsts\b/i.test(uri);

export function tagSetOf({ name, namespace }: XmlElement): "jats" | "latexml" | undefined {
  if (namespace === LATEXML) return "latexml";
  return (ROOTS.has(name) || PIECES.has(name)) && isFamilyNamespace(namespace) ? "jats" : undefined;
}

export function isMetanorma(namespace: string): boolean {
  return /^https?:\/\/(?:www\.)?metanorma\.(?:org|com)\b|^https?:\/\/(?:open\.ribose|riboseinc)\.com\b/.test(
    namespace,
  );
}

const COMMENT = /<!--[^]*?(?:-->|$)/g;

/** Works on the text, so that a malformed standard is found too, and reported. */
function looksLikeStandard(start: string): boolean {
  const text = start.replace(COMMENT, "").replace(/<!ENTITY[^"'<>]*(?:"[^"]*"|'[^']*')/g, "");
  const root = /<(?:[\w-]+:)?([A-Za-z][\w.-]*)([^<>]*)/.exec(text);
  if (!root) return false;
  const [, name, attributes] = root as unknown as [string, string, string];
  if (name === "document") return attributes.includes(LATEXML);
  const starters = ROOTS.get(name);
  const namespace = /\sxmlns\s*=\s*["']([^"']*)/.exec(attributes)?.[1] ?? "";
  if (!starters || !isFamilyNamespace(namespace)) return false;
  const doctype = /<!DOCTYPE[^<>[]*/.exec(text)?.[0] ?? "";
  if (/NLM|JATS|STS|BITS/.test(doctype) || attributes.includes("dtd-version")) return true;
  if (new RegExp(`<(?:${starters.replaceAll(" ", "|")})[\\s/>]`).test(text)) return true;
  return /^(?:standard|adoption)$/.test(name) && text.includes("/XInclude");
}

/** Enough of a file to show its root. Comments and declarations before that can be long. */
function startOf(file: string, files: SourceFiles): string {
  const head = files.head(file) ?? "";
  return /<\w[^]*<\w/.test(head.replace(COMMENT, "")) ? head : (files.peek(file) ?? head);
}

/** The files that are standards and that no other standard includes. */
export function selectRoots(candidates: string[], files: SourceFiles): (string | Candidate)[] {
  const standards: string[] = [];
  const outputs: Candidate[] = [];
  for (const file of candidates) {
    const start = startOf(file, files);
    if (looksLikeStandard(start)) standards.push(file);
    else if (isMetanorma(/\sxmlns\s*=\s*["']([^"']*)/.exec(start)?.[1] ?? "")) {
      const reason = "is Metanorma's output; build the AsciiDoc that it came from";
      outputs.push({ file, rank: "other", reason, inferred: true });
    }
  }
  const reached = new Map(standards.map((file) => [file, includedBy(file, files)]));
  const includers = new Map<string, string[]>();
  for (const [outer, inner] of reached) {
    for (const file of inner) append(includers, file, outer);
  }
  // Of files that include each other the first is read, so that the circle is reported.
  const yieldsTo = (file: string, outer: string): boolean =>
    outer !== file && (!reached.get(file)!.has(outer) || outer < file);
  const isRoot = (file: string): boolean =>
    !includers.get(file)?.some((outer) => yieldsTo(file, outer));
  return [...standards.filter(isRoot), ...outputs];
}

function includedBy(root: string, files: SourceFiles): Set<string> {
  const reached = new Set([root]);
  for (const file of reached) {
    const text = /\.n?xml$/i.test(file) ? (files.peek(file) ?? "") : "";
    for (const [tag] of text.replace(COMMENT, "").matchAll(/<(?:[\w-]+:)?include\s[^<>]*/g)) {
      // A standard that borrows one clause of another does not make that one a piece.
      if (/\s(?:xpointer\s*=|parse\s*=\s*["']text)/.test(tag) && borrows(file, tag, files))
        continue;
      reached.add(targetOf(file, tag));
    }
  }
  return reached;
}

function targetOf(file: string, tag: string): string {
  const href = /\shref\s*=\s*["']([^"'#]*)/.exec(tag)?.[1];
  return href ? path.resolve(path.dirname(file), decodePath(href)) : file;
}

function borrows(file: string, tag: string, files: SourceFiles): boolean {
  return /<(?:iso|reg|nat|std)-meta[\s>]/.test(files.head(targetOf(file, tag)) ?? "");
}
