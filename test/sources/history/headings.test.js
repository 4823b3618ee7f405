import { expect, test } from "vitest";
import { historyRecords } from "../../../plugins/model/history-records.js";
import { read } from "../../support/project.js";

const HISTORY = `= Gauges

== Scope

See <<second>>.

[revisions]
== Changes

[[second]]
=== 2024-03-01; 1.1; First Editor (editor), Second Author (author)

Clause 5:: Added tides.
Annex A:: Added a test.

=== 2023-01; 1.0

First edition.
`;

test("headed entries are the history, and keep their anchors", async () => {
  const { standard, spec, reported } = await read(
    { "g.adoc": HISTORY },
    { base: "https://example.org/g" },
  );
  expect(historyRecords(standard)).toMatchObject([
    {
      date: "2024-03-01",
      release: "1.1",
      contributors: [
        { name: "First Editor", role: "editor" },
        { name: "Second Author", role: "author" },
      ],
      changes: [
        { location: "Clause 5", description: "Added tides." },
        { location: "Annex A", description: "Added a test." },
      ],
    },
    { date: "2023-01", release: "1.0", changes: [{ description: "First edition." }] },
  ]);
  expect(spec.document.clauses.at(-1)).toMatchObject({ role: "annex", clauses: [] });
  expect(reported.filter(({ rule }) => rule === "broken-link")).toEqual([]);
});

test("a clause that also holds other clauses stays as it is", async () => {
  const { spec } = await read({ "g.adoc": `${HISTORY}\n=== Plans\n\nMore.\n` });
  expect([spec.history, spec.document.clauses.at(-1).clauses.length]).toEqual([[], 3]);
});
