import path from "node:path";
import { element, escapeHtml, type Attributes } from "../../../model/html.js";
import { nameList } from "../../../model/lists.js";
import { asInline, labelled, wrap } from "../blocks.js";
import { fileAddress, findFile, hasScheme, image, isPrintImage } from "../media.js";
import { childOf, childrenOf, tokensOf, type XmlElement } from "../tree.js";
import { wordsAt, wordsIn } from "../plain-text.js";
import { labelOf } from "./links.js";
import type { JatsRule, JatsWriter } from "./survey.js";

export const CAPTION_PARTS = ["label", "caption"];

/** The label and title on one line, then the rest of the caption. */
export function captionOf(source: XmlElement, writer: JatsWriter): { line: string; rest: string } {
  const captions = childrenOf(source, "caption");
  const label = writer.lines(childrenOf(source, "label"), " ");
  const titles = captions.flatMap((each) => childrenOf(each, "title"));
  return {
    line: labelled(label, writer.lines(titles, " / ")),
    rest: captions.map((each) => writer.anchored(each, writer.blocks(each, "title"))).join(""),
  };
}

/** The id and label by which links reach a float. */
export function floatAttributes(source: XmlElement, writer: JatsWriter): Attributes {
  return { id: writer.anchors.place(source), "data-label": labelOf(source, writer) || undefined };
}

/** What a `caption` or `figcaption` holds. */
export function captionHtml(source: XmlElement, writer: JatsWriter): string {
  const { line, rest } = captionOf(source, writer);
  return rest ? wrap("p", { class: "caption-title" }, line) + rest : line;
}

export function figure(
  source: XmlElement,
  className: string | undefined,
  content: () => string,
  writer: JatsWriter,
): string {
  const attributes = { ...floatAttributes(source, writer), class: className };
  return element(
    "figure",
    attributes,
    content() + wrap("figcaption", {}, captionHtml(source, writer)),
  );
}

export const figureRule =
  (className?: string): JatsRule =>
  (source, writer) =>
    figure(source, className, () => writer.blocks(source, ...CAPTION_PARTS), writer);

function altText(source: XmlElement): string {
  const holder = source.parent?.name === "alternatives" ? source.parent.parent : source.parent;
  return (
    wordsIn(childOf(source, "alt-text") ?? childOf(holder, "alt-text")) ||
    (source.name === "inline-graphic" && wordsAt(source, "long-desc")) ||
    (source.attributes["xlink:title"] ?? "")
  );
}

const hrefOf = (source: XmlElement): string => source.attributes["xlink:href"]?.trim() ?? "";

export const graphic: JatsRule = (source, writer) => {
  const shown = image(hrefOf(source), altText(source), source, writer);
  if (source.name === "inline-graphic") return shown;
  const content = (): string =>
    wrap("div", { class: "graphic" }, shown) + writer.blocks(source, ...CAPTION_PARTS);
  return childOf(source, ...CAPTION_PARTS) ? figure(source, "graphic", content, writer) : content();
};

const PLAYERS: [name: string, endings: RegExp][] = [
  ["audio", /\.(?:mp3|m4a|oga|ogg|wav|flac)$/i],
  ["video", /\.(?:mp4|m4v|ogv|ogg|webm|mov)$/i],
];

/** A player for what browsers play, and a download for anything else. */
function playerOrLink(source: XmlElement, words: string, writer: JatsWriter): string {
  const href = hrefOf(source);
  if (!href) return words;
  const file = hasScheme(href) ? undefined : findFile([href], source, writer);
  const players = PLAYERS.filter(([, endings]) => endings.test(href)).map(([name]) => name);
  const stated = source.attributes.mimetype?.split("/")[0] ?? "";
  const player = players.length > 0 && /^(?:audio|video)$/.test(stated) ? stated : players[0];
  const link = writer.link(
    fileAddress(href, source, writer),
    words || escapeHtml(altText(source) || path.posix.basename(href)),
    source,
  );
  return file && player
    ? `${element(player, { src: writer.located(file, source), controls: "controls" }, "")} ${link}`
    : link;
}

export const media: JatsRule = (source, writer) => {
  if (source.name.startsWith("inline-")) return playerOrLink(source, writer.line(source), writer);
  const isRepeated = childrenOf(source, "media", "graphic").some(
    (inner) => hrefOf(inner) === hrefOf(source),
  );
  const content = (): string =>
    (isRepeated ? "" : wrap("p", {}, playerOrLink(source, "", writer))) +
    writer.blocks(source, ...CAPTION_PARTS);
  return childOf(source, ...CAPTION_PARTS)
    ? figure(source, "attachment", content, writer)
    : content();
};

const PREFERENCE = nameList(
  "math tex-math table array code preformat media inline-media chem-struct graphic inline-graphic",
);

/** Of several forms of one thing, the one that suits a web page best. */
export const alternatives: JatsRule = (source, writer) => {
  const rank = (each: XmlElement): number => {
    if (tokensOf(each, "specific-use").includes("web-only")) return -1;
    const place = PREFERENCE.includes(each.name)
      ? PREFERENCE.indexOf(each.name)
      : PREFERENCE.length;
    return place + (isPrintImage(hrefOf(each)) ? 0.5 : 0);
  };
  const [best] = childrenOf(source)
    .filter(({ name }) => name !== "object-id")
    .sort((one, other) => rank(one) - rank(other));
  const html = writer.node(best);
  return source.parent?.name === "inline-formula" ? asInline(html) : html;
};
