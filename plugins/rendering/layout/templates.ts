import { existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import nunjucks from "nunjucks";
import { SpecsiteError } from "../../model/finding.js";
import { didYouMean } from "../../model/suggest.js";
import type { Site } from "../../site/site.js";
import { fill } from "../../site/labels.js";
import { LAYOUTS, readOption } from "./folder.js";
import { QuickFrame } from "./variables.js";

const OWN = `${LAYOUTS}templates`;
/** Lets a replacement extend or include the template that it replaces. */
const ORIGINAL = "specsite/";

interface Runner {
  render(data: object, variables: QuickFrame): string;
}

interface Exporter {
  getExported(done: (error: Error | null, exported: object) => void): void;
}

function templateNames(folder: string): string[] {
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".njk"))
    .map((name) => name.replaceAll(path.sep, "/"))
    .sort();
}

/** Gives the function that runs a template: the publisher's of that name, or else our own. */
export function loadTemplates(site: Site): (name: string, data: object) => string {
  const { cwd, templates } = site.options;
  const folders = templates === undefined ? [OWN] : [path.resolve(cwd, templates), OWN];
  if (templates !== undefined) warnOfStrays(site, templates);

  const getSource = (name: string): nunjucks.LoaderSource => {
    const candidates = name.startsWith(ORIGINAL)
      ? [path.join(OWN, name.slice(ORIGINAL.length))]
      : folders.map((folder) => path.join(folder, name));
    const file = candidates.find((each) => existsSync(each));
    if (!file) throw new Error(`there is no template "${name}"`);
    return { src: readFileSync(file, "utf8"), path: name, noCache: false };
  };
  const settings = { autoescape: true, trimBlocks: true, lstripBlocks: true };
  const environment = new nunjucks.Environment({ getSource }, settings)
    .addFilter("fill", fill)
    .addFilter("href", (sitePath: string) => site.href(sitePath));

  const compiled = new Map<string, nunjucks.Template>();
  const run = (name: string, data: object): string => {
    try {
      if (!compiled.has(name)) compiled.set(name, environment.getTemplate(`${name}.njk`));
      return (compiled.get(name) as unknown as Runner).render(data, new QuickFrame());
    } catch (error) {
      const cause = (error as Error).message.replace(/\s+/g, " ");
      throw new SpecsiteError(`The template ${name}.njk failed: ${cause}`);
    }
  };
  // Importing the macros in each template would run their file again for every page.
  run("macros", {});
  (compiled.get("macros") as unknown as Exporter).getExported((_, macros) =>
    environment.addGlobal("m", macros),
  );
  return run;
}

function warnOfStrays({ options, warn }: Site, folder: string): void {
  const own = templateNames(OWN);
  for (const name of readOption(options, "templates", folder, templateNames)) {
    if (own.includes(name) || path.basename(name).startsWith("_")) continue;
    const hint = didYouMean(name, own) ?? "Start its name with _ if another template includes it.";
    warn(`${path.join(folder, name)} replaces no template. ${hint}`);
  }
}
