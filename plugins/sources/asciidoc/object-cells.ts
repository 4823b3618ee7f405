import { cleanIdentifier, looksLikeIdentifier } from "../../model/identifiers.js";
import { readCaption, type Caption } from "../rows/caption.js";
import type { Conversion } from "./conversion.js";
import { identifierIn, splitAnchor } from "./object-values.js";
import { sourceOf, type Cell, type Table } from "./tree.js";

const COUNTER = /\{counter2?:[^}]*\}/g;

export const rowsOf = ({ rows }: Table): Cell[][] => [...rows.head, ...rows.body, ...rows.foot];

/** The words of a label, to tell what it is. It moves no counter. */
export function labelIn(source: string, conversion: Conversion): string {
  const text = source
    .replace(COUNTER, "")
    .replace(/\{set:[^}]*\}|\[\[[^\]]*\]\]|\[[\w.]+\](?=[*#])/g, "");
  const words = text
    .trim()
    .split(/\s+/)
    .filter((word) => word !== "+");
  const bare = words.map((word) =>
    word.replace(/^[*_`#]+|[*`#]+(?=:?$)|(?<=^[^/]*)_+(?=:?$)/g, ""),
  );
  return bare
    .map((word) => identifierIn(word, conversion))
    .join(" ")
    .trim();
}

/** The identifier on the first line of a cell. */
export function identifierOf(cell: Cell | undefined, conversion: Conversion): string | undefined {
  const line = splitAnchor(
    cell
      ? sourceOf(cell)
          .replace(/\{set:[^}]*\}/g, "")
          .trim()
      : "",
  ).rest.split("\n", 1)[0]!;
  const written = identifierIn(line.replace(/\s+\+$/, "").replace(COUNTER, ""), conversion);
  return looksLikeIdentifier(written.split(" ", 1)[0]!) ? written : undefined;
}

/** A heading cell may go on with the statement, after a blank line or the identifier's line. */
export function splitHeading(cell: Cell): { heading: string; rest: string } {
  const source = sourceOf(cell);
  const end =
    /(?<=(?:^|[\s*`])(?:\/|https?:)\S{1,800}(?: \+)?)\n|\n\n(?![*`]*(?:\/|https?:))/.exec(source)
      ?.index ?? source.length;
  return { heading: source.slice(0, end), rest: source.slice(end).trim() };
}

export function captionIn(row: Cell[], conversion: Conversion): Caption | undefined {
  return readCaption(labelIn(splitHeading(row[0]!).heading, conversion), conversion.vocabulary);
}

/** Changes the text that starts a cell, which for a cell of blocks is that of its first paragraph. */
function editStart(cell: Cell, edit: (source: string) => string): void {
  const first = cell.innerDocument?.blocks[0];
  if (!cell.innerDocument) cell.text = edit(sourceOf(cell));
  else if (first?.lines) first.lines = edit(sourceOf(first)).split("\n");
}

export function withoutHeading(cell: Cell): Cell {
  const { heading } = splitHeading(cell);
  const own = heading.split("\n\n");
  cell.innerDocument?.blocks.splice(0, own.length - 1);
  editStart(cell, (source) =>
    source.slice((cell.innerDocument ? own.at(-1)! : heading).length).trim(),
  );
  return cell;
}

export function takeAnchor(cell: Cell): string | undefined {
  const { anchor } = splitAnchor(sourceOf(cell));
  const first = cell.innerDocument?.blocks[0];
  if (anchor && first?.id) first.id = null;
  editStart(cell, (source) => splitAnchor(source).rest);
  return anchor;
}

/** Takes the identifier out of its cell. In older tables the statement follows it there. */
export function takeIdentifier(
  cell: Cell,
  line: string,
  conversion: Conversion,
): { identifier: string; anchor?: string } {
  const anchor = takeAnchor(cell);
  const [word = "", ...more] = line.split(" ");
  // A few more words are a slip in the identifier, which validation will name.
  const hasStatement = more.length > 2;
  editStart(cell, (source) =>
    source
      .replace(/\{set:[^}]*\}/g, "")
      .trim()
      .replace(hasStatement ? /^\S+\s*/ : /^.*\s*/, ""),
  );
  return {
    identifier: cleanIdentifier(
      hasStatement ? identifierIn(word.replace(/:$/, ""), conversion) : line,
    ),
    anchor,
  };
}
