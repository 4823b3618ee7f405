import { prefixOf } from "../../../model/identifiers.js";
import { isStatement, type Kind } from "../../../model/kinds.js";
import { identifierOf, SURENESS, type Layout } from "./layout.js";

/** An object that some place in the standard defines. */
export interface Definition {
  kind: Kind;
  identifier?: string;
  sureness: number;
}

export const seriesOf = (kind: Kind): Kind => (isStatement(kind) ? "requirement" : kind);

/** Equal for the absolute and the relative identifier of one object. */
export function pathKey(kind: Kind, identifier: string): string {
  const path = identifier.slice(prefixOf(identifier)?.length);
  return `${seriesOf(kind)} /${path.replace(/^\//, "")}`;
}

export function definitionOf(layout: Layout): Definition {
  return { kind: layout.caption.kind, identifier: identifierOf(layout), sureness: layout.sureness };
}

/**
 * Standards repeat their objects in summaries and in the test suite, in the same layouts in which
 * others define them. So a layout defines an object only if nothing surer does.
 */
export class Rivals {
  #count = 0;
  #surest: Map<string, number> | undefined;

  /** `survey` goes through the whole standard. Most standards never need it. */
  constructor(readonly survey: () => Iterable<Definition>) {}

  /**
   * One without an identifier gives way to any surer object of its sort. Nor is it one if it stands
   * alone, as that shows no custom of the standard.
   */
  outdo({ kind, identifier, sureness }: Definition): boolean {
    if (sureness >= SURENESS.marked) return false;
    this.#surest ??= this.#index();
    if (!identifier && this.#count < 2) return true;
    return (
      (this.#surest.get(identifier ? pathKey(kind, identifier) : seriesOf(kind)) ?? 0) > sureness
    );
  }

  #index(): Map<string, number> {
    const surest = new Map<string, number>();
    for (const { kind, identifier, sureness } of this.survey()) {
      this.#count++;
      for (const key of [seriesOf(kind), pathKey(kind, identifier ?? "")]) {
        surest.set(key, Math.max(sureness, surest.get(key) ?? 0));
      }
    }
    return surest;
  }
}
