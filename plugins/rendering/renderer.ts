import { isAbsolute } from "../model/identifiers.js";
import type { Page, Renderer, Site } from "../site/site.js";
import { canonicalOf } from "./layout/canonical.js";
import { embeddedAssets } from "./layout/embedded.js";
import { createFrames } from "./layout/frame.js";
import { loadLocales } from "./layout/labels.js";
import { slotHtml } from "./layout/slots.js";
import { loadTemplates } from "./layout/templates.js";
import { entryLabel } from "./names.js";
import { TextWriter } from "./text/writer.js";

const RIGHT_TO_LEFT = /^(?:ar|dv|fa|he|ps|ur|yi)(?:-|$)/i;

export function withRenderer(given: Omit<Site, keyof Renderer>): Site {
  const site = given as Site;
  const localeOf = loadLocales(site);
  const run = loadTemplates(site);

  const renderer: Renderer = {
    labels: (standard) => localeOf(standard).labels,
    template: (name, data, standard) => run(name, { t: localeOf(standard).labels, ...data }),
    text: (text, standard) =>
      new TextWriter(site, standard, { footnotes: false, marks: false }).text(text),
    label: (entry) => entryLabel(entry, localeOf(entry.standard).labels),
    page: (page) => run("base", dataOf(page)),
    embedded(page) {
      const data = dataOf(page);
      return {
        head: run("embedded/head", { ...data, ...embeddedAssets(site) }),
        content: run("embedded/page", { ...data.frame.data, ...data }),
      };
    },
  };
  const dataOf = (page: Page) => {
    const { title, standard, entry, redirect } = page;
    const { language, labelLanguage, labels } = localeOf(standard);
    const frame = frameOf(page);
    const owner = frame.standard?.name ?? frame.siteTitle;
    return {
      t: labels,
      frame,
      language,
      labelLanguage: labelLanguage !== language && labelLanguage,
      rightToLeft: RIGHT_TO_LEFT.test(language),
      template: page.template.replaceAll("/", "-"),
      title: title.includes(owner) ? title : `${title} · ${owner}`,
      description: page.description?.(),
      canonical: canonicalOf(site, page),
      redirect: redirect && (isAbsolute(redirect) ? redirect : site.href(redirect)),

      head: slotHtml(site, (slots) => slots.head?.(page)),
      banner: slotHtml(site, (slots) => slots.banner?.(page)),
      content: site.template(page.template, page.view(), standard),
      objectFooter: entry && slotHtml(site, (slots) => slots.objectFooter?.(entry)),
    };
  };
  const frameOf = createFrames(site);
  return Object.assign(site, renderer);
}
