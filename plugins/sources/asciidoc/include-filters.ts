import { listIn } from "../../model/lists.js";
import type { Attributes } from "./tree.js";

export interface Selection {
  /** The numbers of the lines to include. */
  numbers: number[];
  missingTags: string[];
}

/** The lines of a file that the `lines`, `tag` or `tags` of an include ask for. */
export function selectLines(lines: readonly string[], attributes: Attributes): Selection {
  const all = lines.map((_, index) => index + 1);
  if (attributes.lines) {
    const ranges = listIn(attributes.lines).map((range) => {
      const [from, to = from] = range.split("..").map((end) => parseInt(end, 10));
      return { from: from!, to: to! > 0 ? to! : Infinity };
    });
    const wanted = (line: number): boolean =>
      ranges.some(({ from, to }) => line >= from && line <= to);
    return { numbers: all.filter(wanted), missingTags: [] };
  }
  const tags = listIn(attributes.tag ?? attributes.tags);
  return tags.length > 0 ? selectTagged(lines, tags) : { numbers: all, missingTags: [] };
}

/** `*` stands for every tagged region, `**` for all lines, and `!` leaves out. */
function selectTagged(lines: readonly string[], tags: string[]): Selection {
  const wanted = new Map(tags.map((tag) => [tag.replace(/^!/, ""), !tag.startsWith("!")]));
  const named = [...wanted].filter(([tag]) => tag !== "*" && tag !== "**");
  const untagged = wanted.get("**") ?? ![...wanted.values()].includes(true);
  const unseen = new Set(named.flatMap(([tag, selected]) => (selected ? tag : [])));

  const open: { tag: string; selected: boolean }[] = [];
  const numbers: number[] = [];
  lines.forEach((line, index) => {
    const [, edge, tag = ""] = /\b(tag|end)::([^\s[]+)\[\](?=$|\s)/.exec(line) ?? [];
    const outer = open.at(-1);
    const selected = outer?.selected ?? untagged;
    if (edge === "tag") {
      unseen.delete(tag);
      const inherited = outer && !selected ? false : (wanted.get("*") ?? selected);
      open.push({ tag, selected: wanted.get(tag) ?? inherited });
    } else if (edge === "end") {
      if (outer?.tag === tag) open.pop();
    } else if (selected) numbers.push(index + 1);
  });
  return { numbers, missingTags: [...unseen] };
}
