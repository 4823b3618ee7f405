export const STATEMENTS = ["requirement", "recommendation", "permission"] as const;
export const KINDS = [...STATEMENTS, "requirements-class", "test", "conformance-class"] as const;
export type Kind = (typeof KINDS)[number];

interface KindDefinition {
  /** In English, for messages and JSON. Pages use the interface labels. */
  name: string;
  /** The first segments that its identifier may have. The first is the usual one. */
  series: readonly string[];
  /** The kind of class that holds it. */
  class: Kind;
  /** What it holds, besides classes of its own kind. */
  members?: readonly Kind[];
  /** What it may test. */
  targets?: readonly Kind[];
}

const STATED = { class: "requirements-class" } as const;
const TESTING = { class: "conformance-class", series: ["conf", "ats"] } as const;

export const KIND: Record<Kind, KindDefinition> = {
  requirement: { ...STATED, name: "Requirement", series: ["req"] },
  recommendation: { ...STATED, name: "Recommendation", series: ["rec"] },
  permission: { ...STATED, name: "Permission", series: ["per"] },
  "requirements-class": {
    ...STATED,
    name: "Requirements class",
    series: ["req", "rec", "per"],
    members: STATEMENTS,
  },
  test: { ...TESTING, name: "Conformance test", targets: STATEMENTS },
  "conformance-class": {
    ...TESTING,
    name: "Conformance class",
    members: ["test"],
    targets: ["requirements-class"],
  },
};

/** True for the three kinds of normative statement. */
export function isStatement(kind: string): boolean {
  return kind === "requirement" || kind === "recommendation" || kind === "permission";
}

export function isClass(kind: string): boolean {
  return kind === "requirements-class" || kind === "conformance-class";
}

export function classKindOf(kind: Kind): Kind {
  return KIND[kind].class;
}

export function kindName({ kind, abstract }: { kind: string; abstract?: boolean }): string {
  if (kind === "test" && abstract) return "Abstract test";
  return (
    KIND[kind as Kind]?.name ?? kind.charAt(0).toUpperCase() + kind.slice(1).replaceAll("-", " ")
  );
}

/** The kind of statement that `/req/`, `/rec/` or `/per/` in an identifier tells. */
export function statementKindIn(identifier: string): Kind {
  const series = /(?:^|\/)(req|rec|per)\//.exec(identifier)?.[1];
  return STATEMENTS.find((kind) => KIND[kind].series[0] === series) ?? "requirement";
}

/** The kind that an identifier tells: `/req/a` is a class, and `/req/a/b` a member of one. */
export function kindInPath(identifier: string): Kind | undefined {
  const [, series, rest] = /(?:^|\/)(req|rec|per|conf|ats)\/(.*)$/.exec(identifier) ?? [];
  const kind = KINDS.find((each) => KIND[each].series.includes(series!));
  const mayBeClass = kind === "requirement" || kind === "test";
  return mayBeClass && !rest!.includes("/") ? classKindOf(kind) : kind;
}
