import { splitPartLink } from "../model/cited-parts.js";
import { fixAt, type Finding, type Fix, type Position } from "../model/finding.js";
import { classKindOf, KIND, KINDS, type Kind } from "../model/kinds.js";
import type { Relation } from "../model/object.js";
import type { AnyEntry, Entry, ExternalStandard, Link, Standard } from "../model/register.js";
import { titleOf } from "../model/spec.js";
import { plainText } from "../model/text.js";
import { withPlainPunctuation } from "./hints/likeness.js";
import type { Guess } from "./hints/near-misses.js";
import { writtenIn } from "./messages.js";
import type { Facts, RuleContext } from "./rule.js";
import type { SourceLines } from "./source-lines.js";

/** A reference or a link that does not lead where it should. */
export interface DeadEnd {
  written: string;
  at: Position;
  /** The standard that it is written in, and the one that should have its target. */
  standard: Standard;
  within: Standard | ExternalStandard;
  /** Absent for an anchor. */
  uri?: string;
  /** What the link shows. */
  words?: string;
  entry?: AnyEntry;
  relation?: Relation;
  kinds?: readonly Kind[];
}

// Authors name the anchors of objects after their kinds: req_core_units, ats_core, rc_core.
const OBJECT_ANCHOR = /^#(?:req|rec|per|conf|ats|rc|cc)[_-]/i;

/** An anchor that leads nowhere, and that stands for a document rather than for an object. */
export function isCitation(link: Link, relation: Relation): boolean {
  if (link.type !== "unresolved" || link.uri !== undefined) return false;
  if (relation === "references") return true;
  const isDependency = relation === "dependencies" || relation === "indirectDependencies";
  return isDependency && !OBJECT_ANCHOR.test(link.reference.target);
}

export function deadEndOf(entry: Entry, relation: Relation, link: Link): DeadEnd {
  const { standard, kind } = entry;
  const { target: written, at, text } = link.reference;
  const { uri, within = standard } = link.type === "unresolved" ? link : {};
  const expected: Partial<Record<Relation, readonly Kind[]>> = {
    targets: KIND[kind].targets,
    belongsTo: [classKindOf(kind)],
    members: KIND[classKindOf(kind)].members,
  };
  // A requirement depends on requirements and their classes as a rule, and a test on tests.
  const isOwnSide = uri !== undefined && relation !== "references";
  const kinds =
    expected[relation] ??
    (isOwnSide ? KINDS.filter((each) => classKindOf(each) === classKindOf(kind)) : undefined);
  return { written, at, standard, within, uri, words: plainText(text), entry, relation, kinds };
}

/** Ends a sentence such as: It depends on X, which … */
export function absence({ uri, within, standard }: DeadEnd): string {
  if (within === standard)
    return uri === undefined ? "is no anchor of this standard" : "is not defined";
  const title = "spec" in within ? titleOf(within.spec) : within.title;
  return uri === undefined ? `is no anchor or clause of ${title}` : `is not defined in ${title}`;
}

/** What the author can do about a dead end, with the facts that tell its cause. */
export function adviceOn(
  deadEnd: DeadEnd,
  { nearMisses, permanence, sources }: RuleContext,
): Pick<Finding, "hint" | "fix"> & Facts {
  const { written, uri, within, standard } = deadEnd;
  const part = uri === undefined && splitPartLink(written);
  if (part && within === standard) {
    return {
      deadEnd,
      hint: `To check this link, read ${part.document} together with this document.`,
    };
  }
  const fate = uri === undefined ? undefined : permanence.fateOf(uri);
  if (fate?.type === "withdrawn") return { deadEnd, hint: "It is withdrawn." };
  if (fate && fate.type !== "lost" && fate.type !== "loop") {
    const hint = `It has moved to "${writtenIn(standard, fate.uri)}".`;
    return { deadEnd, hint, meant: fate.uri };
  }
  const guess = nearMisses.guess(deadEnd);
  const remark = guess?.isSwapped ? "The anchor comes first, and then the text." : oddity(deadEnd);
  const hint = [remark, guess && `Did you mean "${guess.target}"?`].filter(Boolean).join(" ");
  const fix = guess && fixFor(deadEnd, guess, sources);
  return { deadEnd, hint: hint || undefined, fix, meant: guess && (guess.uri ?? guess.target) };
}

/** What makes two identifiers differ although they look the same. */
function oddity({ written, uri }: DeadEnd): string | undefined {
  if (/[^\S \t\n]/.test(written)) return "It holds a non-breaking space.";
  if (uri !== undefined && /\s/.test(written)) return "It holds a space.";
  if (/\p{C}/u.test(written)) return "It holds an invisible character.";
  return /[\u2010-\u2015\u2212]/.test(written)
    ? "It holds a dash in place of a hyphen."
    : undefined;
}

function fixFor({ written, at }: DeadEnd, guess: Guess, sources: SourceLines): Fix | undefined {
  const [wrong, right] = [written.replace(/^#/, ""), guess.target.replace(/^#/, "")];
  const replace = (text: string, by: string): Fix | undefined => {
    const place = sources.onLine(at, text);
    return place && fixAt(place, text.length, by);
  };
  if (guess.isSwapped) {
    const swap = (comma: string): Fix | undefined =>
      replace(`<<${wrong}${comma}${right}>>`, `<<${right}${comma}${wrong}>>`);
    return swap(",") ?? swap(", ") ?? replace(`xref:${wrong}[${right}]`, `xref:${right}[${wrong}]`);
  }
  const plain = withPlainPunctuation(wrong).replaceAll("\u00a0", "");
  return plain !== wrong && [plain, `/${plain}`].includes(right)
    ? replace(wrong, plain)
    : undefined;
}
