import { expect, test } from "vitest";
import { FORMAT_NAMES } from "../../plugins/exports/formats.js";
import { exported } from "../exports/round-trip.js";
import { folderWith, specsite } from "../support/project.js";

const BASE = ["--base", "https://example.org/spec/sail"];

const sails = (label = "EX 4:2020") => `= Sails

== Cloth

[requirements_class]
====
[%metadata]
identifier:: /req/cloth
inherit:: https://other.example/thread/
====

[bibliography]
== Bibliography

* [[[weave,${label}]]], Weaving
* [[[seams]]] Seams
* [[[hems,3]]], Hems
`;

async function diff(cwd, other) {
  const { stdout } = await specsite(cwd, ["diff", "sails.adoc", other, ...BASE, "--format=json"]);
  return JSON.parse(stdout);
}

test.each(FORMAT_NAMES)("a standard does not differ from its export to %s", async (format) => {
  const cwd = folderWith({ "sails.adoc": sails() });
  const { changed, clauses } = await diff(
    cwd,
    (await exported(cwd, "sails.adoc", format, ...BASE)).file,
  );
  expect(changed).toEqual([]);
  const holdsDocument = ["markdown", "xml"].includes(format);
  expect(clauses.map(({ status }) => status)).toEqual(holdsDocument ? [] : ["removed", "removed"]);
});

test("a new edition in the label of a reference is a change", async () => {
  const cwd = folderWith({ "sails.adoc": sails(), "next.adoc": sails("EX 4:2026") });
  const { clauses } = await diff(cwd, "next.adoc");
  expect(clauses.map(({ title }) => title)).toEqual(["Bibliography"]);
});
