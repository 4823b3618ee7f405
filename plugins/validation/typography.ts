import { fixAt, type Finding, type Report } from "../model/finding.js";
import { looksLikeIdentifier } from "../model/identifiers.js";
import { append } from "../model/lists.js";
import { RELATIONS, type Reference } from "../model/object.js";
import type { AnyEntry, Standard } from "../model/register.js";
import { resolveTarget } from "../model/resolve.js";
import type { RuleContext } from "./rule.js";
import type { SourceLines } from "./source-lines.js";
import { about, named, quote, RELATION_WORDS } from "./messages.js";

// Curly quotes, dashes, the ellipsis, ligatures, other slashes, and the full-width forms of ASCII.
const TYPOGRAPHIC =
  /[«»\u2010-\u2015\u2018-\u201f\u2026\u2039\u203a\u2044\u2212\u2215\ufb00-\ufb06\uff01-\uff5e]/g;

/** Finds what word processors leave in a definition, and in a reference that it makes free text. */
export function checkTypography(
  standard: Standard,
  report: Report,
  { register, sources }: RuleContext,
): void {
  const rule = "unportable-identifier";
  const uses = new Map<AnyEntry, NonNullable<Finding["related"]>>();
  for (const entry of standard.entries) {
    for (const relation of RELATIONS) {
      for (const link of entry.links[relation]) {
        const { target, at } = link.reference;
        if (target.search(TYPOGRAPHIC) < 0) continue;
        if ("entry" in link) append(uses, link.entry, { message: "It is used here.", at });
        const plain = plainForm(target);
        if (link.type !== "text" || /\s/.test(plain) || !looksLikeIdentifier(plain)) continue;
        const meant = resolveTarget(register, standard, plain);
        const isMissing = meant.type === "unresolved";
        report({
          rule,
          message: `The ${named(entry)} ${RELATION_WORDS[relation]} ${quote(target)}, which its typographic characters make free text.`,
          ...about(entry, at),
          hint: isMissing
            ? `Without them it is ${quote(plain)}, which is not defined.`
            : `Did you mean ${quote(plain)}?`,
          fix: isMissing ? undefined : retyping(link.reference, plain, sources),
        });
      }
    }
  }
  for (const entry of standard.allEntries) {
    const { identifier } = entry.sort === "object" ? entry.object : entry;
    const [found] = identifier.match(TYPOGRAPHIC) ?? [];
    if (!found || !entry.path) continue;
    const code = found.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
    report({
      rule,
      message: `The identifier ${quote(identifier)} holds the typographic character ${found} (U+${code}).`,
      ...about(entry),
      hint: `Did you mean ${quote(plainForm(identifier))}? If it is published, name the old one under "moved".`,
      related: uses.get(entry),
    });
  }
}

function plainForm(identifier: string): string {
  return identifier
    .replace(/[\u2010-\u2015\u2212]/g, "-")
    .replace(/[\u2044\u2215]/g, "/")
    .replace(TYPOGRAPHIC, (found) =>
      /[\p{Pi}\p{Pf}‚„…]/u.test(found) ? "" : found.normalize("NFKC"),
    )
    .trim();
}

/** Only where the source spells the reference as it was read. */
function retyping({ target, at }: Reference, plain: string, sources: SourceLines): Finding["fix"] {
  const offset = sources.of(at.file)[at.line - 1]?.indexOf(target, at.column - 1) ?? -1;
  return offset < 0 ? undefined : fixAt({ ...at, column: offset + 1 }, target.length, plain);
}
