import { readdirSync } from "node:fs";
import path from "node:path";
import nunjucks from "nunjucks";
import { SpecsiteError } from "../../model/finding.js";
import { remembered } from "../../model/lists.js";
import { didYouMean } from "../../model/suggest.js";
import type { Site } from "../../site/site.js";
import { PublishersFiles } from "../../site/publishers-files.js";
import { fill } from "../../site/labels.js";
import { LAYOUTS, readOption } from "./folder.js";

const OWN = `${LAYOUTS}templates`;
/** Lets a replacement extend or include the template that it replaces. */
const ORIGINAL = "specsite/";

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

  const ownFiles = new PublishersFiles();
  const getSource = (name: string): nunjucks.LoaderSource => {
    const candidates = name.startsWith(ORIGINAL)
      ? [path.join(OWN, name.slice(ORIGINAL.length))]
      : folders.map((folder) => path.join(folder, name));
    for (const file of candidates) {
      const src = (file.startsWith(OWN) ? ownFiles : site.publishersFiles).read(file);
      if (src !== undefined) return { src, path: name, noCache: false };
    }
    throw new Error(`there is no template "${name}"`);
  };
  const settings = { autoescape: true, trimBlocks: true, lstripBlocks: true };
  const environment = new nunjucks.Environment({ getSource }, settings)
    .addFilter("fill", fill)
    .addFilter("href", (sitePath: string) => site.href(sitePath));
  site.extendTemplates?.(environment);

  const explained = (name: string, render: () => string): string => {
    try {
      return render();
    } catch (error) {
      const cause = (error as Error).message.replace(/\s+/g, " ");
      throw new SpecsiteError(`The template ${name}.njk failed: ${cause}`);
    }
  };
  // Importing the macros in each template would run their file again for every page.
  const share = (macros: object): void => void environment.addGlobal("m", macros);
  explained("macros", () =>
    environment.renderString('{% import "macros.njk" as m %}{{ share(m) }}', { share }),
  );
  const compiled = new Map<string, nunjucks.Template>();
  const templateOf = (name: string): nunjucks.Template =>
    remembered(compiled, name, () => environment.getTemplate(`${name}.njk`));
  return (name, data) => explained(name, () => templateOf(name).render(data));
}

function warnOfStrays({ options, warn }: Site, folder: string): void {
  const own = templateNames(OWN);
  for (const name of readOption(options, "templates", folder, templateNames)) {
    if (own.includes(name) || /^[_.]/.test(path.basename(name))) continue;
    const hint = didYouMean(name, own) ?? "Start its name with _ if another template includes it.";
    warn(`${path.join(folder, name)} replaces no template. ${hint}`);
  }
}
