import type { Revision } from "../../../model/history.js";
import { escapeHtml } from "../../../model/html.js";
import { compare } from "../../../model/lists.js";
import { tight, wrap } from "../blocks.js";
import { childOf, childrenExcept, childrenOf, descendantsOf, type XmlElement } from "../tree.js";
import { DATE_ELEMENTS, dateIn, dateType, typedDate } from "./dates.js";
import { contributorsIn, valuesOf, VERSION_ELEMENTS, versionsIn } from "./meta.js";
import type { JatsWriter } from "./survey.js";

/** What a revision has a field for. The rest of an event is its description. */
const OWN_FIELDS = ["event-desc", "contrib-group", ...DATE_ELEMENTS, ...VERSION_ELEMENTS];

/** The dates and events of `history` and `pub-history`, oldest first where all have a date. */
export function historyIn(layers: XmlElement[], writer: JatsWriter): Revision[] {
  const revisions = layers
    .flatMap((layer) => childrenOf(layer, "history", "pub-history"))
    .flatMap((history) => childrenOf(history))
    .map((source) => revisionOf(source, writer));
  const dated = revisions.every(({ date }) => /^\d{4}(?:-|$)/.test(date ?? ""));
  return dated ? revisions.sort((one, other) => compare(one.date!, other.date!)) : revisions;
}

function revisionOf(source: XmlElement, writer: JatsWriter): Revision {
  const isDate = DATE_ELEMENTS.includes(source.name);
  const summary = childOf(source, "event-desc");
  const dates = isDate
    ? [source]
    : [...childrenOf(source, ...DATE_ELEMENTS), ...childrenOf(summary, ...DATE_ELEMENTS)];
  const type = source.attributes["event-type"] ?? (dates[0] ? dateType(dates[0]) : "");
  const description = writer.text(source.at, () => {
    const others = isDate ? [] : childrenExcept(source, ...OWN_FIELDS);
    const named =
      type === "date"
        ? ""
        : type.replace(/[-_]/g, " ").replace(/^./, (first) => first.toUpperCase());
    const lead = writer.blocks(summary) || wrap("p", {}, escapeHtml(named));
    return tight(lead + others.map((node) => writer.flow([node])).join(""));
  });
  const versions = descendantsOf(source, ...VERSION_ELEMENTS).filter(
    (each) => !each.parent!.name.endsWith("-alternatives"),
  );
  return {
    date: dates.map(dateIn).find(Boolean),
    dates: dates.length > 1 ? dates.map(typedDate) : undefined,
    release: valuesOf(versionsIn(versions)) || undefined,
    contributors: contributorsIn(source),
    changes: description.html ? [{ description, locations: [] }] : [],
    at: source.at,
  };
}
