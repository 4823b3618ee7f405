import type { Kind } from "../model/kinds.js";

export interface NamedKind {
  kind: Kind;
  abstract?: boolean;
  /** A set of statements that several standards share. */
  isModule?: boolean;
}

/** The names that sources give the kinds, in lower case with hyphens. */
export const KIND_NAMES: ReadonlyMap<string, NamedKind> = new Map([
  ["requirement", { kind: "requirement" }],
  ["recommendation", { kind: "recommendation" }],
  ["permission", { kind: "permission" }],
  ["requirements-class", { kind: "requirements-class" }],
  ["requirement-class", { kind: "requirements-class" }],
  ["conformance-class", { kind: "conformance-class" }],
  ["test", { kind: "test" }],
  ["conformance-test", { kind: "test" }],
  ["abstract-test", { kind: "test", abstract: true }],
]);

/** The names that only a caption gives them. */
export const CAPTION_NAMES: ReadonlyMap<string, NamedKind> = new Map([
  ["req", { kind: "requirement" }],
  ["rec", { kind: "recommendation" }],
  ["per", { kind: "permission" }],
  ["test-case", { kind: "test" }],
  ["conformance-test-case", { kind: "test" }],
  ["abstract-conformance-test", { kind: "test", abstract: true }],
  ["abstract-test-case", { kind: "test", abstract: true }],
  ["requirement-test", { kind: "test" }],
  ["recommendation-test", { kind: "test" }],
  ["permission-test", { kind: "test" }],
  ["conformance-test-class", { kind: "conformance-class" }],
  ["requirements-module", { kind: "requirements-class", isModule: true }],
  ["req-class", { kind: "requirements-class" }],
  ["recommendation-class", { kind: "requirements-class" }],
  ["recommendations-class", { kind: "requirements-class" }],
  ["permissions-class", { kind: "requirements-class" }],
  ["exigence", { kind: "requirement" }],
  ["recommandation", { kind: "recommendation" }],
  ["autorisation", { kind: "permission" }],
  ["classe-d'exigences", { kind: "requirements-class" }],
  ["classe-de-conformité", { kind: "conformance-class" }],
  ["test-de-conformité", { kind: "test" }],
  ["test-abstrait", { kind: "test", abstract: true }],
  ["test-d'exigence", { kind: "test" }],
  ["test-d'autorisation", { kind: "test" }],
  ["classe-d'autorisations", { kind: "requirements-class" }],
  // As Metanorma spells them.
  ["test-de-recommendation", { kind: "test" }],
  ["classe-de-recommendations", { kind: "requirements-class" }],
  ["classe-de-confirmité", { kind: "conformance-class" }],
]);
