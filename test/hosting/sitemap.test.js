import { describe, expect, it } from "vitest";
import { sitemapFiles } from "../../plugins/hosting/sitemap.js";
import { gauge } from "../exports/sample.js";
import { build } from "../support/project.js";
import { BASE, LAMP } from "../support/samples.js";

const locationsIn = (xml) => [...xml.matchAll(/<loc>(.*?)<\/loc>/g)].map((match) => match[1]);

describe("sitemap.xml", () => {
  it("lists pages under the site's URL, without those that moved or are unlisted", async () => {
    const source = gauge("moved:\n  /req/old: /req/core").replaceAll("core/Depth", "core/é&b");
    const site = await build({ "gauge.md": source }, [
      "--no-search",
      "--site-url",
      "https://example.org/spec",
    ]);
    const locations = locationsIn(site.text("/sitemap.xml"));
    expect(locations).toContain("https://example.org/spec/");
    expect(locations).toContain("https://example.org/spec/gauge/1.0/req/core/%C3%A9&amp;b");
    expect(locations.filter((each) => /req\/old|404/.test(each))).toEqual([]);
  });

  it("names each page as its canonical link does", async () => {
    const site = await build(LAMP, ["--no-search", "--site-url", "https://specs.example.org"]);
    const locations = locationsIn(site.text("/sitemap.xml"));
    const canonicalAt = (location) =>
      site.page(new URL(location).pathname.replace(/\/?$/, "/"))("[rel=canonical]").attr("href");
    expect(locations).toContain(`${BASE}/req/core/light`);
    expect(locations.map(canonicalAt)).toEqual(locations);
  });

  it("is left out where no host is known", async () => {
    const site = await build({ "gauge.md": gauge().replace(/base:.*/, "") }, ["--no-search"]);
    expect([site.code, site.has("/sitemap.xml")]).toEqual([0, false]);
  });

  it("becomes an index past 50,000 pages", () => {
    const site = { options: { siteUrl: "https://example.org" }, href: (path) => path };
    const pages = Array.from({ length: 50_001 }, (_, index) => ({ path: `/${index}/` }));
    const [index, ...parts] = sitemapFiles(site, pages);
    expect(locationsIn(index.content())).toEqual(
      parts.map(({ path }) => `https://example.org${path}`),
    );
    expect(parts.map(({ content }) => locationsIn(content()).length)).toEqual([50_000, 1]);
  });
});
