import path from "node:path";
import { isInside } from "../model/file-names.js";
import type { Options } from "../options.js";
import { isMetaFile } from "../sources/text-names.js";
import type { SourceSettings } from "../sources/options.js";

/** The checked options that one place sets, without the defaults of the others. */
export type Given = Partial<Options>;

/** An option takes the place of that under it, but rules and colours are laid over one by one. */
export function laidOver(under: Given, over: Given, cwd: string): Given {
  const merged = { ...under, ...over, rules: { ...under.rules, ...over.rules } };
  if (under.colors && over.colors) {
    const dark = { ...under.colors.dark, ...over.colors.dark };
    merged.colors = { ...under.colors, ...over.colors, dark };
  }
  if (over.base === undefined && over.sources?.some(({ base }) => base)) delete merged.base;
  const configured = (under.sources ?? []).map((source) =>
    over.root === undefined ? source : { ...source, root: undefined },
  );
  return {
    ...merged,
    sources: over.sources ? withSettings(over.sources, configured, cwd) : configured,
  };
}

/** What the file says of a standard holds however that is named, or its `hide_fields` could be lost. */
function withSettings(
  named: SourceSettings[],
  configured: SourceSettings[],
  cwd: string,
): SourceSettings[] {
  const placeOf = (source: SourceSettings): string =>
    path.resolve(cwd, isMetaFile(source.path) ? path.dirname(source.path) : source.path);
  const holds = (outer: SourceSettings, inner: SourceSettings): boolean =>
    isInside(placeOf(outer), placeOf(inner));
  const hasSettings = (source: SourceSettings): boolean =>
    Object.entries(source).some(([key, value]) => key !== "path" && value !== undefined);
  const inner = configured.filter(hasSettings).flatMap((source) => {
    const outer = named.find((each) => holds(each, source) && !holds(source, each));
    return outer ? { ...source, ...outer, path: source.path } : [];
  });
  return [
    ...named.map((source) =>
      Object.assign({}, ...configured.filter((each) => holds(each, source)), source),
    ),
    ...inner,
  ];
}
