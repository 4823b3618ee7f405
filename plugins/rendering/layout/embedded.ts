import { readFileSync } from "node:fs";
import { append } from "../../model/lists.js";
import { ASSETS_PATH } from "../../model/paths.js";
import type { Options } from "../../options.js";
import type { Site, SiteFile } from "../../site/site.js";
import { compact, customStylePaths, ownStyles, palettesOf, SCRIPT_PATH } from "./assets.js";
import { LAYOUTS } from "./folder.js";

const STYLE_PATH = `${ASSETS_PATH}embedded.css`;

/** These have rules for bare elements. In every other file, each selector has a name of ours. */
const FOR_ELEMENTS = ["base.css", "math.css", "print.css"];
/** What we wrote, and what our scripts add to the page. */
const OURS = ':where(.ss-embedded, :is(body, main) > [class^="ss-"])';

/** What a page of somebody else's must load to show parts of ours. */
export function embeddedAssets({ options, href }: Site): { styles: string[]; script: string } {
  return {
    styles: [STYLE_PATH, ...customStylePaths(options)].map(href),
    script: href(SCRIPT_PATH),
  };
}

/**
 * Our style sheet, made to keep off the frame around our parts. The site's rules for elements win
 * over ours, which are in a layer, but not over our rules for classes, so that no reset undoes them.
 */
export function embeddedStyle({ options }: Site): SiteFile {
  const content = (): string => {
    const sheets = ownStyles().map(({ name, read }) => {
      const css = compact(read());
      if (name === "colors.css") return colors(css, options);
      if (name === "base.css") return `@layer specsite {\n${OURS} {\n${css}}\n}`;
      if (FOR_ELEMENTS.includes(name)) return `${OURS} {\n${css}}`;
      // The search dialog covers the window.
      return name.startsWith("search") ? css : byOwnWidth(css);
    });
    return [...sheets, compact(readFileSync(`${LAYOUTS}embedded.css`, "utf8"))].join("\n");
  };
  return { path: STYLE_PATH, content };
}

/** The site's column may be far narrower than the window. */
function byOwnWidth(css: string): string {
  const byWindow = /@media (?:screen and )?(\([^(){]*width[^(){]*\)) \{/g;
  return css.replace(byWindow, "@container ss-embedded $1 {");
}

/** They follow the page's `color-scheme`, since the site may be light on a system that is dark. */
function colors(css: string, options: Options): string {
  const values = new Map<string, string[]>();
  for (const [, name, value] of css.matchAll(/--ss-([\w-]+):\s*([^;]+);/g))
    append(values, name!, value!);
  const chosen = palettesOf(options);
  const rules = [...values].map(([name, [light, dark]]) => {
    const both = `light-dark(${chosen.light[name] ?? light}, ${chosen.dark[name] ?? dark})`;
    return `--ss-${name}: ${dark ? both : light};`;
  });
  return `@layer specsite {\n:root {\n${rules.join("\n")}\n}\n}`;
}
