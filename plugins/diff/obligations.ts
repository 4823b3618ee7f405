import { replace, wordsOf, type HtmlElement } from "../model/html.js";
import { isStatement, STATEMENTS, type Kind } from "../model/kinds.js";
import { sentencesOf, verbalFormsOf, type VerbalForms } from "../model/verbal-forms.js";
import type { Comparison, Difference } from "./compare.js";
import { SAYS } from "./comparable-text-reader.js";
import { keyOf, shownOf, withoutMarks } from "./comparable-text.js";
import { BY_WORDS, pairUp, type Match, type Worded } from "./pair-up.js";
import { diffWords, type Run } from "./runs.js";
import type { ClauseSnapshot, Fields, ObjectSnapshot } from "./snapshot.js";

/** A sentence that binds otherwise than it did, or another kind of object or clause. */
export interface ObligationChange {
  type: "obligation-changed";
  subject: ObjectSnapshot | ClauseSnapshot;
  /** Absent for a sentence. */
  field?: "kind" | "obligation";
  /** Of a sentence, its verbal forms and negations as written. Empty if it has none. */
  from: string;
  to: string;
  sentence?: Run[];
  /** The label of the part that the sentence is in. */
  part?: string;
}

interface Sentence extends Worded {
  part?: string;
  text: string;
  /** What its verbal forms mean. "shall" and "MUST" mean the same. */
  force: string;
  forms: string;
}

const BINDING_FIELDS = ["statement", "parts", "text"];
const MASKED = /\ue000([\da-f]*)\ue001/g;

export function obligationChanges(
  { objects, clauses }: Comparison,
  language: string | undefined,
): ObligationChange[] {
  const forms = verbalFormsOf(language);
  return [...objects, ...clauses].flatMap((difference) => {
    const { old, current: subject } = difference;
    if (!old || !subject) return [];
    const type = "obligation-changed";
    const isObject = "kind" in subject;
    const field = isObject ? "kind" : "obligation";
    const [from, to] = [old, subject].map((each) =>
      "kind" in each ? each.kind : each.fields.obligation,
    );
    const binds = forms && (!isObject || isStatement(subject.kind as Kind));
    const rewordings = binds ? rewordingsOf(difference, forms, isObject) : [];
    return [
      ...(from && to && from !== to ? [{ type, subject, field, from, to } as const] : []),
      ...rewordings.map((each) => ({ type, subject, ...each }) as const),
    ];
  });
}

/**
 * The sentences that stay, but with another verbal form, or with a negation more or less. A sentence
 * that comes or goes whole is an ordinary change. In a statement, every sentence binds.
 */
function rewordingsOf(
  { old, current, fields }: Difference<Fields>,
  forms: VerbalForms,
  allBind: boolean,
): Omit<ObligationChange, "type" | "subject">[] {
  const names = BINDING_FIELDS.filter((name) =>
    fields.some(({ field, runs }) => field === name && runs),
  );
  const [olds, news] = [old, current].map((side) =>
    names
      .flatMap((name) => side?.texts?.[name] ?? [])
      .flatMap(({ label, html }) =>
        sentencesOf(replace(html, `code, [${SAYS}]`, masked)).map((text) => ({
          ...weigh(text, forms),
          part: label,
        })),
      ),
  );
  // A statement that is written anew is still the same statement.
  const inItsPlace: Match<Sentence> = (before, after, isEven) =>
    allBind && isEven && isBinding(before) && isBinding(after);
  return pairUp<Sentence>(olds!, news!, [...BY_WORDS, inItsPlace]).flatMap((pair) => {
    const { old: before, current: after } = pair;
    if (!before || !after || before.force === after.force) return [];
    if (!allBind && !isBinding(before) && !isBinding(after)) return [];
    const sentence = diffWords(unmasked(before.text), unmasked(after.text), (target) => target);
    return { part: after.part, from: before.forms, to: after.forms, sentence };
  });
}

function isBinding({ force }: Sentence): boolean {
  return STATEMENTS.some((strength) => force.includes(strength));
}

/** Code and links tell sentences apart, but a "shall" in them binds nobody. */
function masked(node: HtmlElement): string {
  const says = node.attributes[SAYS];
  const words = says === undefined ? wordsOf([node]) : shownOf(says);
  return `\ue000${Buffer.from(words).toString("hex")}\ue001`;
}

function unmasked(text: string): string {
  return withoutMarks(text.replace(MASKED, (_, hex: string) => Buffer.from(hex, "hex").toString()));
}

function weigh(text: string, forms: VerbalForms): Sentence {
  const found = new Map<number, { word: string; meaning: string }>();
  const find = (pattern: RegExp, meaning: string): void => {
    for (const { 0: word, index } of text.matchAll(new RegExp(pattern, `${pattern.flags}g`)))
      if (!found.has(index)) found.set(index, { word, meaning });
  };
  for (const strength of STATEMENTS) find(forms[strength], strength);
  if (found.size === 0) find(forms.alsoBinding, "requirement");
  find(forms.negation, "not");

  const meanings: string[] = [];
  let [written, rest, end] = ["", "", 0];
  for (const [index, { word, meaning }] of [...found].sort(([one], [other]) => one - other)) {
    const between = text.slice(end, index);
    written += written && (between.trim() ? " … " : " ");
    written += word;
    rest += between;
    end = index + word.length;
    if (meanings.at(-1) !== meaning) meanings.push(meaning);
  }
  return { text, key: keyOf(rest + text.slice(end)), force: meanings.join(" "), forms: written };
}
