import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { UsageError } from "../../model/finding.js";
import { shortName } from "../../model/link-labels.js";
import { ASSETS_PATH } from "../../model/paths.js";
import type { Standard } from "../../model/register.js";
import type { Options } from "../../options.js";
import type { Site, SiteFile } from "../../site/site.js";
import { LAYOUTS, layoutFolder, readOption } from "./folder.js";

export const STYLE_PATH = `${ASSETS_PATH}specsite.css`;
export const SCRIPT_PATH = `${ASSETS_PATH}site.js`;
export const ICON_PATH = `${ASSETS_PATH}icon.svg`;

// These come first, so that the style sheets of features can build on them.
const FOUNDATIONS = ["colors.css", "base.css", "components.css"];

export function logoPath({ logo }: Options): string | undefined {
  return logo && `${ASSETS_PATH}logo${path.extname(logo).toLowerCase()}`;
}

export function darkLogoPath({ logoDark }: Options): string | undefined {
  return logoDark && `${ASSETS_PATH}logo-dark${path.extname(logoDark).toLowerCase()}`;
}

export function customStylePaths({ css = [] }: Options): string[] {
  return css.map((_, index) => `${ASSETS_PATH}custom-${index + 1}.css`);
}

export function printStylePath(standard: Standard): string {
  return `${standard.path}document/print.css`;
}

/** What any page needs, whichever feature makes it: styles, scripts and images. */
export function layoutFiles({ options }: Site): SiteFile[] {
  const publishers = (option: string, written: string, sitePath: string): SiteFile => {
    const content = readOption(options, option, written, (file) => readFileSync(file));
    return { path: sitePath, content: () => content };
  };
  if (options.logoDark && !options.logo)
    throw new UsageError('The option "logoDark" is the dark form of a logo. Give "logo" too.');
  const distance = createRequire(import.meta.url).resolve("fastest-levenshtein/esm/mod.js");
  return [
    { path: STYLE_PATH, content: () => styleSheet(options) },
    { path: ICON_PATH, content: () => readFileSync(`${LAYOUTS}icon.svg`) },
    {
      path: `${ASSETS_PATH}levenshtein.js`,
      content: () => compact(readFileSync(distance, "utf8")),
    },
    ...layoutFolder("scripts")
      .filter(({ name }) => name.endsWith(".js"))
      .map(({ name, read }) => ({ path: ASSETS_PATH + name, content: () => compact(read()) })),
    ...customStylePaths(options).map((each, index) =>
      publishers("css", options.css![index]!, each),
    ),
    ...(options.logo ? [publishers("logo", options.logo, logoPath(options)!)] : []),
    ...(options.logoDark ? [publishers("logoDark", options.logoDark, darkLogoPath(options)!)] : []),
  ];
}

/** Drops indentation and the comments that stand on lines of their own. */
export function compact(code: string): string {
  return code
    .replace(/^[ \t]*(?:\/\*(?:[^*]|\*(?!\/))*\*\/|\/\/.*)\r?\n/gm, "")
    .replace(/^\s+/gm, "");
}

/** The package's style sheets, in the order of the cascade. */
export function ownStyles(): ReturnType<typeof layoutFolder> {
  const rank = (name: string): number =>
    name === "print.css" ? 1 : FOUNDATIONS.includes(name) ? FOUNDATIONS.indexOf(name) - 9 : 0;
  return layoutFolder("css").sort((one, other) => rank(one.name) - rank(other.name));
}

type Palette = Record<string, string | undefined>;

/** The colours that the publisher chose. */
export function palettesOf({ colors = {} }: Options): { light: Palette; dark: Palette } {
  const { dark = {}, ...light } = colors;
  // A colour that is chosen for a light page is too dark to read on a dark one.
  const accent = light.accent && `oklch(from ${light.accent} max(l, 0.8) min(c, 0.12) h)`;
  return { light, dark: { accent, ...dark } };
}

/** Our rules are in a layer, so any rule of the publisher's wins over them. */
function styleSheet(options: Options): string {
  const own = ownStyles();
  const { light, dark } = palettesOf(options);
  return (
    `@layer specsite {\n${compact(own.map(({ read }) => read()).join("\n"))}}\n` +
    palette("(prefers-color-scheme: light), print", light) +
    palette("screen and (prefers-color-scheme: dark)", dark)
  );
}

function palette(media: string, colors: Palette): string {
  const given = Object.entries(colors).filter(([, color]) => color !== undefined);
  const rules = given.map(([name, color]) => `--ss-${name}: ${color};`).join(" ");
  return rules && `@media ${media} { :root { ${rules} } }\n`;
}

/** Chromium cannot take a running header from the page, and a strict policy forbids inline style. */
export function printStyle(standard: Standard): SiteFile {
  const escaped = [...shortName(standard)]
    .slice(0, 100)
    .map((each) => (/[\w .:/-]/.test(each) ? each : `\\${each.codePointAt(0)!.toString(16)} `));
  const content = `@page { @top-right { content: "${escaped.join("")}"; } }\n`;
  return { path: printStylePath(standard), content: () => content };
}
