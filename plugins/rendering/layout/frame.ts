import type { Standard } from "../../model/register.js";
import type { Page, Site } from "../../site/site.js";
import type { Context } from "../context.js";
import { identityOf, type Identity } from "../identity.js";
import { commitOf } from "../provenance.js";
import { customStylePaths, ICON_PATH, logoPath, printStylePath } from "./assets.js";
import { darkLogoPath, SCRIPT_PATH, STYLE_PATH } from "./assets.js";
import { warningOn } from "./banner.js";

/** What stands around the content. Many pages share it, so it is rendered once. */
export interface Frame {
  siteTitle: string;
  standard?: Identity;
  assets: string;
  header: string;
  footer: string;
  /** What the header and footer were made from. */
  data: object;
}

type Tab = { label: string; path: string };

/** Gives the frame of a page. */
export function createFrames(context: Context): (page: Page) => Frame {
  const byStandard = new Map<Standard | undefined, { tabs: Tab[]; frames: Map<unknown, Frame> }>();
  return (page) => {
    const { standard, path, entry } = page;
    if (!byStandard.has(standard)) {
      const { contributions } = context.site;
      const tabs = standard ? contributions.flatMap((each) => each.tabs?.(standard) ?? []) : [];
      byStandard.set(standard, { tabs, frames: new Map() });
    }
    const { tabs, frames } = byStandard.get(standard)!;
    const isCurrent = (tab: Tab): boolean =>
      tab.path === standard?.path ? path === tab.path : path.startsWith(tab.path);
    const current = entry ? undefined : tabs.find(isCurrent);
    // With an Eleventy site's data, a replaced template can tell one page from another.
    if (!frames.has(current) || context.site.extendTemplates) {
      frames.set(current, renderFrame(context, standard, tabs, current));
    }
    return withOwnBanner(context, frames.get(current)!, page);
  };
}

/** Only the header of an old edition differs from page to page. */
function withOwnBanner({ site, renderer }: Context, frame: Frame, page: Page): Frame {
  if (!frame.standard?.warning?.successors.length) return frame;
  const warning = warningOn(site, page, frame.standard.warning, renderer.labels(page.standard));
  const standard = { ...frame.standard, warning };
  const data = { ...frame.data, standard };
  return { ...frame, standard, data, header: renderer.template("header", data, page.standard) };
}

export function searchHref({ features, options, href }: Site): string | undefined {
  return features.has("search") && options.search ? href("/search/") : undefined;
}

export function siteTitleOf({ site, renderer }: Context, standard?: Standard): string {
  return site.options.siteTitle ?? renderer.labels(standard).siteTitle!;
}

function renderFrame(context: Context, standard: Standard | undefined, tabs: Tab[], current?: Tab) {
  const { site, renderer } = context;
  const { options, features, href } = site;
  const [logo, logoDark] = [logoPath(options), darkLogoPath(options)];
  const data = {
    siteTitle: siteTitleOf(context, standard),
    standard: standard && identityOf(site, standard, renderer.labels(standard)),
    commit: commitOf(site, standard),
    home: features.has("pages") && href("/"),
    search: searchHref(site),
    logo: logo && href(logo),
    logoDark: logoDark && href(logoDark),
    icon: href(logo ?? ICON_PATH),
    styles: [STYLE_PATH, ...customStylePaths(options)].map(href),
    printStyle: standard && features.has("pages") && href(printStylePath(standard)),
    script: href(SCRIPT_PATH),
    copyright: standard?.spec.meta.copyright,
    tabs: tabs.map((tab) => ({ label: tab.label, href: href(tab.path), current: tab === current })),
  };
  return {
    siteTitle: data.siteTitle,
    standard: data.standard,
    data,
    assets: renderer.template("assets", data, standard),
    header: renderer.template("header", data, standard),
    footer: renderer.template("footer", data, standard),
  };
}
