import type { Clause } from "../../../model/document.js";
import { element, escapeHtml } from "../../../model/html.js";
import { byNames, nameList } from "../../../model/lists.js";
import { blockTitle, joined, withLead, wrap } from "../blocks.js";
import { image } from "../media.js";
import { ancestorOf, childOf, childrenOf, type XmlElement } from "../tree.js";
import { wordsIn } from "../plain-text.js";
import { addressOf, crossReference } from "./links.js";
import type { JatsRule, JatsWriter } from "./survey.js";

export function isTbx({ namespace }: XmlElement): boolean {
  return namespace === "tbx" || namespace.includes(":30042");
}

const valueOf = (source: XmlElement | undefined): string =>
  source?.attributes.value ?? wordsIn(source);

/** "preferred", "admitted" or "deprecated"; empty where the source does not say. */
const standingOf = (tig: XmlElement): string =>
  /^[a-z]*/.exec(valueOf(childOf(tig, "normativeAuthorization")))![0];

function preferredIn(langSet: XmlElement | undefined): XmlElement | undefined {
  const tigs = childrenOf(langSet, "tig");
  return (
    tigs.find((tig) => standingOf(tig) === "preferred") ?? tigs.find((tig) => !standingOf(tig))
  );
}

/** The designation that heads a term's clause, and so is left out of its text. */
function headOf(section: XmlElement | undefined): XmlElement | undefined {
  if (childOf(section, "title")) return undefined;
  const displayed = childOf(childOf(section, "term-display"), "term");
  return preferredIn(childOf(childOf(section, "termEntry"), "langSet")) ?? displayed;
}

export function definingOf(section: XmlElement): Clause["defines"] {
  if (section.name === "term-sec" && childOf(section, "termEntry", "term-display")) return "term";
  return section.attributes["sec-type"] === "terms" ? "terms" : undefined;
}

export function termHeading(section: XmlElement, writer: JatsWriter): string {
  const head = headOf(section);
  if (!head) return "";
  return head.name === "tig" ? designation(head, writer) : writer.anchored(head, writer.line(head));
}

export const termDisplay: JatsRule = (source, writer) => {
  const head = headOf(source.parent);
  return writer.flow(source.children.filter((node) => node !== head));
};

const GRAMMAR = new Map([
  ...["masculine", "feminine", "neuter"].map((gender) => [gender, gender[0]!] as const),
  ["singular", "sg"],
  ["plural", "pl"],
  ["noun", ""],
]);

function designation(tig: XmlElement, writer: JatsWriter): string {
  const term = writer.node(childOf(tig, "term"));
  const qualifiers = childrenOf(tig)
    .filter(({ name }) => !/^(?:term|normativeAuthorization|termType)$/.test(name))
    .map((each) => writer.node(each));
  return joined([term, wrap("span", { class: "term-qualifier" }, joined(qualifiers, ", "))], " ");
}

const ORDER = nameList(
  "tig subjectField definition example note see crossReference externalCrossReference xGraphic source xSource",
);

const langSet: JatsRule = (source, writer) => {
  const head = headOf(ancestorOf(source, "term-sec"));
  const preferred = preferredIn(source);
  const rank = ({ name }: XmlElement): number =>
    ORDER.includes(name) ? ORDER.indexOf(name) : ORDER.indexOf("note");
  const notes = childrenOf(source, "note");
  const examples = childrenOf(source, "example");
  let domain = "";
  const write = (each: XmlElement): string => {
    switch (each.name) {
      case "tig": {
        if (each === head) return "";
        const standing = each === preferred ? "preferred" : standingOf(each) || "admitted";
        const isOld = standing === "deprecated" || standing === "superseded";
        const html = joined(
          [isOld ? writer.phrase("deprecated", each) : "", designation(each, writer)],
          " ",
        );
        return wrap("p", { class: `term-${isOld ? "deprecated" : standing}` }, html);
      }
      case "subjectField":
        domain += writer.node(each);
        return "";
      case "definition": {
        const html = withLead(domain, writer.blocks(each));
        domain = "";
        return html;
      }
      case "note": {
        const title = writer
          .phrase("noteToEntry", each)
          .replace("#", String(notes.indexOf(each) + 1));
        return element("div", { class: "note" }, blockTitle(title) + writer.blocks(each));
      }
      case "example": {
        const title =
          writer.phrase("example", each) +
          (examples.length > 1 ? ` ${examples.indexOf(each) + 1}` : "");
        return element("div", { class: "example" }, blockTitle(title) + writer.blocks(each));
      }
      default:
        return writer.flow([each]);
    }
  };
  const pieces = childrenOf(source).sort((one, other) => rank(one) - rank(other));
  const html =
    pieces.map((each) => writer.anchored(each, write(each))).join("") + wrap("p", {}, domain);
  return wrap("div", { class: "term-language", lang: source.attributes["xml:lang"] }, html);
};

const externalReference: JatsRule = (source, writer) => {
  const address = addressOf(source.attributes.xtarget ?? "");
  const words = writer.line(source) || escapeHtml(source.attributes.xtarget ?? "");
  return address ? writer.link(address, words, source) : words;
};

const pointer: JatsRule = (source, writer) =>
  wrap("p", {}, `${writer.phrase("related", source)}: ${crossReference(source, writer)}`);

export const TBX_RULES = byNames<JatsRule>({
  "termEntry tig": (source, writer) =>
    childrenOf(source)
      .map((each) => writer.flow([each]))
      .join(""),
  langSet,
  "definition note example": (source, writer) => writer.blocks(source),
  "term usageNote geographicalUsage pronunciation xMathML": (source, writer) => writer.line(source),
  "partOfSpeech grammaticalGender grammaticalNumber normativeAuthorization termType": (source) =>
    escapeHtml(GRAMMAR.get(valueOf(source)) ?? valueOf(source)),
  subjectField: (source, writer) =>
    element(
      "span",
      { class: "term-domain" },
      `&lt;${writer.line(source).replace(/^&lt;|&gt;$/g, "")}&gt;`,
    ),
  entailedTerm: (source, writer) =>
    element(
      "i",
      {},
      (source.attributes.xtarget ? externalReference : crossReference)(source, writer),
    ),
  "see crossReference": pointer,
  "externalCrossReference xSource": (source, writer) =>
    wrap("p", {}, externalReference(source, writer)),
  source: (source, writer) => {
    const html = writer.line(source);
    return wrap(
      "p",
      { class: "term-source" },
      html.startsWith("[") || !html ? html : `[${writer.phrase("source", source)} ${html}]`,
    );
  },
  xGraphic: (source, writer) =>
    image(source.attributes.xtarget ?? "", wordsIn(source), source, writer),
});
