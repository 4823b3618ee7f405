import path from "node:path";
import type { Store } from "../../cache/store.js";
import { toUri, uriKey } from "../../model/identifiers.js";
import { classKindOf, isClass } from "../../model/kinds.js";
import { groupBy } from "../../model/lists.js";
import { entriesOf, type Entry, type Standard } from "../../model/register.js";
import type { Found } from "../collector.js";
import { repairOf } from "../hints/near-misses.js";
import { twinOf } from "../hints/twins.js";
import type { SourceLines } from "../source-lines.js";
import { LostText, namesIn } from "./lost-text.js";
import { StrayFiles } from "./stray-files.js";
import { holderByPath, WANT, type Want } from "./wants.js";

/** Tells what each finding of one standard accounts for. */
export class Accounts {
  readonly #lost: LostText;
  readonly #byFile: Map<string, Entry[]>;
  /** By kind and file, until an object without an identifier accounts for them. */
  readonly #emptyClasses: Map<string, Entry[]>;
  #strays?: StrayFiles;

  constructor(
    readonly standard: Standard,
    readonly sources: SourceLines,
    readonly store: Store,
  ) {
    this.#lost = new LostText(standard, sources);
    this.#byFile = groupBy(standard.entries, ({ at }) => at.file);
    const empty = standard.entries.filter(({ kind, members }) => isClass(kind) && !members[0]);
    this.#emptyClasses = groupBy(empty, ({ kind, at }) => `${kind} ${at.file}`);
  }

  get strays(): StrayFiles {
    return (this.#strays ??= new StrayFiles(this.standard, this.store));
  }

  of(found: Found): Want[] {
    const { finding, facts } = found;
    if (facts.meantFile && finding.rule === "missing-include") {
      const isAsciidoc = path.extname(facts.meantFile) === path.extname(this.standard.spec.path);
      const lines = isAsciidoc ? this.strays.linesOf(facts.meantFile) : [];
      return this.#lostWith(
        lines.length > 0 ? lines : this.sources.of(facts.meantFile, this.standard),
      );
    }
    if (finding.rule === "unknown-field") return finding.hint ? this.#mistypedField(found) : [];
    if (facts.entry?.sort === "object") return this.#aboutObject(found, facts.entry);
    const { lines, damaged } = finding.harmless ? { lines: [] } : this.#lost.behind(finding);
    return [...this.#lostWith(lines), ...(damaged ? [WANT.field(damaged)] : [])];
  }

  #lostWith(lines: readonly string[]): Want[] {
    return namesIn(lines, this.standard).flatMap((name) =>
      name.startsWith("#") ? WANT.text(name) : [WANT.text(name), WANT.members(holderByPath(name))],
    );
  }

  /** The field is of the object above it, and its line names what it would have referred to. */
  #mistypedField({ finding: { at } }: Found): Want[] {
    const entries = this.#byFile.get(at.file) ?? [];
    const entry = entries.findLast((each) => each.at.line <= at.line);
    const lines = this.sources.of(at.file, this.standard).slice(at.line - 1, at.line);
    return [...(entry ? [WANT.field(entry)] : []), ...this.#lostWith(lines)];
  }

  #aboutObject({ finding: { rule }, facts: { deadEnd, meant, aim } }: Found, entry: Entry): Want[] {
    const { uri: base } = this.standard;
    const twin = twinOf(entry);
    const tests = (...uris: (string | undefined)[]): Want[] =>
      uris.flatMap((uri) => (uri ? WANT.test(uri) : []));
    const aimed = entriesOf(entry.links.targets);

    if (deadEnd?.relation === "targets") {
      // A test that targets a class stands for tests of all its members.
      return [
        ...tests(meant && !meant.startsWith("#") ? meant : twin?.uri, aim?.uri),
        ...(aim && isClass(aim.kind) ? [WANT.members(aim.uri)] : []),
        ...(deadEnd.uri && isClass(entry.kind) ? [WANT.members(deadEnd.uri)] : []),
      ];
    }
    if (deadEnd?.relation === "members") {
      const missed = entry.kind === "conformance-class" && !meant ? deadEnd.uri : undefined;
      return [...(meant ? [WANT.holder(meant)] : []), ...tests(missed)];
    }
    if (deadEnd?.relation === "belongsTo") return meant ? [WANT.members(meant)] : [];
    switch (rule) {
      case "test-without-target":
        return tests(meant ?? twin?.uri);
      case "test-outside-class":
        return isClass(entry.kind) ? tests(meant) : [];
      case "untested-requirement":
        return aim ? [WANT.field(aim)] : [];
      case "untested-class": {
        const isUntested = entry.members.every(({ testedBy }) => testedBy.length === 0);
        return [WANT.test(entry.uri), ...(isUntested ? [WANT.members(entry.uri)] : [])];
      }
      case "invalid-identifier": {
        const repair = repairOf(entry.identifier);
        return repair ? [WANT.definition(uriKey(toUri(repair, base)))] : [];
      }
      case "missing-identifier":
      case "duplicate-identifier": {
        // A test is named after what it targets, and any object may be after its anchor.
        const paths = [
          ...aimed.map(({ uri }) => uri.replace(/\/(?:req|rec|per)\//, "/conf/")),
          ...entry.object.anchors.map((id) =>
            toUri(id.replace(/^ats_/, "conf_").replaceAll("_", "/"), base),
          ),
        ];
        const holders = this.#emptyClasses.get(`${classKindOf(entry.kind)} ${entry.at.file}`) ?? [];
        const isMember = rule === "missing-identifier" && !isClass(entry.kind);
        return [
          ...paths.map((uri) => WANT.definition(uriKey(uri))),
          ...(isMember ? holders.splice(0).map(({ uri }) => WANT.members(uri)) : []),
        ];
      }
      default:
        return [];
    }
  }
}
