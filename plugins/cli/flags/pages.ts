import { UsageError } from "../../model/finding.js";
import type { Flags } from "../command.js";

function toColors(values: string[]): object {
  const palettes: Record<"light" | "dark", [string, string][]> = { light: [], dark: [] };
  for (const value of values) {
    const [, dark, name, color] = /^(dark\.)?([^=]+)=(.+)$/.exec(value) ?? [];
    if (!name || !color) {
      throw new UsageError(`--color takes NAME=COLOR, such as accent=#0b5cad, but got "${value}".`);
    }
    palettes[dark ? "dark" : "light"].push([name, color]);
  }
  return { dark: Object.fromEntries(palettes.dark), ...Object.fromEntries(palettes.light) };
}

export const pagesFlags: Flags = {
  "site-title": { value: "TEXT", option: "siteTitle", help: "the name of the site" },
  logo: { value: "FILE", option: "logo", help: "an image for the header and the printed cover" },
  "logo-dark": { value: "FILE", option: "logoDark", help: "the logo for the dark scheme" },
  color: {
    value: "NAME=COLOR",
    multiple: true,
    option: "colors",
    toOption: toColors,
    help: "a colour of the site, such as accent=#0b5cad or dark.accent=#8cc4ff",
  },
  css: { value: "FILE", multiple: true, option: "css", help: "a style sheet to add" },
  templates: {
    value: "DIR",
    option: "templates",
    help: "a folder of templates that replace those of the same name",
  },
  labels: { value: "DIR", option: "labels", help: "a folder of interface labels: LANGUAGE.json" },
  "edit-url": {
    value: "URL",
    option: "editUrl",
    toOption: (values) => (values.at(-1) === "false" ? false : values.at(-1)),
    help: "the edit page of a source, with {file} and {line}, or false (default: from git)",
  },
};
