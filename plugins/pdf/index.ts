import { mkdir, writeFile } from "node:fs/promises";
import path from "node:path";
import mime from "mime";
import type { Page } from "playwright-core";
import { UsageError } from "../model/finding.js";
import { uriKey } from "../model/identifiers.js";
import { shortName } from "../model/link-labels.js";
import { fileOf } from "../model/paths.js";
import type { Standard } from "../model/register.js";
import type { Options } from "../options.js";
import { planSite } from "../plan.js";
import type { Project } from "../project.js";
import { bareTitle } from "../rendering/names.js";
import { outlineOf } from "../rendering/outline.js";
import { ServedSite } from "../serve/live-site.js";
import { launchBrowser } from "./browser.js";
import type { Libraries } from "./libraries.js";
import { paginationOf } from "./page-numbers.js";

export interface PdfSettings {
  out: string;
  /** A reference number or a core URI. */
  standard?: string;
  paper: string;
  browser?: string;
  libraries: Libraries;
  warn(message: string): void;
}

/** No server has this name: the browser's requests are answered from the plan. */
const ORIGIN = "http://specsite.invalid";
const CONTENTS_LINKS = ".ss-contents a[href^='#']";

/** Prints the whole document of a standard, and gives the number of its pages. */
export async function writePdf(
  project: Project,
  options: Options,
  settings: PdfSettings,
): Promise<number> {
  const { libraries, warn } = settings;
  const plan = await planSite(project, { ...options, pathPrefix: "", search: false }, { warn });
  const standard = chooseStandard(plan.site.register.standards, settings.standard);
  const browser = await launchBrowser(libraries.playwright.chromium, settings.browser, options);
  try {
    const page = await browser.newPage();
    page.on("requestfailed", (request) =>
      warn(`The PDF lacks ${request.url()}, which did not load.`),
    );
    await answerFrom(new ServedSite(plan), page);
    await page.goto(ORIGIN + outlineOf(standard).path, { timeout: 0 });
    // It becomes the title of the file.
    const title = [standard.spec.meta.reference, bareTitle(standard)];
    await page.$eval(
      "title",
      (node, text) => (node.textContent = text),
      [...new Set(title)].join(" ").trim(),
    );
    await page.$$eval("img", (images) =>
      Promise.allSettled(
        images.map((image) => Object.assign(image, { loading: "eager" }).decode()),
      ),
    );
    const print = async (pages: Record<string, number>, isFinal: boolean): Promise<Buffer> => {
      await page.$$eval(
        CONTENTS_LINKS,
        (links, pages) => {
          for (const link of links) link.setAttribute("data-page", pages[link.hash.slice(1)] ?? "");
        },
        pages,
      );
      return page.pdf({ format: settings.paper, tagged: isFinal, outline: isFinal });
    };
    // The first print keeps room for the numbers, so the second has the same pages.
    const { count, pages } = await paginationOf(await print({}, false), libraries);
    const file = path.resolve(options.cwd, settings.out);
    await mkdir(path.dirname(file), { recursive: true });
    await writeFile(file, await print(pages, true));
    return count;
  } finally {
    await browser.close();
  }
}

function chooseStandard(standards: readonly Standard[], name: string | undefined): Standard {
  const named = standards.filter(
    (each) => !name || name === shortName(each) || uriKey(name) === uriKey(each.uri),
  );
  if (named.length === 1) return named[0]!;
  const list = standards.map((each) => `  ${each.uri}  (${shortName(each)})`);
  const fault = name ? `"${name}" names ${named.length || "none"} of the` : "There are several";
  throw new UsageError(`${fault} standards. Choose one with --standard:\n${list.join("\n")}`);
}

async function answerFrom(site: ServedSite, page: Page): Promise<void> {
  await page.route(`${ORIGIN}/**`, async (route) => {
    const file = await site.find(new URL(route.request().url()).pathname);
    if (!file) return route.abort();
    const contentType = mime.getType(fileOf(file.path)) ?? undefined;
    return route.fulfill({ contentType, body: Buffer.from(await file.content()) });
  });
}
