import type { Position, Report } from "../../../model/finding.js";
import { isStatement } from "../../../model/kinds.js";
import type { SpecObject } from "../../../model/object.js";
import { settleFields } from "../../yaml/object.js";
import type { Vocabulary } from "../vocabulary.js";
import { layoutsInColumns } from "./columns.js";
import { layoutsInGrid } from "./grids.js";
import { SURENESS, type Found, type Layout, type Section } from "./layout.js";
import { identifierAt } from "./lines.js";
import { objectsOf, type LayoutContext, type Written } from "./objects.js";
import { captionOfTitle, isSpecimen } from "./openings.js";
import type { Block, Passage } from "./passage.js";
import { definitionOf, pathKey, Rivals, type Definition } from "./rivals.js";
import { layoutsInRun } from "./runs.js";
import { reportUnread, suspectIn, type Suspect } from "./unread.js";

/** What a format tells of its own markup. */
export interface LayoutMarkup<Source> {
  blockOf(source: Source): Block<Source>;
  positionOf(source: Source): Position;
  /** Every object that the standard defines, in the format's own way or by `definitionsAt`. */
  survey(): Iterable<Definition>;
  /** The standard defines its objects in other files, and this text can only repeat them. */
  onlyRepeats?: boolean;
}

/** Blocks that follow one another. */
export interface Siblings<Source> {
  sources: readonly Source[];
  section: Section;
  /** They are the clause's own, and stand in no other block. */
  isBody: boolean;
}

/** Finds the objects that a standard sets out as tables, boxes and paragraphs, and what only looks so. */
export class LayoutFinder<Source> {
  readonly #rivals: Rivals;
  readonly #untargeted: SpecObject[] = [];
  readonly #suspects: (Suspect & { at: Position })[] = [];

  constructor(
    readonly markup: LayoutMarkup<Source>,
    readonly vocabulary: Vocabulary,
  ) {
    this.#rivals = new Rivals(() => markup.survey());
  }

  /** The objects that start at a block. If there are none, it is noted whether it looks like one. */
  find(siblings: Siblings<Source>, index: number): Found<Source> | undefined {
    const block = this.markup.blockOf(siblings.sources[index]!);
    const found = this.#layoutsAt(block, siblings, index);
    const tops = found?.layouts.filter(({ holder }) => !holder) ?? [];
    if (found && !tops.some((layout) => this.#givesWay(layout))) {
      for (const layout of tops) layout.summarises = this.#summarises(layout);
      return found;
    }
    const suspects = found
      ? tops.map((layout) => ({
          caption: { ...layout.caption, ...definitionOf(layout) },
          shape: block.shape,
          source: layout === tops[0] ? block.whole.source : layout.pairs[0]!.values[0]!.source,
        }))
      : [suspectIn(block, this.vocabulary) ?? []].flat();
    for (const { source, ...suspect } of suspects)
      this.#suspects.push({ ...suspect, at: this.markup.positionOf(source) });
    return undefined;
  }

  /** For a survey: what a block would define if nothing else did. */
  definitionsAt(
    siblings: Siblings<Source>,
    index: number,
  ): { definitions: Definition[]; count: number } | undefined {
    const found = this.#layoutsAt(this.markup.blockOf(siblings.sources[index]!), siblings, index);
    return found && { definitions: found.layouts.map(definitionOf), count: found.count };
  }

  /** The same for all the blocks of a clause. */
  definitionsIn(sources: readonly Source[], title: string): Definition[] {
    const definitions: Definition[] = [];
    for (let index = 0; index < sources.length; index++) {
      const found = this.definitionsAt({ sources, section: { title }, isBody: true }, index);
      definitions.push(...(found?.definitions ?? []));
      index += (found?.count ?? 1) - 1;
    }
    return definitions;
  }

  /** A heading such as "Requirement 4" must lead to an object. */
  noteHeading(title: string, at: Position): void {
    const caption = captionOfTitle(title, this.vocabulary);
    if (!caption || !isStatement(caption.kind) || isSpecimen(caption, caption.identifier)) return;
    if (caption.isNumbered || caption.identifier)
      this.#suspects.push({ caption, shape: "heading", at });
  }

  /** The objects of what was found, once its passages are written. */
  define(
    found: Found,
    written: ReadonlyMap<Passage, Written>,
    surroundings: LayoutContext,
  ): SpecObject[] {
    const objects = objectsOf(found, written, surroundings);
    for (const object of objects) this.noteImplied(object);
    return objects;
  }

  /** Its layout need not have a place for the target of a conformance class. */
  noteImplied(object: SpecObject): void {
    if (object.kind === "conformance-class" && object.targets.length === 0)
      this.#untargeted.push(object);
  }

  /** Does what needs all the objects of the standard. */
  finish(objects: readonly SpecObject[], report: Report): void {
    const classes = objects.filter(({ kind }) => kind === "requirements-class");
    const byPath = new Map(
      classes.map(({ kind, identifier }) => [pathKey(kind, identifier), identifier]),
    );
    for (const object of this.#untargeted) {
      const { identifier, targets, at, subject = "" } = object;
      const target = byPath.get(
        pathKey("requirements-class", identifier.replace(/(?<=^|\/)conf\//, "req/")),
      );
      if (!target) continue;
      targets.push({ target, at });
      // Older blocks name that class as their subject.
      if (captionOfTitle(subject, this.vocabulary)?.kind !== "requirements-class") continue;
      object.subject = undefined;
      settleFields(object);
    }
    reportUnread(this.#suspects, objects, report);
  }

  #layoutsAt(
    block: Block<Source>,
    { sources, section, isBody }: Siblings<Source>,
    index: number,
  ): Found<Source> | undefined {
    if (block.shape === "object") return undefined;
    const layouts = this.#layoutsIn(block, section);
    if (layouts.length > 0) return { layouts, count: 1 };
    if (block.shape !== "paragraph" && block.shape !== "list") return undefined;
    const blockAt = (offset: number): Block<Source> | undefined => {
      if (offset === 0) return block;
      const next =
        index + offset < sources.length ? this.markup.blockOf(sources[index + offset]!) : undefined;
      return next && next.shape !== "object" && this.#layoutsIn(next, section).length === 0
        ? next
        : undefined;
    };
    const fillsClause = (): boolean =>
      isBody && index === 0 && sources.every((_, offset) => blockAt(offset));
    const title = isBody ? section.title : "";
    return layoutsInRun({ blockAt, title, fillsClause, vocabulary: this.vocabulary });
  }

  #layoutsIn(block: Block<Source>, { title }: Section): Layout<Source>[] {
    if (block.shape !== "table" && block.shape !== "box") return [];
    const inColumns =
      block.shape === "table" && !block.kind ? layoutsInColumns(block, this.vocabulary) : [];
    const hasHeader = inColumns.length > 0 && inColumns.length < block.rows.length;
    const inGrid =
      hasHeader && inColumns.length > 1 ? [] : layoutsInGrid(block, title, this.vocabulary);
    for (const layout of block.isMarked ? inGrid : [])
      if (layout.sureness === SURENESS.table) layout.sureness = SURENESS.marked;
    return inGrid.length > 0 ? inGrid : inColumns;
  }

  #givesWay(layout: Layout): boolean {
    return this.markup.onlyRepeats === true || this.#rivals.outdo(definitionOf(layout));
  }

  /** Where any statement of a class is defined elsewhere, all its rows are only summaries. */
  #summarises({ caption, pairs }: Layout): boolean {
    if (caption.kind !== "requirements-class" || !pairs.some(({ member }) => member)) return false;
    return pairs.some(({ label, values, member }) => {
      if (member) return this.#givesWay(member);
      const isListed = this.vocabulary.fieldNamed(label, caption.kind) === "members";
      const identifier = isListed && values.map(identifierAt).find(Boolean)?.identifier;
      return (
        identifier &&
        this.#rivals.outdo({ kind: "requirement", identifier, sureness: SURENESS.prose })
      );
    });
  }
}
