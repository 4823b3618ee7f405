import { beforeAll, expect, test } from "vitest";
import { describeInBrowser, openPage, serveSite } from "../support/browser.js";
import { build } from "../support/project.js";
import { resultsOf, search, statusOf } from "./driver.js";
import { SITE_URL } from "./samples.js";

const COUNT = 300;
// Signs fill a volume as words do, and cost Pagefind next to nothing.
const PADDING = "§".repeat(11_000);

const ARTICLE = `<article><front><article-meta>
  <article-categories><subj-group subj-group-type="ICS"><compound-subject>
    <compound-subject-part content-type="code">47.020</compound-subject-part>
    <compound-subject-part content-type="term">Shipbuilding</compound-subject-part>
  </compound-subject></subj-group></article-categories>
  <title-group><article-title>Hulls</article-title></title-group>
</article-meta></front>
<body><sec id="masts"><title>Masts</title><p>A mast may bear a beacon.</p></sec></body></article>`;

function standard(name, meta, textOf, length) {
  const objects = Array.from(
    { length },
    (_, index) => `::: recommendation /rec/all/n${index + 1}\n\n${textOf(index + 1)}\n:::\n`,
  );
  const frontMatter = [`title: ${name}`, `base: ${SITE_URL}/${name}`, "status: draft", ...meta];
  return `---\n${frontMatter.join("\n")}\n---\n\n${objects.join("\n")}`;
}

describeInBrowser("a site whose index has several volumes", () => {
  let site;
  let server;
  beforeAll(async () => {
    const rare = { 7: "lighthouse", 250: "aardvark" };
    const files = {
      "big/x.md": standard(
        "big",
        [],
        (number) => `A beacon SHOULD have a light and a ${rare[number] ?? "bell"}. ${PADDING}`,
        COUNT,
      ),
      "paper/paper.xml": ARTICLE,
      "ja/x.md": standard("ja", ["language: ja"], () => "灯台は光を出すことが望ましい。beacon", 1),
    };
    site = await build(files, ["--keep-going", "--site-url", SITE_URL]);
    server = await serveSite(site.out);
  });

  test("finds a rare word once, and nothing in the volumes that lack it", async () => {
    const volumes = site.json("/search/data/volumes.json");
    const { shards } = site.json("/search/data/catalogue.json");
    expect([volumes.map(({ language }) => language), shards]).toEqual([
      ["en", "en", "en", "ja"],
      4,
    ]);
    const page = await openPage(server.url("/search/"));
    expect(await search(page, "lighthouse")).toEqual(["/big/rec/all/n7/"]);
    expect(await search(page, "beacon aardvark")).toEqual(["/big/rec/all/n250/"]);
    expect(await search(page, "aardv")).toEqual(["/big/rec/all/n250/"]);
    expect(await search(page, '"a lighthouse"')).toEqual(["/big/rec/all/n7/"]);
    expect(await search(page, "灯台は光")).toEqual(["/ja/rec/all/n1/"]);
    expect(page.faults).toEqual([]);
  });

  test("finds objects in every shard", async () => {
    const page = await openPage(server.url("/search/"));
    for (let number = 3; number <= COUNT; number += 33) {
      const path = `/big/rec/all/n${number}`;
      for (const query of [SITE_URL + path, `Recommendation ${number}`]) {
        expect((await search(page, query))[0]).toBe(`${path}/`);
      }
    }
  });

  test("filters by subject", async () => {
    const page = await openPage(server.url("/search/?q=beacon"));
    await page.getByLabel("Subject").selectOption("47.020 Shipbuilding (ICS)");
    expect(await resultsOf(page)).toEqual([expect.stringMatching(/\/document\/#masts$/)]);
  });

  test("shows more results on request", async () => {
    const page = await openPage(server.url("/search/?q=beacon"));
    expect(await resultsOf(page)).toHaveLength(20);
    expect(await statusOf(page)).toBe(`${COUNT + 2} results`);
    await page.getByRole("button", { name: "Show more results" }).press("Enter");
    const results = await resultsOf(page);
    expect(new Set(results).size).toBe(40);
    expect(await page.locator(":focus").getAttribute("href")).toBe(results[20]);
  });
});
