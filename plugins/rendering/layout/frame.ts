import type { Standard } from "../../model/register.js";
import type { Page, Site, Tab } from "../../site/site.js";
import { memoise } from "../memoise.js";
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

const NO_TAB = {};

/** Gives the frame of a page. */
export function createFrames(site: Site): (page: Page) => Frame {
  const framesOf = (standard?: Standard): ((page: Page) => Frame) => {
    const tabs = standard ? site.contributions.flatMap((each) => each.tabs?.(standard) ?? []) : [];
    const render = (current: object): Frame => renderFrame(site, standard, tabs, current);
    // With an Eleventy site's data, a replaced template can tell one page from another.
    const frameWith = site.extendTemplates ? render : memoise(render);
    return ({ path, entry }) => {
      const isCurrent = (tab: Tab): boolean =>
        tab.path === standard?.path ? path === tab.path : path.startsWith(tab.path);
      return frameWith((!entry && tabs.find(isCurrent)) || NO_TAB);
    };
  };
  const ofSite = framesOf();
  const ofStandard = memoise((standard: Standard) => framesOf(standard));
  return (page) =>
    withOwnBanner(site, (page.standard ? ofStandard(page.standard) : ofSite)(page), page);
}

/** Only the header of an old edition differs from page to page. */
function withOwnBanner(site: Site, frame: Frame, page: Page): Frame {
  if (!frame.standard?.warning?.successors.length) return frame;
  const warning = warningOn(site, page, frame.standard.warning, site.labels(page.standard));
  const standard = { ...frame.standard, warning };
  const data = { ...frame.data, standard };
  return { ...frame, standard, data, header: site.template("header", data, page.standard) };
}

export function searchHref({ features, options, href }: Site): string | undefined {
  return features.has("search") && options.search ? href("/search/") : undefined;
}

export function siteTitleOf(site: Site, standard?: Standard): string {
  return site.options.siteTitle ?? site.labels(standard).siteTitle!;
}

function renderFrame(site: Site, standard: Standard | undefined, tabs: Tab[], current: object) {
  const { options, features, href } = site;
  const [logo, logoDark] = [logoPath(options), darkLogoPath(options)];
  const data = {
    siteTitle: siteTitleOf(site, standard),
    standard: standard && identityOf(site, standard, site.labels(standard)),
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
    assets: site.template("assets", data, standard),
    header: site.template("header", data, standard),
    footer: site.template("footer", data, standard),
  };
}
