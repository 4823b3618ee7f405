import { isAbsolute } from "../../model/identifiers.js";
import { COUNTED, inkIn, OPAQUE } from "../rows/layouts/passage.js";
import { undisguise } from "./anchor-names.js";
import type { Root } from "./tree.js";

/** A stretch of source, with the words that it stands for. */
interface Piece {
  source: string;
  words: string;
  /** For a mark such as "*": the place of the piece that closes it. */
  closedAt?: number;
  anchor?: string;
}

/** What the words of a source depend on. */
export interface Typing {
  root: Root;
  /** The source of the cell that holds it. There, an identifier is taken as typed. */
  cell?: string;
}

// Captions, labels and identifiers come first, so the rest of a long text is not looked into.
const LOOKED_AT = 1500;
const MARKUP = new RegExp(
  [
    String.raw`\{(?<attribute>[\w:-][^{}\n]{0,200})\}`,
    String.raw`\[\[(?<anchor>[^\s,[\]]+)(?:,[^\]]*)?\]\]|anchor:(?<macroAnchor>[^\s[]+)\[[^\]]*\]`,
    String.raw`<<(?<target>[^\s<>,][^<>,]*)(?:,(?<linked>[^>]*))?>>`,
    String.raw`(?<footnote>footnote:\w*\[(?:[^[\]]|\[[^\]]*\])*\])`,
    String.raw`(?:identifier:|pass:\w*)\[(?<passed>[^\]]*)\]|(?<![\w+])(?<plus>\+{1,3})(?<raw>[^\s+](?:[^+\n]*[^\s+])?)\k<plus>`,
    String.raw`(?:link:)?(?<address>https?://[^\s[]+)\[(?<shown>[^\]]*)\]`,
    String.raw`(?<hardBreak>(?:^| )\+[ \t]*(?:\n|$))`,
    String.raw`\\(?=https?:)`,
    String.raw`(?<role>\[[\w.-]+\](?=[*_#]))?(?<mark>\*\*?|__?|##?|\x60\x60?)`,
  ].join("|"),
  "gm",
);
const ALPHANUMERIC = /[\p{L}\p{N}]/u;

/** The text that `[[id,text]]` gives the links to it. */
function referenceText(id: string, { catalog }: Root): string | undefined {
  const node = Object.hasOwn(catalog.refs, id) ? catalog.refs[id] : undefined;
  return node?.attributes.reftext ?? (node as { text?: string } | undefined)?.text ?? undefined;
}

/** An address may end in a link, whose reference text is the rest of it: `…/req/<<units>>`. */
export function withWholeAddresses(source: string, root: Root): string {
  if (!source.includes("/<<")) return source;
  return source.replace(/\/<<([^\s<>,]+)>>/g, (own, id: string) => {
    const text = referenceText(id, root);
    return text && /^[\w.-]+(?:\/[\w.-]+)+$|^[a-z][\w.-]*$/.test(text) ? `/${text}` : own;
  });
}

/** Editors change the address that a link shows, and forget the one behind it. */
function addressMeant(address: string, shown: string): string {
  const typed = shown.replaceAll("\\", "");
  return isAbsolute(typed) && !/\s|\.\.\.|…/.test(typed) ? typed : address;
}

export function withShownAddresses(source: string): string {
  return source.replace(
    /(?<!\S)(https?:\/\/[^\s[]+)\[([^\][]*)\]([\w/-]*)/g,
    (own, address, shown, rest) => {
      const meant = addressMeant(address, shown) + rest;
      return meant === address ? own : `${meant}[]`;
    },
  );
}

function piecesOf(whole: string, typing: Typing): Piece[] {
  const source = whole.slice(0, LOOKED_AT);
  const pieces: Piece[] = [];
  const open = new Map<string, Piece>();
  let copied = 0;
  for (const match of source.matchAll(MARKUP)) {
    const text = source.slice(copied, match.index);
    if (text) pieces.push({ source: text, words: text });
    copied = match.index + match[0].length;
    const { mark, role, anchor, macroAnchor } = match.groups!;
    const piece: Piece = { source: match[0], words: match[0], anchor: anchor ?? macroAnchor };
    const [before = " ", next = " "] = [source[match.index - 1], source[copied]];
    const opened = mark && !role ? open.get(mark) : undefined;
    if (!mark) piece.words = wordsOfMacro(match.groups!, before, typing) ?? piece.words;
    else if (opened && (mark.length > 1 || (/\S/.test(before) && !ALPHANUMERIC.test(next)))) {
      Object.assign(opened, { words: "", closedAt: pieces.length });
      piece.words = "";
      open.delete(mark);
    } else if (!opened && (role || mark[0] !== "#") && (mark.length > 1 || /\S/.test(next))) {
      const inWord =
        ALPHANUMERIC.test(before) ||
        (before === "/" && (typing.cell !== undefined || open.size === 0));
      if (!inWord || mark === "**") open.set(mark, piece);
    }
    pieces.push(piece);
  }
  const rest = whole.slice(copied);
  return rest ? [...pieces, { source: rest, words: rest }] : pieces;
}

function wordsOfMacro(
  groups: Record<string, string | undefined>,
  before: string,
  { root, cell }: Typing,
): string | undefined {
  const { attribute, target, linked, passed, raw, address, shown, hardBreak } = groups;
  const filled = (text: string): string =>
    text.replace(/\{([\w-]+)\}/g, (own, name: string) => valueOf(name) ?? own);
  const valueOf = (name: string): string | undefined =>
    name === "empty"
      ? ""
      : /^(?:nbsp|sp)$/.test(name)
        ? " "
        : Object.hasOwn(root.attributes, name.toLowerCase())
          ? String(root.attributes[name.toLowerCase()])
          : undefined;
  if (attribute)
    return attribute.startsWith("counter:")
      ? COUNTED
      : /^(?:set|counter2):/.test(attribute)
        ? ""
        : valueOf(attribute);
  if (target) {
    // A reference text may be an object's number, the end of an address, or its own identifier.
    const text =
      linked === undefined
        ? referenceText(target, root)?.replace(/\{counter:[^}]*\}/, COUNTED)
        : undefined;
    const isOwn =
      text && (before === "/" || /^[\d.\uE010]+$/.test(text) || cell?.includes(`[[${target},`));
    return isOwn ? text : OPAQUE + (linked?.trim() || target);
  }
  if (address) return filled(addressMeant(address, shown!));
  return hardBreak !== undefined ? "\n\n" : passed !== undefined ? filled(passed) : (raw ?? "");
}

/** The words of a source without their markup, and how many at the start are set off. It moves no counter. */
export function typedWords(source: string, typing: Typing): { words: string; lead: number } {
  const pieces = piecesOf(undisguise(source), typing);
  const wordsTo = (end?: number): string =>
    pieces
      .slice(0, end)
      .map(({ words }) => words)
      .join("");
  const first = pieces.find(({ words, closedAt }) => closedAt !== undefined || words.trim());
  const isSetOff = first?.closedAt !== undefined && !first.source.includes("`");
  return { words: wordsTo(), lead: isSetOff ? wordsTo(first.closedAt).length : 0 };
}

export interface Cut {
  /** The source that is left, with the marks that are still open at its start. */
  rest: string;
  dropped: string;
  anchors: string[];
  /** How many characters are still to be skipped in what follows. */
  skip: number;
}

/** Takes the first `skip` characters of its words, and the anchors among them, out of a source. */
export function cutWords(source: string, skip: number, typing: Typing): Cut {
  const pieces = piecesOf(undisguise(source), typing);
  let index = 0;
  let dropped = "";
  for (; index < pieces.length; index++) {
    const piece = pieces[index]!;
    const ink = inkIn(piece.words);
    if (ink > skip) {
      const isText = piece.source === piece.words;
      const length = new RegExp(`^(?:\\s*\\S){${skip}}\\s*`).exec(piece.words)![0].length;
      if (isText || skip > 0) piece.source = piece.words.slice(length);
      skip = 0;
      break;
    }
    skip -= ink;
    if (!piece.source.startsWith("footnote:")) dropped += piece.source;
  }
  const before = pieces.slice(0, index);
  const sourceIn = (list: Piece[]): string => list.map((piece) => piece.source).join("");
  const kept = before.filter(
    ({ source, closedAt = -1 }) => closedAt >= index || source.startsWith("footnote:"),
  );
  return {
    rest: sourceIn([...kept, ...pieces.slice(index)]),
    dropped,
    anchors: before.flatMap(({ anchor }) => anchor ?? []),
    skip,
  };
}
