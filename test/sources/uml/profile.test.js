import { expect, test } from "vitest";
import { folderWith, read, siteAt, specsite } from "../../support/project.js";
import { comment, member, papyrus } from "./samples.js";

const BASE = "https://example.org/lamps";
const apply = (stereotype, id, tags = "") => `<P:${stereotype} base_Element="${id}" ${tags}/>`;
const needs = (from, to) =>
  member("Dependency", `d${from}${to}`, "", `client="${from}" supplier="${to}"`);
const statement = (id) => member("Class", id, comment("It shall work."));
const uris = (entries) => entries.map((each) => (each.entry ?? each).identifier);

const CONTENT = [
  member("Package", "Core1", statement("Light") + statement("Heat") + statement("Dim")),
  member("Package", "Extra1", statement("Timer")),
  member("Package", "Core2", member("Class", "All1")),
  member("Package", "Extra2", member("Class", "All2")),
  member("Class", "Lamp", comment("a source")),
  needs("Core2", "Core1") +
    needs("Extra1", "Core1") +
    needs("All1", "Light") +
    needs("Light", "Lamp"),
  // This line is drawn from the requirement.
  needs("Heat", "All1") + needs("All2", "Light"),
].join("");
const APPLIED = [
  apply("RequirementsClass", "Core1", 'standardizationTarget="Lamp"') +
    apply("RequirementsClass", "Extra1"),
  apply("ConformanceClass", "Core2") + apply("ConformanceClass", "Extra2"),
  apply("Requirement", "Light", `URI="${BASE}/req/base/light" owner="Board"`),
  apply("requirement", "Heat") + apply("Recommendation", "Dim") + apply("Requirement", "Timer"),
  apply("AbstractTestCase", "All1", 'testMethod="Look." testPurpose="Be sure." testType="Basic"'),
  apply("AbstractTestCase", "All2", `URI="${BASE}/conf/extra/all it"`),
].join("");

test("a model in the profile is a standard, with derived URIs and faults at the element", async () => {
  const { standard, entry, object, reported, findings } = await read({
    "a.uml": papyrus("M", CONTENT, APPLIED),
  });
  expect(standard.uri).toBe(BASE);
  expect(uris(entry("/req/base").members)).toEqual([
    "/req/base/light",
    "/req/base/heat",
    "/rec/base/dim",
  ]);
  expect(uris(entry("/req/extra").members)).toEqual(["/req/extra/timer"]);
  expect(uris(entry("/req/extra").links.dependencies)).toEqual(["/req/base"]);
  expect(uris(entry("/conf/core").links.targets)).toEqual(["/req/base"]);
  expect(uris(entry("/conf/core/all").links.targets)).toEqual([
    "/req/base/light",
    "/req/base/heat",
  ]);
  expect(uris(entry("/req/base/light").links.references)).toEqual(["/model/M/Lamp"]);
  expect(object("/req/base").subject).toBe("Lamp");
  expect(object("/req/base/light").unknownFields).toMatchObject([{ name: "owner" }]);
  expect(object("/conf/core/all")).toMatchObject({
    abstract: true,
    testType: "Basic",
    method: { html: "<p>Look.</p>" },
    purpose: { html: "<p>Be sure.</p>" },
  });
  expect(findings).toEqual([expect.stringMatching(/^test-outside-class a.uml:11:/)]);
  expect(reported.find(({ rule }) => rule === "invalid-identifier").at.line).toBe(11);
  expect(reported.filter(({ rule }) => rule === "derived-identifier")).toHaveLength(1);
});

test("packages that are only marked as classes give no objects", async () => {
  const model = papyrus("M", CONTENT, apply("RequirementsClass", "Core1"));
  expect((await read({ "a.uml": model })).standard.entries).toEqual([]);
});

test("an export names the class that a requirement refers to", async () => {
  const cwd = folderWith({ "a.uml": papyrus("M", CONTENT, APPLIED) });
  await specsite(cwd, ["export", "a.uml", "--keep-going", "--out", "out.yaml"]);
  expect(siteAt(cwd).text("/out.yaml")).toMatch(/reference: Lamp$/m);
});
