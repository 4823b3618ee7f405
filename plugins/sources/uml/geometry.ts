import type { Point } from "../../model/element.js";
import type { XmlElement } from "../xml/tree.js";
import type { ModelBuilder } from "./builder.js";
import type { UmlDiagram, UmlRelation } from "./model.js";

const FARTHEST = 100_000;

/** The boxes and lines of a diagram of Enterprise Architect, which both versions write alike. */
export function geometryOf(
  shown: XmlElement[],
  builder: ModelBuilder,
  relations: ReadonlyMap<string, UmlRelation>,
): Pick<UmlDiagram, "boxes" | "lines"> {
  const [boxes, lines]: [UmlDiagram["boxes"], UmlDiagram["lines"]] = [[], []];
  const depthOf = ({ attributes }: XmlElement): number => Number(attributes.seqno) || 0;
  for (const { attributes } of shown.toSorted((one, other) => depthOf(other) - depthOf(one))) {
    const { geometry = "", subject = "", style = "" } = attributes;
    const value = (name: string): string =>
      new RegExp(`(?:^|;)\\$?${name}=([^;]*)`).exec(geometry)?.[1] ?? "";
    const [x, top, right, bottom] = ["Left", "Top", "Right", "Bottom"].map(value).map(numberOf);
    const relation = relations.get(subject);
    if (value("Left")) {
      const [y, end] = [Math.abs(top!), Math.abs(bottom!)];
      const size = { width: Math.abs(right! - x!), height: Math.abs(end - y) };
      boxes.push({ subject: builder.reference(builder.key(subject)), x: x!, y, ...size });
    } else if (relation && !/\bHidden=1/.test(style)) {
      const bends = value("Path").split("$").filter(Boolean);
      lines.push({
        relation,
        bends: bends.map((bend) => pointOf(...bend.split(":"))),
        start: pointOf(value("SX"), value("SY")),
        end: pointOf(value("EX"), value("EY")),
      });
    }
  }
  return { boxes, lines };
}

export function numberOf(written: string | undefined): number {
  return Math.max(-FARTHEST, Math.min(FARTHEST, Math.round(Number(written)) || 0));
}

/** Lines are stored with y upwards, and boxes with y downwards. */
function pointOf(x?: string, y?: string): Point {
  return { x: numberOf(x), y: 0 - numberOf(y) };
}
