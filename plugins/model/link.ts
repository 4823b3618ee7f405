import { aliasKey } from "./aliases.js";
import { indexAnchors } from "./anchors.js";
import { baseOf } from "./base.js";
import type { Definition } from "./definition.js";
import { FreePaths } from "./free-paths.js";
import {
  identifierFault,
  isAbsolute,
  pathUnder,
  relativeIdentifier,
  toUri,
  uriKey,
} from "./identifiers.js";
import { kindName } from "./kinds.js";
import { append } from "./lists.js";
import { linkMembership } from "./membership.js";
import { linkMentions } from "./mentions.js";
import { labelParts, numberClauses, numberEntries, type LockedNumbers } from "./numbering.js";
import { RELATIONS, type SpecObject } from "./object.js";
import { pagePath } from "./paths.js";
import { placeEntries } from "./placement.js";
import type { Addressed, Entry, ExternalStandard, Link, Register, Standard } from "./register.js";
import { linkRelations } from "./relations.js";
import type { Spec } from "./spec.js";
import { linkWholeTargets } from "./whole-targets.js";
import { hiddenFields } from "./withhold.js";

export interface LinkOptions {
  /** Without a trailing slash. */
  siteUrl?: string;
  externals?: readonly ExternalStandard[];
  /** The numbers that must stay as they are in a standard. */
  lockedNumbers?: (standard: Standard) => LockedNumbers | undefined;
}

/** Builds the register. It reports nothing: what is wrong stays visible in it, for the rules. */
export function link(specs: readonly Spec[], options: LinkOptions = {}): Register {
  const register: Register = {
    standards: [],
    claimants: new Map(),
    byCoreUri: new Map(),
    byAlias: new Map(),
    byElementKey: new Map(),
    externals: new Map(options.externals?.map((external) => [uriKey(external.uri), external])),
    siteUrl: options.siteUrl,
    linkOptions: options,
  };
  register.standards = specs.map((spec) => createStandard(register, spec));
  const free = new FreePaths(register);
  for (const standard of register.standards) {
    addDefinitions(standard, free);
    standard.anchors = indexAnchors(standard);
    const key = uriKey(standard.uri);
    if (!register.byCoreUri.has(key)) register.byCoreUri.set(key, standard);
    for (const alias of standard.spec.meta.aliases ?? [])
      append(register.byAlias, aliasKey(alias), standard);
  }
  const entries = register.standards.flatMap((standard) => standard.entries);
  for (const { allEntries } of register.standards) {
    for (const entry of allEntries)
      if (entry.identifier) append(register.claimants, entry.key, entry);
  }
  for (const entry of entries) linkRelations(entry);
  linkMembership(entries);
  linkWholeTargets(entries);
  for (const standard of register.standards) linkMentions(standard);
  return register;
}

function createStandard(register: Register, spec: Spec): Standard {
  const { siteUrl, lockedNumbers } = register.linkOptions;
  const uri = baseOf(spec, siteUrl);
  const standard: Standard = {
    register,
    spec,
    uri,
    path: pagePath(uri, siteUrl),
    baseMissing: !isAbsolute(uri),
    entries: [],
    allEntries: [],
    lists: { terms: [], elements: [] },
    anchors: new Map(),
    topClause: new Map(),
    placements: new Map(),
    hidden: hiddenFields(spec.meta),
  };
  standard.entries = spec.objects.map((object) => createEntry(object, standard));
  numberClauses(spec.document.clauses);
  placeEntries(standard);
  numberEntries(standard, lockedNumbers?.(standard));
  standard.allEntries = [...standard.entries];
  return standard;
}

function addDefinitions(standard: Standard, free: FreePaths): void {
  for (const definition of standard.spec.definitions ?? []) {
    const { list, identifier: wanted } = definition;
    const identifier = list ? free.take(wanted, standard) : wanted;
    const address = addressOf({ ...definition, identifier }, standard);
    const entry = { ...address, sort: "definition" as const, definition };
    standard.allEntries.push(entry);
    if (list) standard.lists[list].push(entry);
    if (definition.element) append(standard.register.byElementKey, definition.element.key, entry);
  }
}

const NONE: readonly Link[] = Object.freeze([]);
const NO_LINKS = Object.fromEntries(RELATIONS.map((name) => [name, NONE])) as Entry["links"];

function addressOf(read: SpecObject | Definition, standard: Standard): Addressed {
  const { siteUrl } = standard.register;
  const uri = toUri(read.identifier, standard.uri);
  const hasPage =
    read.identifier !== "" &&
    !identifierFault(read.identifier) &&
    (siteUrl === undefined || pathUnder(uri, siteUrl) !== "");
  return {
    standard,
    kind: read.kind,
    identifier: read.identifier && relativeIdentifier(read.identifier, standard.uri),
    uri,
    key: uriKey(uri),
    path: hasPage ? pagePath(uri, siteUrl) : undefined,
    name: read.name,
    at: read.at,
    number: "",
    label: kindName(read),
    clause: undefined,
    classes: [],
    mentionedBy: [],
    mentionedIn: [],
  };
}

function createEntry(object: SpecObject, standard: Standard): Entry {
  labelParts(object.parts, true);
  labelParts(object.steps, false);
  return Object.assign(addressOf(object, standard), {
    sort: "object" as const,
    object,
    kind: object.kind,
    links: Object.assign({}, NO_LINKS),
    class: undefined,
    members: [],
    subclasses: [],
    testedBy: [],
    neededBy: [],
    implementedBy: [],
  });
}
