import { FIELDS, type FieldName } from "../../model/fields.js";
import type { Kind } from "../../model/kinds.js";
import { remembered } from "../../model/lists.js";
import { nearest } from "../../model/suggest.js";
import { CAPTION_NAMES, KIND_NAMES, type NamedKind } from "../kind-names.js";

/** The labels that are no field's own: they tell the object, or their field depends on its kind. */
const OTHER_LABELS = {
  identifier:
    "identifier id uri url test-id test-identifier test-case-id test-case-identifier requirement-id req-id requirement-identifier requirement-uri class-id conformance-class-id conformance-class-uri conformance-class-iri iri test-uri conformance-test-id requirements-class-id identifiant",
  label: "label",
  obligation: "obligation",
  targetType:
    "target-type standardization-target-type standardization-target standardisation-target standardisation-target-type conformance-subject conformance-target type-de-cible",
  /** What is shown as it is, and no rule follows. */
  remarks:
    "conditional-dependency conditional-dependencies optional-dependency parameter test-variable abbreviation",
  statements:
    "requirement recommendation permission requirement-tested requirements-tested requirement-addressed requirements-addressed normative-statement provision req exigence recommandation autorisation déclaration-normative déclarations-normatives",
  tests: "conformance-test abstract-test test test-case test-de-conformité tests-de-conformité",
  requirementsClasses:
    "requirements-class requirement-class requirements-classes recommendation-class permission-class recommendations-class permissions-class classe-d'exigences",
  // Metanorma itself writes "confirmité".
  conformanceClasses:
    "conformance-class conformance-classes classe-de-conformité classe-de-confirmité",
};

type Named = FieldName | keyof typeof OTHER_LABELS;
type KindLabel = "statements" | "tests" | "requirementsClasses" | "conformanceClasses";
/** What a label means. `provisions` is a statement's own text, or the statements that it contains. */
export type Meaning = Exclude<Named, KindLabel> | "provisions";

/** What a label means in a statement, and then in each of `OTHER_KINDS`. */
type ByKind = [Meaning, Meaning, Meaning, Meaning];
const OTHER_KINDS: readonly Kind[] = ["requirements-class", "test", "conformance-class"];

/** The labels whose meaning depends on the kind of their object. */
const BY_KIND: { [Label in Named]?: ByKind } = {
  statements: ["provisions", "members", "targets", "targets"],
  tests: ["references", "references", "references", "members"],
  requirementsClasses: ["belongsTo", "members", "targets", "targets"],
  conformanceClasses: ["references", "references", "belongsTo", "members"],
  targets: ["subject", "targetType", "targets", "targets"],
};

const SPELLINGS = [
  ...FIELDS.map(({ name, spellings }) => [name, spellings] as const),
  ...Object.entries(OTHER_LABELS),
].flatMap(([named, labels]) =>
  (labels.match(/\S+/g) ?? []).map((label) => [label, named as Named] as const),
);
const LABELS = SPELLINGS.map(([label]) => label);
const BY_LABEL = new Map(SPELLINGS.map(([label, named]) => [compact(label), named]));

function hyphenated(words: string): string {
  return words
    .normalize("NFC")
    .toLowerCase()
    .replaceAll("’", "'")
    .replace(/\(s\)|[\s:.]+$/g, "")
    .trim()
    .replace(/[\s_]+/g, "-");
}

/** Case, spaces and punctuation make no other word. */
export function compact(words: string): string {
  return hyphenated(words).replace(/[.:*\u200b-]+/g, "");
}

const singular = (word: string): string => word.replace(/s$/, "");

/** "A", "b)", "(2)" or "Part C" give the label of a part, without punctuation. */
export function partLabel(label: string): string | undefined {
  return /^(?:[Pp]art )?\(?([A-Za-z]|([A-Z])\2|A[A-Z]|\d{1,2})[).:]?$/.exec(label.trim())?.[1];
}

/** What words mean in one standard, in every format: our own, and those of its house style. */
export class Vocabulary {
  /** For each word of the house style, ours. */
  readonly #taught: ReadonlyMap<string, string>;
  readonly #labels = new Map<string, Named | undefined>();
  /** The most words that the name of a kind has. */
  readonly longestKind: number;
  /** Finds the first word of any kind's name, which most texts lack and so need no closer look. */
  readonly kindWord: RegExp;

  constructor(readonly houseStyle: Readonly<Record<string, string>> = {}) {
    const entries = Object.entries(houseStyle);
    this.#taught = new Map(entries.map(([word, ours]) => [compact(word), hyphenated(ours)]));
    this.longestKind = Math.max(3, ...entries.map(([word]) => hyphenated(word).split("-").length));
    const names = [...this.kindNames, ...CAPTION_NAMES.keys()];
    const firstWords = new Set(names.map((name) => /^\p{L}*/u.exec(name)![0]));
    this.kindWord = new RegExp(`(?:^|\\s)(?:${[...firstWords].join("|")})`, "i");
  }

  /** The names to offer for a misspelt kind. */
  get kindNames(): string[] {
    const own = Object.keys(this.houseStyle).filter((word) => this.kindNamed(word));
    return [...KIND_NAMES.keys(), ...own.map(hyphenated)];
  }

  /** Our word for one of the house style. */
  taught(word: string): string | undefined {
    return this.#taught.size > 0 ? this.#taught.get(compact(word)) : undefined;
  }

  /** The kind that a block, a class or a cell names, in any case, with spaces or underscores. */
  kindNamed(name: string): NamedKind | undefined {
    return this.taught(name) ? this.kindInCaption(name) : KIND_NAMES.get(hyphenated(name));
  }

  /** A caption also has short and French names. */
  kindInCaption(words: string): NamedKind | undefined {
    const name = this.taught(words) ?? hyphenated(words);
    return KIND_NAMES.get(name) ?? CAPTION_NAMES.get(name);
  }

  /** What the label of a row means in an object of this kind. A letter or a number labels a part. */
  fieldOf(label: string, kind: Kind): Meaning | undefined {
    return this.fieldNamed(label, kind) ?? (partLabel(label) === undefined ? undefined : "parts");
  }

  /** What a label in words means in an object of this kind. */
  fieldNamed(label: string, kind: Kind): Meaning | undefined {
    const named = remembered(this.#labels, label, () => this.#lookUp(label));
    return named && (BY_KIND[named]?.[OTHER_KINDS.indexOf(kind) + 1] ?? (named as Meaning));
  }

  /** The known label that an unknown one is most likely a slip for. */
  likelyLabel(label: string): string | undefined {
    return nearest(hyphenated(label), [...LABELS, ...Object.keys(this.houseStyle)]);
  }

  #lookUp(label: string): Named | undefined {
    // A class lists its members as "Requirement 3", and some tables letter their rows "a) Purpose".
    const bare = hyphenated(label.replace(/^\(?[a-z]\) /, "")).replace(/-(?:[a-z]\.)?[\d.]+$/, "");
    const ours = this.taught(label) ?? this.taught(bare) ?? this.taught(singular(bare));
    const key = compact(ours ?? bare);
    return BY_LABEL.get(key) ?? BY_LABEL.get(singular(key));
  }
}

/** What `vocabulary` in the metadata may give as the meaning of a word. Any other spelling will do. */
export const MEANINGS = [
  ...KIND_NAMES.keys(),
  "identifier",
  "obligation",
  ...FIELDS.flatMap(({ spellings, yaml }) => (spellings ? yaml : [])),
];

export function isMeaning(word: string): boolean {
  return new Vocabulary().fieldNamed(word, "test") !== undefined;
}
