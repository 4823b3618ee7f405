import type { Rule } from "../rule.js";
import { brokenLink } from "./broken-link.js";
import { classDependencyMismatch } from "./class-dependency-mismatch.js";
import { dependencyCycle } from "./dependency-cycle.js";
import { derivedIdentifier } from "./derived-identifier.js";
import { duplicateIdentifier } from "./duplicate-identifier.js";
import { duplicateNumber } from "./duplicate-number.js";
import { duplicatePart } from "./duplicate-part.js";
import { emptyClass } from "./empty-class.js";
import { emptyTest } from "./empty-test.js";
import { identifierPrefix } from "./identifier-prefix.js";
import { identifierShape } from "./identifier-shape.js";
import { invalidIdentifier } from "./invalid-identifier.js";
import { lfsPointer } from "./lfs-pointer.js";
import { linkTextMismatch } from "./link-text-mismatch.js";
import { missingBase } from "./missing-base.js";
import { missingDefinition } from "./missing-definition.js";
import { missingIdentifier } from "./missing-identifier.js";
import { missingText } from "./missing-text.js";
import { misspeltUri } from "./misspelt-uri.js";
import { oneWayLink } from "./one-way-link.js";
import { orphan } from "./orphan.js";
import { pathCollision } from "./path-collision.js";
import { placeholderText } from "./placeholder-text.js";
import * as reading from "./reading.js";
import { removedAnchor } from "./removed-anchor.js";
import { removedUri } from "./removed-uri.js";
import { schemeMismatch } from "./scheme-mismatch.js";
import { severalClasses } from "./several-classes.js";
import { staleBaseline } from "./stale-baseline.js";
import { targetTypeMismatch } from "./target-type-mismatch.js";
import { testOutsideClass } from "./test-outside-class.js";
import { testWithoutTarget } from "./test-without-target.js";
import { unknownField } from "./unknown-field.js";
import { unportableIdentifier } from "./unportable-identifier.js";
import { unlistedMember } from "./unlisted-member.js";
import { unresolvedReference } from "./unresolved-reference.js";
import { untestedClass } from "./untested-class.js";
import { untestedRequirement } from "./untested-requirement.js";
import { verbalForm } from "./verbal-form.js";
import { wrongTargetKind } from "./wrong-target-kind.js";

/** By id, in the order of the docs. */
export const RULES: ReadonlyMap<string, Rule> = new Map(
  [
    reading.syntax,
    reading.limit,
    reading.missingInclude,
    reading.unknownKind,
    missingIdentifier,
    invalidIdentifier,
    duplicateIdentifier,
    pathCollision,
    unresolvedReference,
    wrongTargetKind,
    dependencyCycle,
    removedUri,
    untestedRequirement,
    untestedClass,
    testWithoutTarget,
    emptyClass,
    orphan,
    missingText,
    brokenLink,
    lfsPointer,
    reading.unreadObject,
    unknownField,
    reading.unsupportedMarkup,
    reading.encoding,
    reading.misnamedFile,
    missingBase,
    derivedIdentifier,
    oneWayLink,
    identifierPrefix,
    unportableIdentifier,
    schemeMismatch,
    targetTypeMismatch,
    classDependencyMismatch,
    testOutsideClass,
    verbalForm,
    placeholderText,
    reading.history,
    duplicateNumber,
    removedAnchor,
    reading.markupAsText,
    linkTextMismatch,
    misspeltUri,
    unlistedMember,
    severalClasses,
    emptyTest,
    duplicatePart,
    missingDefinition,
    identifierShape,
    staleBaseline,
  ].map((rule) => [rule.id, rule]),
);
