import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, symlinkSync } from "node:fs";
import path from "node:path";
import { Worker } from "node:worker_threads";
import { parseXml } from "@rgrove/parse-xml";
import { beforeAll, describe, expect, test } from "vitest";
import { textsOfSpec } from "../../plugins/model/spec-texts.js";
import { Engine } from "../../plugins/sources/plantuml/engine.js";
import { build, CORPUS, folderWith, read, REPOSITORY, writeFiles } from "../support/project.js";

const PACKAGE = path.join(REPOSITORY, "node_modules/@plantuml/core");
const fence = (source) => `\`\`\`plantuml\n${source}\n\`\`\``;
const markdown = (...blocks) => ({
  "a.md": ["---\nbase: https://example.org/a\n---", "## Scope", ...blocks].join("\n\n"),
});
const picturesOf = (spec) =>
  textsOfSpec(spec).flatMap(({ assets }) => assets.map(({ found }) => found.content));

describe("a site with diagrams", () => {
  let site, $;
  beforeAll(async () => {
    site = await build({
      "_meta.yaml": "base: https://example.org/a\nhide_fields: [guidance]",
      "flow.puml":
        "@startuml\nGauge -> Hub : flow\n@enduml\n@startuml\nHub -> Store : a@b\n@enduml",
      "a.adoc": `= Gauges
:name: Buoy

== Scope

[[classes]]
.Classes
[plantuml,classes,png,subs=attributes]
....
' unpublished remark
Gauge <|-- {name}
note right of Gauge : <script>alert(1)</script> & [[javascript:alert(1) more]]
....

See <<classes>>.

plantuml::flow.puml[]

[source,plantuml]
----
Shown -> AsCode
----

[requirement,identifier="/req/a/one"]
====
It SHALL float.

[.component,class=guidance]
--
[plantuml]
....
Withheld -> Words
....
--
====
`,
    });
    $ = site.page("/a/document/");
  });

  test("shows each as a measured image, with its words and its caption", () => {
    expect(
      $("main img")
        .toArray()
        .map(({ attribs }) => attribs.alt),
    ).toEqual([
      expect.stringMatching(/^Gauge, Buoy, <script>/),
      "Gauge, Hub, flow",
      "Hub, Store, a@b",
    ]);
    expect($("#classes figcaption").text()).toBe("Figure 1 — Classes");
    expect(Number($("#classes img").attr("width"))).toBeGreaterThan(200);
    expect($("main pre").text()).toBe("Shown -> AsCode");
  });

  test("publishes drawings alone: no script, comment, source or withheld diagram", () => {
    const pictures = site.files().filter((file) => file.endsWith("-diagram.svg"));
    expect(pictures).toHaveLength(3);
    for (const svg of pictures.map(site.text)) {
      expect(parseXml(svg).root.name).toBe("svg");
      expect(svg).not.toMatch(/<script|<a |<\?plantuml/);
    }
    // The guard wraps any picture with an "@" in it.
    expect(pictures.filter((file) => site.text(file).includes("data:image/svg+xml"))).toHaveLength(
      1,
    );
    const all = site.files().map(site.text).join();
    expect(all).not.toMatch(/Withheld -|>Withheld<|unpublished remark/);
  });
});

test("themes, icons and sprites come from the package", async () => {
  const sprite = "sprite $dot {\nFFF\nF0F\nFFF\n}";
  const { spec, findings } = await read(
    markdown(
      fence(`${sprite}\nA -> B : <$dot> <&heart> <:smile:>`),
      fence("!theme cerulean\nA -> B"),
    ),
  );
  const [icons, themed] = picturesOf(spec);
  expect(findings).toEqual([]);
  expect(icons).toMatch(/href="data:image\/png;base64,iVBOR[^]*#FFCC4D/);
  expect(themed).toMatch(/#2FA4E7/i);
});

test.for([
  ["A -> B\n\n' remark\n  this is ][ wrong", "11:3", "Syntax Error"],
  ["\n@startuml\nA -> B\n][\n@enduml", "11:1", "Syntax Error"],
  ["@startuml\nA -> B", "8:1", "closes"],
  ["A -> B\n!include part.puml", "9:1", "no file"],
  ["A -> B : <img:part.png>", "8:1", "no file"],
  ["A -> B\nnewpage\nB -> C", "9:1", "several pages"],
  ["@startjson\n{ broken\n@endjson", "8:1", "JSON"],
  ["@startnothing\na\n@endnothing", "8:1", "type"],
])("%j keeps its source, and gets a warning at %s", async ([source, place, cause]) => {
  const files = { ...markdown(fence(source)), "part.puml": "Secret -> Part" };
  const { spec, findings, reported } = await read(files);
  expect(findings).toEqual([`unsupported-markup a.md:${place}`]);
  expect(reported).toMatchObject([
    { severity: "warning", message: expect.stringContaining(cause) },
  ]);
  expect(spec.document.clauses[0].body.html).toContain("<pre");
});

test("a mistake in another file is reported there, and a missing file is a warning", async () => {
  const { findings, reported } = await read(
    {
      "a.adoc": "= A\n\n== Scope\n\nplantuml::b.puml[]\n\nplantuml::gone.puml[]",
      "b.puml": "@startuml\nA -> B\n][\n@enduml",
    },
    { sources: "a.adoc", base: "https://example.org/a" },
  );
  expect(findings).toEqual(["missing-include a.adoc:7:1", "unsupported-markup b.puml:3:1"]);
  expect(reported.map(({ severity }) => severity)).toEqual(["warning", "warning"]);
});

test(
  "past a limit the engine is stopped, and the next diagram is drawn",
  { tags: ["slow"] },
  async () => {
    const doubling = '!$a = "ab"\n!$i = 0\n!while $i < 40\n!$a = $a + $a\n!$i = $i + 1\n!endwhile';
    const source = `@startuml\n${doubling}\nA -> B\n@enduml`;
    const limit = (unit) => ({ isLimit: true, cause: expect.stringContaining(unit) });
    expect(await new Engine(PACKAGE, 1).draw(source)).toEqual(limit("seconds"));
    const engine = new Engine(PACKAGE, 120_000);
    expect(await engine.draw(source)).toEqual(limit("256 MB"));
    expect((await engine.draw("@startuml\nA -> B\n@enduml")).words).toEqual(["A", "B"]);
  },
);

test("a worker thread can draw, and then ends", async () => {
  const code = `import { parentPort } from "node:worker_threads";
    import { Engine } from ${JSON.stringify(path.join(REPOSITORY, "dist/sources/plantuml/engine.js"))};
    const engine = new Engine(${JSON.stringify(PACKAGE)});
    parentPort.postMessage((await engine.draw("@startuml\\nA -> B\\n@enduml")).words);`;
  const worker = new Worker(path.join(folderWith({ "draw.mjs": code }), "draw.mjs"));
  const events = ["message", "exit"].map((name) => new Promise((done) => worker.once(name, done)));
  expect(await Promise.all(events)).toEqual([["A", "B"], 0]);
});

test(
  "the package is found in the project, and without it one warning names it",
  { tags: ["slow"] },
  () => {
    const home = folderWith();
    for (const name of ["dist", "layouts", "schemas", "package.json"])
      cpSync(path.join(REPOSITORY, name), path.join(home, name), { recursive: true });
    mkdirSync(path.join(home, "node_modules"));
    for (const name of readdirSync(path.join(REPOSITORY, "node_modules"))) {
      const [from, to] = [REPOSITORY, home].map((folder) =>
        path.join(folder, "node_modules", name),
      );
      if (name !== "@plantuml") symlinkSync(from, to, "junction");
    }
    const cwd = folderWith(markdown(fence("A -> B"), fence("B -> C")));
    const command = [path.join(home, "dist/cli/main.js"), "check", "--format", "short"];
    const check = () =>
      String(execFileSync(process.execPath, command, { cwd, env: {} })).match(/^a\.md.*/gm) ?? [];
    const warning = [expect.stringMatching(/^a.md:8:1.*"@plantuml\/core"/)];
    expect(check()).toMatchObject(warning);

    const installed = "node_modules/@plantuml/core";
    writeFiles(cwd, { [`${installed}/package.json`]: '{ "version": "1.2026.5" }' });
    expect(check()).toMatchObject(warning);
    cpSync(PACKAGE, path.join(cwd, installed), { recursive: true, dereference: true });
    expect(check()).toEqual([]);
  },
);

test.skipIf(!CORPUS)("every diagram of a real standard is drawn", async () => {
  const folder = path.join(CORPUS, "models/templates/cartosym");
  const { spec } = await read(folder, { sources: "2-shapes/24-XXXX.adoc" });
  expect(picturesOf(spec)).toHaveLength(11);
  expect(textsOfSpec(spec).filter(({ html }) => html.includes('"plantuml"'))).toEqual([]);
});
