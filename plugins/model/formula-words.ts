/** An element of MathML, in whichever tree it stands. */
export interface MathNode {
  readonly name: string;
  readonly children: readonly (MathNode | string)[];
}

const SPACED = /^[=≠≈≡<>≤≥→∈]$/;
const STYLED_LETTERS = /[\u{1d400}-\u{1d7ff}\u210e]/gu;
const INVISIBLE = /[\u2061-\u2064]/g;

/** A formula on one line, in ordinary letters: "x1 = (a+b)/2". `decode` reads a text of the tree. */
export function formulaWords(
  formula: MathNode,
  decode: (text: string) => string = (text) => text,
): string {
  const wordsOf = ({ name, children }: MathNode): string => {
    if (/^annotation|^mphantom$/.test(name)) return "";
    if (name === "mspace") return " ";
    const isToken = /^m(?:i|n|o|s|text)$/.test(name);
    const pieces = children.flatMap((child) => {
      if (typeof child !== "string") return wordsOf(child);
      return name === "mtext" ? decode(child) : isToken || child.trim() ? decode(child).trim() : [];
    });
    const [base = "", second = "", third = ""] = pieces;
    switch (name) {
      case "mo":
        return SPACED.test(base) ? ` ${base} ` : base;
      case "mfrac":
        return `${grouped(base)}/${grouped(second)}`;
      case "msup":
        return base + raised(second);
      case "msubsup":
        return base + second + raised(third);
      case "msqrt":
        return `√${grouped(pieces.join(""))}`;
      case "mroot":
        return `${grouped(base)}^(1/${second})`;
      case "mfenced":
        return `(${pieces.join(", ")})`;
      default:
        return pieces.join(/^m(?:table|tr|labeledtr)$/.test(name) ? " " : "");
    }
  };
  return wordsOf(formula)
    .replace(INVISIBLE, "")
    .replace(STYLED_LETTERS, (letter) => letter.normalize("NFKC"));
}

const grouped = (words: string): string =>
  /^[\p{L}\p{N}.]*$|^\([^()]*\)$/u.test(words) ? words : `(${words})`;

const raised = (words: string): string => (/^[′″*°]*$/.test(words) ? words : `^${grouped(words)}`);
