import path from "node:path";
import { fileOf } from "../model/paths.js";
import type { Plan } from "../plan.js";
import { TimeSlice } from "../site/time-slice.js";
import type { EleventyPage } from "./config.js";
import { dateOf, pageData, PAGE_DATA_KEYS, type PageData } from "./items.js";
import { htmlOf } from "./kept-pages.js";
import { inert } from "./quotation.js";
import { withoutStack, type Session } from "./session.js";
import { isMadeFrom } from "./sources.js";
import { FORMAT, LISTED, templateOf, UNLISTED } from "./template-names.js";

/** It is a class, since Eleventy copies and wraps plain objects. */
class Paginated {
  #data?: PageData;

  constructor(
    readonly session: Session,
    readonly file: Plan["pages"][number],
    /** Without it, the i18n plugin takes all pages of a template for translations of one. */
    readonly eleventyPaginationGroupNumber: number,
  ) {}

  get data(): PageData {
    return (this.#data ??= pageData(this.session, this.file.page));
  }
}

interface TemplateData {
  specsitePage: Paginated;
  page: EleventyPage;
  eleventyComputed?: Partial<PageData>;
}

/**
 * Hands the pages to Eleventy, so that the user's layout and transforms apply to them. A paginated
 * template is three times as fast as a template for each page.
 */
export function addPages(session: Session): void {
  const { config } = session;
  const slice = new TimeSlice();
  const render = async (data: TemplateData): Promise<unknown> => {
    if (slice.isOver) await slice.giveWay();
    const { helpers } = session.build;
    const attempt = (): unknown => renderPage(session, data);
    return withoutStack(() => (helpers ? helpers.render(siteData(data), attempt) : attempt()));
  };
  config.addTemplateFormats(FORMAT);
  if (FORMAT === "11ty.js") {
    for (const name of [LISTED, UNLISTED]) {
      config.addTemplate(name, { data: () => templateData(session, name), render });
    }
    return;
  }
  config.addExtension(FORMAT, {
    compile: () => render,
    compileOptions: { cache: false },
    getData: (inputPath: string) => templateData(session, path.basename(inputPath)),
    isIncrementalMatch(this: { isFullTemplate: boolean }, file: string): boolean {
      const { layout, templates } = session.build.options;
      // Eleventy does not know which includes and data files a layout uses.
      const usesSite = (layout ?? templates) !== undefined && !this.isFullTemplate;
      return usesSite || isMadeFrom(session.build, path.resolve(file));
    },
  });
  for (const name of [LISTED, UNLISTED]) config.addTemplate(name, "");
}

function templateData(session: Session, name: string): object {
  const { layout, addToCollections } = session.build.options;
  const pages = (): Paginated[] => {
    const { build, writtenPages } = session;
    const all = build.plan.pages.filter(({ page }) => {
      const isListed = addToCollections && !page.unlisted && !page.redirect;
      return isListed === (name === LISTED);
    });
    const some = name === LISTED ? all : writtenPages.toWrite(build, all);
    return some.map((file, index) => new Paginated(session, file, index));
  };
  const computed = PAGE_DATA_KEYS.map((key) => [
    key,
    ({ specsitePage }: TemplateData) => specsitePage.data[key],
  ]);
  return {
    specsitePages: [],
    pagination: {
      data: "specsitePages",
      before(_: unknown, data: TemplateData): Paginated[] {
        // A page of the user's may quote a requirement before any of ours is rendered.
        session.build.helpers?.show(siteData(data));
        return pages();
      },
      size: 1,
      alias: "specsitePage",
      addAllPagesToCollections: true,
    },
    permalink({ specsitePage: { file }, page }: TemplateData): string {
      // The data of a template cannot give its pages dates of their own.
      const { standard } = file.page;
      page.date = (standard && dateOf(standard)) ?? page.date;
      return `/${fileOf(file.path)}`;
    },
    layout: layout ?? false,
    tags: [],
    "override:tags": [],
    eleventyExcludeFromCollections: false,
    // They come after every other collection is made, so only `all` could show them.
    ...(name === UNLISTED && { eleventyImport: { collections: ["all"] } }),
    ...((layout || name === LISTED) && { eleventyComputed: Object.fromEntries(computed) }),
  };
}

/** Without what we made for a layout, whose names our own templates use in another sense. */
function siteData(data: TemplateData): Record<string, unknown> {
  const all: Record<string, unknown> = { ...data };
  if (data.eleventyComputed?.spec) for (const key of PAGE_DATA_KEYS) delete all[key];
  return all;
}

function renderPage(session: Session, data: TemplateData): unknown {
  const { options, plan, heads } = session.build;
  const { file } = data.specsitePage;
  if (options.layout === undefined) return htmlOf(file);
  const { head, content } = plan.site.embedded(file.page);
  heads.set(data.page.outputPath, head);
  session.embeds = true;
  // A layout in Markdown would read the content once more.
  return /\.(?:njk|liquid|html|[cm]?js)$/.test(options.layout) ? content : inert(content);
}

/**
 * Takes back our pages where the user has one. Theirs are known only after ours are made, as they
 * may be made from `collections.all`, and Eleventy has no call to take a page back.
 */
export function giveWay({ build: { items }, usersFiles }: Session): void {
  const taken = new Set(
    items.filter(({ inputPath, url }) => templateOf(inputPath) && url && usersFiles.urls.has(url)),
  );
  for (const item of taken) {
    item.url = item.outputPath = false;
    item.template.isRenderable = () => false;
    for (const collection of Object.values(item.data.collections)) {
      const index = Array.isArray(collection) ? collection.indexOf(item) : -1;
      if (index >= 0) (collection as unknown[]).splice(index, 1);
    }
  }
}
