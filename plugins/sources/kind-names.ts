import type { Kind } from "../model/kinds.js";
import { byNames } from "../model/lists.js";

export interface NamedKind {
  kind: Kind;
  abstract?: boolean;
  /** A set of statements that several standards share. */
  isModule?: boolean;
}

/** The names that sources give the kinds, in lower case with hyphens. */
export const KIND_NAMES: ReadonlyMap<string, NamedKind> = byNames<NamedKind>({
  requirement: { kind: "requirement" },
  recommendation: { kind: "recommendation" },
  permission: { kind: "permission" },
  "requirements-class requirement-class": { kind: "requirements-class" },
  "conformance-class": { kind: "conformance-class" },
  "test conformance-test": { kind: "test" },
  "abstract-test": { kind: "test", abstract: true },
});

/** The names that only a caption gives them. Some in French are misspelt, as Metanorma has them. */
export const CAPTION_NAMES: ReadonlyMap<string, NamedKind> = byNames<NamedKind>({
  "req exigence": { kind: "requirement" },
  "rec recommandation": { kind: "recommendation" },
  "per autorisation": { kind: "permission" },
  [`test-case conformance-test-case requirement-test recommendation-test permission-test
    test-de-conformité test-d'exigence test-d'autorisation test-de-recommendation`]: {
    kind: "test",
  },
  "abstract-conformance-test abstract-test-case test-abstrait": { kind: "test", abstract: true },
  "conformance-test-class classe-de-conformité classe-de-confirmité": { kind: "conformance-class" },
  "requirements-module": { kind: "requirements-class", isModule: true },
  [`req-class recommendation-class recommendations-class permissions-class classe-d'exigences
    classe-d'autorisations classe-de-recommendations`]: { kind: "requirements-class" },
});
