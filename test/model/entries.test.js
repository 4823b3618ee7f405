import { readFileSync } from "node:fs";
import path from "node:path";
import { beforeAll, describe, expect, it, vi } from "vitest";
import { build, folderWith, specsite, writeFiles } from "../support/project.js";

// No reader gives a gadget, so this one adds those of "gadgets.json" to what the others read.
vi.mock("../../plugins/sources/standard.js", async (original) => ({
  async readStandard(...given) {
    const spec = await (await original()).readStandard(...given);
    const file = path.join(spec.path, "gadgets.json");
    const at = { file, line: 1, column: 1 };
    const text = (html, links = []) => ({ html, at, links, assets: [] });
    spec.definitions = JSON.parse(readFileSync(file, "utf8")).map(([name, use]) => ({
      kind: "gadget",
      identifier: `/gadgets/${name}`,
      name,
      at,
      anchors: [`gadget-${name}`],
      fields: [
        { name: "use", text: text(`<p>${use}</p>`), hiddenBy: ["document"] },
        {
          name: "rule",
          text: text('<a href="/req/core/units"></a>', [{ target: "/req/core/units", at }]),
          hiddenBy: [],
        },
      ],
    }));
    return spec;
  },
}));

const BASE = "https://example.org/s";
const SEXTANT = ["sextant", "Measures the height of a star above the horizon."];
const sources = (gadgets = [SEXTANT], meta = "") => ({
  "_meta.yaml": `base: ${BASE}\ntitle: Readings\nrules: {orphan: off, untested-requirement: off}\n${meta}`,
  "core.yaml":
    "identifier: /req/core/units\n" +
    "statement: A [](/gadgets/sextant) SHALL read [degrees](#gadget-sextant).",
  "gadgets.json": JSON.stringify(gadgets),
});
const rows = (site) => site.json("/search/data/0.json");

describe("an entry of a sort that no feature knows", () => {
  let site;
  beforeAll(async () => {
    site = await build(sources(), ["."]);
  });

  it("is resolved by its URI and its anchor, and linked both ways", () => {
    const units = site.page("/s/req/core/units/");
    const links = units("main a[href='/s/gadgets/sextant/']");
    expect(links.toArray().map((link) => units(link).text())).toEqual([
      "sextant",
      "degrees",
      "Gadget sextant /gadgets/sextant",
    ]);
    const page = site.page("/s/gadgets/sextant/");
    expect(page("h1").text()).toBe("Gadget: sextant");
    expect(page("main").text()).toContain(SEXTANT[1]);
    expect(page("main a[href='/s/req/core/units/']")).toHaveLength(2);
  });

  it("is in the sitemap, and not among the objects", () => {
    expect(site.text("/sitemap.xml")).toContain(`<loc>${BASE}/gadgets/sextant</loc>`);
    expect(site.json("/s/index.json").objects.map(({ kind }) => kind)).toEqual(["requirement"]);
  });

  it("is searched", () => {
    expect(rows(site).find(({ kind }) => kind === "gadget")).toMatchObject({
      path: "/s/gadgets/sextant/",
      addresses: [`${BASE}/gadgets/sextant`, "/gadgets/sextant"],
      names: ["sextant"],
      summary: expect.stringContaining(SEXTANT[1]),
    });
    expect(site.json("/search/data/catalogue.json").kinds).toContain("gadget");
  });

  it("is locked, missed when it goes, and followed when it moves", async () => {
    const cwd = folderWith(sources([SEXTANT, ["octant", "An older one."]]));
    await specsite(cwd, ["lock", "."]);
    expect(readFileSync(path.join(cwd, "specsite.lock"), "utf8")).toContain(
      `${BASE}/gadgets/octant unnumbered gadget\n`,
    );
    writeFiles(cwd, sources());
    const { stdout } = await specsite(cwd, ["check", "."]);
    expect(stdout).toContain('The gadget "/gadgets/octant" was published, and is gone.');

    writeFiles(cwd, sources([SEXTANT], "moved:\n  /gadgets/octant: /gadgets/sextant"));
    const moved = await build(cwd, [".", "--no-search"]);
    expect(moved.text("/s/gadgets/octant/")).toContain("url=/s/gadgets/sextant/");
  });

  it("collides", async () => {
    const cwd = folderWith(sources([SEXTANT, SEXTANT, ["Sextant", ""]]));
    const { stdout } = await specsite(cwd, ["check", "."]);
    expect(stdout).toContain('"/gadgets/sextant" is already that of another gadget');
    expect(stdout).toContain('The gadget "/gadgets/Sextant" differs only in letter case');
  });

  it("is compared", async () => {
    const old = folderWith(sources([SEXTANT, ["octant", "An older one."]]));
    const current = folderWith(sources([["sextant", SEXTANT[1].replace("star", "planet")]]));
    const { stdout } = await specsite(old, ["diff", old, current, "--format", "markdown"]);
    expect(stdout).toMatch(/sextant[^]*Use[^]*star.*planet/);
    expect(stdout).toMatch(/Removed[^]*\/gadgets\/octant/);
  });

  it("is withheld", async () => {
    const hiding = await build(sources([SEXTANT], "hide_fields: [document]"), [".", "--no-search"]);
    expect(hiding.text("/s/gadgets/sextant/")).not.toContain("horizon");
    expect(hiding.page("/s/gadgets/sextant/")("h2").first().text()).toBe("rule");
  });
});
