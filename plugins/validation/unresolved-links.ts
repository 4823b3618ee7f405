import { splitPartLink } from "../model/cited-parts.js";
import { isAbsolute, relativeIdentifier } from "../model/identifiers.js";
import type { Kind, Relation } from "../model/object.js";
import type { Link, Standard, Target } from "../model/register.js";
import { titleOf } from "../model/spec.js";
import { suggestion } from "./near-misses.js";
import type { RuleContext } from "./rule.js";

type Unresolved = Extract<Target, { type: "unresolved" }>;

// Authors name the anchors of objects after their kinds: req_core_units, ats_core, rc_core.
const OBJECT_ANCHOR = /^#(?:req|rec|per|conf|ats|rc|cc)[_-]/i;

/** An anchor that leads nowhere, and that stands for a document rather than for an object. */
export function isCitation(link: Link, relation: Relation): boolean {
  if (link.type !== "unresolved" || link.uri !== undefined) return false;
  if (relation === "references") return true;
  const isDependency = relation === "dependencies" || relation === "indirectDependencies";
  return isDependency && !OBJECT_ANCHOR.test(link.reference.target);
}

/** Ends a sentence such as: It depends on X, which … */
export function absence({ uri, within }: Unresolved, from: Standard): string {
  if (within === from)
    return uri === undefined ? "is no anchor of this standard" : "is not defined";
  const title = "spec" in within ? titleOf(within.spec) : within.title;
  return uri === undefined ? `is no anchor or clause of ${title}` : `is not defined in ${title}`;
}

/** What the author can do about a reference that leads nowhere. */
export function hintFor(
  found: Target,
  written: string,
  from: Standard,
  { nearMisses, permanence }: RuleContext,
  kinds?: readonly Kind[],
): string | undefined {
  if (found.type !== "unresolved") return undefined;
  if (found.uri === undefined) {
    const part = splitPartLink(written);
    if (part && found.within === from) {
      return `To check this link, read ${part.document} together with this document.`;
    }
    const within = "spec" in found.within ? found.within : from;
    const anchor = nearMisses.anchor(part?.place ?? written.slice(1), within);
    return anchor && `Did you mean "#${anchor}"?`;
  }
  const fate = permanence.fateOf(found.uri);
  if (fate.type === "withdrawn") return "It is withdrawn.";
  if (fate.type !== "lost" && fate.type !== "loop") {
    return `It has moved to "${relativeIdentifier(fate.uri, from.uri)}".`;
  }
  const meant = nearMisses.object(found, kinds);
  const guess = meant && isAbsolute(written) ? `Did you mean "${meant}"?` : suggestion(meant, from);
  return [oddity(written), guess].filter(Boolean).join(" ") || undefined;
}

/** What makes two identifiers differ although they look the same. */
function oddity(written: string): string | undefined {
  if (/[^\S \t\n]/.test(written)) return "It holds a non-breaking space.";
  if (/\s/.test(written)) return "It holds a space.";
  if (/\p{C}/u.test(written)) return "It holds an invisible character.";
  return /[\u2010-\u2015]/.test(written) ? "It holds a dash in place of a hyphen." : undefined;
}
