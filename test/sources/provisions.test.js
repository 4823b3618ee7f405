import { describe, expect, test } from "vitest";
import { plainText } from "../../plugins/model/text.js";
import { build, folderWith, read, specsite } from "../support/project.js";
import { BASE, standard } from "./xml/samples.js";

const markdown = (text, keys = "provisions: prose") =>
  `---\ntitle: Lamps\nbase: ${BASE}\n${keys}\n---\n\n## Light {#light}\n\n${text}\n`;

async function provisionsIn(file, text, options = {}) {
  const { standard } = await read({ [file]: text }, { sources: file, ...options });
  return standard.entries.map(
    ({ identifier, object }) => `${identifier}: ${plainText(object.text)}`,
  );
}

describe("what is a provision", () => {
  test.each([
    [
      "It shall glow.\n\nIt should last.\n\nIt may hum.\n\nIt can fail.",
      ["/req/light: It shall glow.", "/rec/light-2: It should last.", "/per/light-3: It may hum."],
    ],
    ["It may hum, but shall not buzz.", ["/req/light: It may hum, but shall not buzz."]],
    [
      "It shall show:\n\n- its power;\n- its maker.",
      ["/req/light: It shall show: its power; its maker."],
    ],
    ["A lamp:\n\n- shall glow;\n- may hum.", ["/req/light: A lamp: shall glow; may hum."]],
    [
      "These apply:\n\n- It MUST glow.\n- It is round.\n- It shall last.",
      ["/req/light: It MUST glow.", "/req/light-2: It shall last."],
    ],
    ["| Part | Rule |\n| - | - |\n| Cap | It shall fit. |", ["/req/light: It shall fit."]],
  ])("%j", async (text, expected) => {
    expect(await provisionsIn("s.md", markdown(text))).toEqual(expected);
  });

  test.each([
    "::: note\nIt may hum.\n:::",
    "::: example\nIt shall glow.\n:::",
    "NOTE 2 It may hum.",
    "> It shall glow.",
    "```\nit shall glow\n```",
    'Print `shall` or "it shall glow".',
    "It was made in May.",
    "Some of its elements may be the subject of patent rights.",
    "The word *shall* marks a requirement.",
    "These verbal forms are used:\n\n- shall, for a duty;\n- may, for a right.",
    "## Foreword\n\nComments should be sent to the guild.",
    "## Terms and definitions\n\n### lamp\n\nthing that may glow",
  ])("%j is none", async (text) => {
    expect(await provisionsIn("s.md", markdown(text))).toEqual([]);
  });

  test.each([
    ["fr", "Elle doit luire.\n\nIl convient de la laver.\n\nElle peut chanter."],
    ["de", "Sie darf nicht rauchen.\n\nSie sollte leuchten.\n\nSie darf summen."],
    ["es", "Debe lucir.\n\nDebería durar.\n\nPuede zumbar."],
  ])("the language %s has its own verbs", async (language, text) => {
    const found = await provisionsIn(
      "s.md",
      markdown(text, `provisions: prose\nlanguage: ${language}`),
    );
    expect(found.map((each) => each.slice(1, 4))).toEqual(["req", "rec", "per"]);
  });

  test("a language whose verbs are not known is reported", async () => {
    const text = markdown("Sen on loistettava.", "provisions: prose\nlanguage: fi");
    expect((await read({ "s.md": text })).findings).toEqual(["unsupported-markup s.md:1:1"]);
  });

  test("finding none is said", async () => {
    const { notes } = await read({ "s.md": markdown("Elle doit luire.") });
    expect(notes).toEqual([expect.stringContaining('set its "language"')]);
  });

  test("in AsciiDoc, an anchor names it and its place is its own line", async () => {
    const text =
      "= Lamps\n\n== Light\n\nText.\n\n[[glow]]\nA lamp shall glow:\n\n* by day.\n\nNOTE: It may hum.\n";
    const { standard } = await read({ "s.adoc": text }, { sources: "s.adoc", provisions: "prose" });
    expect(standard.entries.map(({ identifier }) => identifier)).toEqual(["/req/glow"]);
    const { at, text: statement } = standard.entries[0].object;
    expect([at.line, plainText(statement)]).toEqual([8, "A lamp shall glow: by day."]);
  });
});

describe("a standard in prose", () => {
  const xml = standard(`<sec sec-type="scope"><title>Scope</title><p>Lamps shall glow.</p></sec>
    <sec id="s4"><label>4</label><title>Light</title><p>Before.</p>
    <p id="glow">A lamp shall glow<fn id="n"><p>Even by day.</p></fn> as in <inline-graphic xlink:href="glow.png"/>.</p>
    <p>Between, see <xref rid="glow">above</xref>.</p>
    <list><list-item><p>A lamp should last.</p></list-item></list></sec>`);
  const files = { "s.xml": xml, "glow.png": "pixels" };
  const args = ["s.xml", "--base", BASE];

  test("shows a change in the diff", async () => {
    const cwd = folderWith({ ...files, "new.xml": xml.replace("should last", "should endure") });
    const { stdout } = await specsite(cwd, ["diff", "s.xml", "new.xml", "--provisions", "prose"]);
    expect(stdout).toMatch(/\/rec\/s4-2.*\n.*\[-last\.?-\] \{\+endure/);
  });

  test("gets one note that counts its provisions and names the option", async () => {
    const { code, stdout } = await specsite(folderWith(files), ["check", ...args]);
    expect(code).toBe(0);
    expect(stdout.match(/has 3 provisions in prose.*--provisions prose/g)).toHaveLength(1);
  });

  test("builds with no finding, and each provision stays in its place", async () => {
    const site = await build(files, [...args, "--provisions", "prose", "--no-search"]);
    expect([site.code, site.stderr]).toEqual([0, ""]);
    expect(site.page("/s/req/glow/")("main").text()).toContain("A lamp shall glow");
    const $ = site.page("/s/document/");
    expect($("main").text()).toMatch(/Before.*A lamp shall glow.*Between.*A lamp should last/s);
    expect($("li .ss-provision a").attr("href")).toBe("/s/rec/s4-2/");
    expect($(".ss-provision #glow")).toHaveLength(1);
  });

  test("withholds a provision from the document too, with its footnote and image", async () => {
    const meta = "provisions: prose\nhide_fields: [statement]";
    const site = await build({ ...files, "_meta.yaml": meta }, [...args, "--no-search"]);
    expect(site.has("/s/req/glow/")).toBe(true);
    const leaks = /shall glow|Even by day|pixels/;
    expect(site.files().filter((file) => leaks.test(site.text(file)))).toEqual([]);
  });

  test.each(["out/s.md", "out/s.yaml", "out/s.xml"])(
    "is read back from its export to %s",
    async (file) => {
      const cwd = folderWith(files);
      await specsite(cwd, ["export", ...args, "--provisions", "prose", "--out", file]);
      const { standard, reported } = await read(cwd, { sources: file });
      expect(standard.entries.map(({ identifier }) => identifier)).toEqual([
        "/req/scope",
        "/req/glow",
        "/rec/s4-2",
      ]);
      expect(reported.filter(({ severity }) => severity === "error")).toEqual([]);
    },
  );
});
