import path from "node:path";
import { relativePath } from "../../model/file-names.js";
import { escapeHtml, unescapeHtml } from "../../model/html.js";
import { isAbsolute, looksLikeIdentifier } from "../../model/identifiers.js";
import { undisguise } from "./anchor-names.js";
import { citationLabel, partNamedBy } from "./bibliography.js";
import type { Conversion } from "./conversion.js";
import type { InlineNode, Node } from "./tree.js";

interface Destination {
  /** Absent for a file that is included or missing, which has no place of its own in the site. */
  href?: string;
  /** The text that the author gave the target for links to show, as HTML. */
  label: string;
  /** The `data-style` of a link that names none. */
  usualStyle?: string;
}

/** What an entry of the bibliography has after its anchor. Undefined if there is no such entry. */
export function citedAs(anchor: string, { root }: Conversion): string | undefined {
  const entry = Object.hasOwn(root.catalog.refs, anchor) && root.catalog.refs[anchor];
  const { type, text } = (entry || {}) as Partial<InlineNode>;
  return type === "bibref" ? (text?.slice(1, -1) ?? "") : undefined;
}

/** A citation that leads into the cited document, if that is on the site. */
export function partOf(
  anchor: string,
  place: string | undefined,
  locality: string,
  conversion: Conversion,
): Destination | undefined {
  const cited = citedAs(anchor, conversion);
  const namesAnchor = place !== undefined && !place.startsWith("clause=");
  if (!cited || !(namesAnchor || partNamedBy(cited))) return undefined;
  const label = [escapeHtml(unescapeHtml(citationLabel(cited))), locality]
    .filter(Boolean)
    .join(", ");
  return { href: `#${anchor}#${place ?? ""}`, label };
}

/** The path of a file that is there and is no piece of this document, from the root document. */
function otherDocument(written: string, from: Node, conversion: Conversion): string | undefined {
  const { source, files } = conversion;
  const name = /\.a(?:scii)?doc$/.test(written) ? written : `${written}.adoc`;
  const home = path.dirname(source.start.file);
  const candidates = [home, path.dirname(conversion.positionOf(from).file)].map((folder) =>
    path.resolve(folder, name),
  );
  // A part in a folder beside this one lies outside the root, where we may not look.
  const file = candidates.find((each) => files.refusal(each)?.cause !== "missing");
  if (!file || candidates.some((each) => source.files.has(each))) return undefined;
  return relativePath(home, file);
}

export function destinationOf(written: string, from: Node, conversion: Conversion): Destination {
  if (isAbsolute(written) || written.startsWith("/")) return { href: written, label: "" };
  const { root, iso } = conversion;
  const [, file, name = ""] = /^(?:([^#]*\.a(?:scii)?doc(?=#|$)|[\w./-]*(?=#))#?)?(.*)$/s.exec(
    written,
  )!;
  // In `req/core/units#part-A`, that is no file.
  if (file && looksLikeIdentifier(file) && !file.endsWith("doc"))
    return { href: `#${written}`, label: "" };
  const other = file && otherDocument(file, from, conversion);
  if (other) return { href: name ? `#${other}#${name}` : `#${other}`, label: "" };
  if (name === "") return { label: "" };

  const known = (id: string): boolean => Object.hasOwn(root.catalog.refs, id);
  const titled = !known(name) && /[ \p{Lu}]/u.test(name) && root.resolveId(escapeHtml(name));
  const id = typeof titled === "string" ? titled : name;
  const node = known(id) ? root.catalog.refs[id] : undefined;
  const isSection = node?.context === "section";
  const label = id === name ? (isSection && node.attributes.reftext) || "" : name;
  conversion.cited.add(id);
  const anchor = (node && conversion.terms.anchorFor(node)) ?? undisguise(id);
  // An object is also read on a page of its own, away from its clause.
  const isPlaced =
    iso && (isSection || iso.needsClause(id, conversion.innerObjects ? undefined : from));
  const byTitle = isSection && !conversion.isMetanorma && !root.attributes.xrefstyle;
  const usualStyle = isPlaced ? "iso" : byTitle ? "title" : undefined;
  return { href: `#${anchor}`, label: escapeHtml(label), usualStyle };
}
