import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { loadLibraries } from "../../plugins/pdf/libraries.js";
import { range } from "../pages/samples.js";
import { CHROMIUM, IN_BROWSER, openPage, serveSite } from "../support/browser.js";
import { build, folderWith, specsite } from "../support/project.js";

const readsPdf = process.env.SPECSITE_REQUIRE_TOOLS || !spawnSync("pdftotext", ["-v"]).error;
const PRINTING = { ...IN_BROWSER, skip: !CHROMIUM || !readsPdf };
const BASE = "https://specs.example.org";

const clause = (n) => `## Étape ${n} {#étape-${n}}

${"Water is heated in a vessel, and then it is poured. ".repeat(9 + 7 * n)}

::: requirement /req/core/r${n}

Opening${n} SHALL hold, as [](/req/core/r0) and [](${BASE}/cups/req/core/rim) do.

${"It says more.\n\n".repeat(5)}Closing${n}.
:::
`;
const FILES = {
  "kettles/x.md": `---\ntitle: Kettles\nreference: EXB 7\nbase: ${BASE}/kettles\n---\n
${range(8, clause).join("\n")}`,
  "cups/x.md": `---\ntitle: Cups\nbase: ${BASE}/cups\n---\n
::: requirement /req/core/rim\n\nA rim SHALL be smooth.\n:::\n`,
};

const poppler = (tool, ...args) => String(spawnSync(tool, args).stdout);
const urlsIn = (file) =>
  [...new Set(poppler("pdfinfo", "-url", file).match(/\w+:\/\/\S+/g))].sort();
const CANONICAL = [
  `${BASE}/cups/req/core/rim`,
  ...range(8, (n) => `${BASE}/kettles/req/core/r${n}`),
];

test(
  "the contents give each clause's page, no box is cut, and links are canonical",
  PRINTING,
  async () => {
    const cwd = folderWith(FILES);
    const flags = ["--standard", "EXB 7", "--paper", "letter", "--keep-going"];
    const args = ["pdf", "--out", "out/k.pdf", ...flags];
    const { code, stdout, stderr } = await specsite(cwd, [...args, "--browser", CHROMIUM]);
    expect(code, stderr).toBe(0);
    const file = path.join(cwd, "out/k.pdf");
    const pages = poppler("pdftotext", "-layout", file, "-").split("\f").slice(0, -1);
    expect(stdout).toBe(`Wrote ${pages.length} pages to out/k.pdf.\n`);
    expect(poppler("pdfinfo", file)).toMatch(/^Title: +EXB 7 Kettles$[^]*\(letter\)/m);

    const pageOf = (text) => pages.findLastIndex((page) => page.includes(text)) + 1;
    const listed = [...pages[1].matchAll(/Étape \d +(\d+)$/gm)].map(([, page]) => Number(page));
    // The box of a requirement has the title of its clause too.
    const pageOfHeading = (n) =>
      pages.findIndex((page) => page.match(`(^|\n) *\\d+ +Étape ${n}\n`)) + 1;
    expect(listed).toEqual(range(8, pageOfHeading));
    expect(new Set(listed).size).toBeGreaterThan(3);
    expect(range(8, (n) => pageOf(`/req/core/r${n}`))).toEqual(
      range(8, (n) => pageOf(`Closing${n}`)),
    );
    expect(urlsIn(file)).toEqual(CANONICAL);
  },
);

test("a browser's own print has the same links", PRINTING, async () => {
  const site = await build(FILES, ["--keep-going", "--no-search", "--path-prefix", "docs"]);
  const { url } = await serveSite(site.out, { prefix: "/docs" });
  const page = await openPage(url("/kettles/document/"));
  const hrefs = () => page.$$eval("a", (links) => links.map((link) => link.getAttribute("href")));
  const onScreen = await hrefs();
  const file = path.join(folderWith(), "k.pdf");
  await page.pdf({ path: file });
  expect(urlsIn(file)).toEqual(CANONICAL);
  expect(await hrefs()).toEqual(onScreen);
});

test.each([
  [[], 2, /--out FILE\.pdf/],
  [["--out", "k.pdf", "--keep-going"], 2, /several standards[^]*\/kettles +\(EXB 7\)/],
  [["--out", "k.pdf", "--keep-going", "--standard", "Pots"], 2, /"Pots" names none/],
  [["cups", "--out", "k.pdf", "--rule", "untested-requirement=error"], 1, /Nothing was written/],
  [
    ["cups", "--out", "k.pdf", "--keep-going", "--browser", "absent"],
    1,
    /absent did not start[^]*--browser FILE/,
  ],
])("pdf %j writes nothing, and says why", async (args, code, message) => {
  const cwd = folderWith(FILES);
  const result = await specsite(cwd, ["pdf", ...args]);
  expect(result).toMatchObject({ code, stderr: expect.stringMatching(message) });
  expect(existsSync(path.join(cwd, "k.pdf"))).toBe(false);
});

test("the libraries may be the project's own, and a missing one is named", () => {
  const cwd = folderWith({ "node_modules/playwright-core/index.js": "" });
  expect(() => loadLibraries(cwd, path.join(folderWith(), "specsite.js"))).toThrow(
    /npm install --save-dev @cantoo\/pdf-lib$/,
  );
});
