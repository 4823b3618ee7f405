import { SpecsiteError } from "../model/finding.js";
import { uriKey } from "../model/identifiers.js";
import { targetAt, uriOf, type Register, type Target } from "../model/register.js";
import { resolveTarget } from "../model/resolve.js";
import { didYouMean } from "../model/suggest.js";

/** What a URI, or an identifier that only one standard has, leads to. `asker` starts a message. */
export function lookUp(register: Register, written: unknown, asker: string): Target {
  const given = typeof written === "string" || written instanceof String ? written.trim() : "";
  if (!given) throw new SpecsiteError(`${asker} needs a URI or an identifier, in quotes.`);
  // A standard with no base has a path for its URI, which would pass for an identifier.
  const [claimant] = register.claimants.get(uriKey(given)) ?? [];
  if (claimant?.uri === given) return targetAt(claimant);
  const standard = register.byCoreUri.get(uriKey(given));
  if (standard?.uri === given) return { type: "standard", standard };

  const found = new Map<unknown, Target>();
  for (const from of register.standards) {
    const target = resolveTarget(from, given);
    if (isKnown(target)) found.set(uriOf(target) ?? from.uri + given, target);
  }
  if (found.size === 1) return [...found.values()][0]!;
  if (found.size > 1) {
    const uris = [...found.keys()].map((uri) => `\n  ${uri}`).join("");
    throw new SpecsiteError(
      `${asker} names "${given}", which several standards have. Write one of:${uris}`,
    );
  }
  const entries = register.standards.flatMap(({ allEntries }) => allEntries);
  const hint =
    didYouMean(
      given,
      entries.flatMap(({ uri, identifier }) => [uri, identifier]),
    ) ?? "";
  throw new SpecsiteError(`${asker} names "${given}", which no standard has. ${hint}`.trim());
}

function isKnown(target: Target): boolean {
  if (target.type === "external") return target.known !== undefined;
  return target.type !== "unresolved" && target.type !== "text";
}
