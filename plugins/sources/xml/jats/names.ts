import { element, holds, is, parse, print, splitOpening } from "../../../model/html.js";
import { joined, withLead, wrap } from "../blocks.js";
import {
  childOf,
  childrenExcept,
  childrenOf,
  hasOwnText,
  isElement,
  type XmlElement,
  type XmlNode,
} from "../tree.js";
import { wordsIn } from "../plain-text.js";
import type { JatsRule, JatsWriter } from "./survey.js";

const ATTACHED = new Set(
  "sup sub x xref fn italic bold sc underline monospace roman break".split(" "),
);

/** Fields as the author punctuated them; where there is no punctuation, with `separator`. */
export function fields(
  source: XmlElement,
  separator: string,
  writer: JatsWriter,
  ...except: string[]
): string {
  const nodes = childrenExcept(source, ...except);
  const punctuated = hasOwnText(source) || childOf(source, "x") !== undefined;
  let html = "";
  let previous: XmlElement | undefined;
  for (const node of nodes) {
    const piece = writer.node(node);
    if (!isElement(node)) {
      if (punctuated) [html, previous] = [html + piece, undefined];
      else if (previous && ATTACHED.has(previous.name)) html += piece;
    } else if (piece) {
      const apart = previous && !ATTACHED.has(previous.name) && !ATTACHED.has(node.name);
      const isSpaced = !punctuated && previous && /^(?:italic|bold|sc)$/.test(node.name);
      html += apart ? (punctuated ? " " : separator) + piece : isSpaced ? ` ${piece}` : piece;
      previous = node;
    }
  }
  return html.trim();
}

function nameParts(name: XmlElement, surnameFirst: boolean): (XmlElement | undefined)[] {
  const order = surnameFirst
    ? "prefix surname given-names suffix"
    : "prefix given-names surname suffix";
  return order.split(" ").map((part) => childOf(name, part));
}

const isEastern = (name: XmlElement): boolean => name.attributes["name-style"] === "eastern";

export const personName: JatsRule = (source, writer) => {
  if (hasOwnText(source) || source.name === "string-name") return fields(source, " ", writer);
  const cited = /^person-group$|citation$/.test(source.parent!.name);
  return joined(
    nameParts(source, cited || isEastern(source)).map((part) => writer.node(part)),
    " ",
  );
};

const NAMES = `name string-name collab collab-name collab-wrap name-alternatives
  collab-alternatives collab-name-alternatives`.split(/\s+/);

/** The plain name in a `contrib`, or of a name element. */
export function nameIn(source: XmlElement): string {
  if (source.name === "name") return joined(nameParts(source, isEastern(source)).map(wordsIn), " ");
  if (!/^(?:string-name|collab|collab-name)$/.test(source.name)) {
    const inner = childOf(source, ...NAMES);
    return inner ? nameIn(inner) : "";
  }
  const own = childrenExcept(source, "contrib-group", "xref", "aff", "address");
  return hasOwnText(source) ? wordsIn({ ...source, children: own }) : joined(own.map(wordsIn), " ");
}

const isMark = (html: string): boolean => is(splitOpening(html)[0], "sup");

export const contributor: JatsRule = (source, writer) => {
  const links = childrenOf(source, "xref").map((xref) => writer.node(xref));
  const nodes = childrenExcept(source, "xref", "bio").filter(
    (node) => isElement(node) || /[\p{L}\d]/u.test(node),
  );
  // The tag set puts a contributor's ids before the name.
  const isId = (node: XmlNode): number => Number(isElement(node) && node.name === "contrib-id");
  const [name = "", ...more] = nodes
    .toSorted((one, other) => isId(one) - isId(other))
    .map((node) => writer.node(node).trim());
  // The members of a group follow its name, as blocks.
  const pieces = parse(name);
  const start = holds(name, "div") ? pieces.findIndex((piece) => holds([piece], "div")) : Infinity;
  const [own, members] = [print(pieces.slice(0, start)).trim(), print(pieces.slice(start))];
  const marked = own + links.filter(isMark).join("<sup>,</sup>");
  const line = joined([marked, ...more, ...links.filter((link) => !isMark(link))], ", ");
  return element(
    "div",
    { class: "contributor" },
    line + members + writer.flow(childrenOf(source, "bio")),
  );
};

export const affiliation: JatsRule = (source, writer) => {
  const label = wrap("sup", {}, writer.line(childOf(source, "label")));
  const html = withLead(
    label,
    fields(source, source.name === "aff" ? ", " : " / ", writer, "label"),
  );
  const isInLine = /^(?:contrib|person-group|collab|aff-alternatives)$/.test(source.parent!.name);
  return isInLine ? html : wrap("div", {}, html);
};
