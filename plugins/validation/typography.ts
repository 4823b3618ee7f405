import { fixAt, type Finding } from "../model/finding.js";
import { looksLikeIdentifier } from "../model/identifiers.js";
import { append } from "../model/lists.js";
import { uriOf, type AnyEntry, type Link, type Standard } from "../model/register.js";
import { resolveTarget } from "../model/resolve.js";
import { relationsIn } from "./texts.js";
import { withPlainPunctuation } from "./hints/likeness.js";
import type { Facts, Report } from "./rule.js";
import type { SourceLines } from "./source-lines.js";
import { about, named, quote, RELATION_WORDS } from "./messages.js";

// Curly quotes, dashes, the ellipsis, ligatures, other slashes, and the full-width forms of ASCII.
const TYPOGRAPHIC =
  /[«»\u2010-\u2015\u2018-\u201f\u2026\u2039\u203a\u2044\u2212\u2215\ufb00-\ufb06\uff01-\uff5e]/g;

/** Finds what word processors leave in a definition, and in a reference that it makes free text. */
export function checkTypography(standard: Standard, report: Report, sources: SourceLines): void {
  const uses = new Map<AnyEntry, NonNullable<Finding["related"]>>();
  for (const [entry, relation, link] of relationsIn(standard)) {
    const { target, at } = link.reference;
    if (target.search(TYPOGRAPHIC) < 0) continue;
    if ("entry" in link) append(uses, link.entry, { message: "It is used here.", at });
    // As a member or as the only target, free text is an error of another rule.
    const isError =
      relation === "members" ||
      (relation === "targets" && entry.links.targets.every(({ type }) => type === "text"));
    const advice = !isError && adviceOnTypography(link, standard, sources);
    if (!advice) continue;
    const message = `The ${named(entry)} ${RELATION_WORDS[relation]} ${quote(target)}, which its typographic characters make free text.`;
    report({ message, ...about(entry, at), ...advice });
  }
  for (const entry of standard.allEntries) {
    const { identifier } = entry.sort === "object" ? entry.object : entry;
    const [found] = identifier.match(TYPOGRAPHIC) ?? [];
    if (!found || !entry.path) continue;
    const code = found.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
    report({
      message: `The identifier ${quote(identifier)} holds the typographic character ${found} (U+${code}).`,
      ...about(entry),
      hint: `Did you mean ${quote(plainForm(identifier))}? If it is published, name the old one under "moved".`,
      related: uses.get(entry),
    });
  }
}

/** For a reference that is free text only because of such characters. */
export function adviceOnTypography(
  { type, reference: { target, at } }: Link,
  standard: Standard,
  sources: SourceLines,
): (Pick<Finding, "hint" | "fix"> & Pick<Facts, "meant">) | undefined {
  const plain = plainForm(target);
  if (type !== "text" || /\s/.test(plain) || !looksLikeIdentifier(plain)) return undefined;
  const meant = resolveTarget(standard, plain);
  if (meant.type === "unresolved")
    return { hint: `Typed plainly it is ${quote(plain)}, which is not defined.` };
  const typed = sources.onLine(at, target);
  const fix = typed && fixAt(typed, target.length, plain);
  return { hint: `Did you mean ${quote(plain)}?`, fix, meant: uriOf(meant) };
}

function plainForm(identifier: string): string {
  return withPlainPunctuation(identifier)
    .replace(TYPOGRAPHIC, (found) =>
      /[\p{Pi}\p{Pf}‚„…]/u.test(found) ? "" : found.normalize("NFKC"),
    )
    .trim();
}
