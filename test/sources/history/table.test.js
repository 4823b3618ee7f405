import path from "node:path";
import { describe, expect, it } from "vitest";
import { historyRecords } from "../../../plugins/model/history-records.js";
import { gauges } from "../../history/samples.js";
import { CORPUS, read } from "../../support/project.js";

const table = (...rows) =>
  [rows[0], rows[0].replace(/[^|]+/g, "---"), ...rows.slice(1)]
    .map((row) => `| ${row} |\n`)
    .join("");
const OGC = table(
  "Date | Release | Author | Paragraph modified | Description",
  "2024-01-02 | 1.0 | Editor | 2, 3 | First",
);

async function documentWith(more, meta) {
  const project = await read({ "g.md": gauges({ more, meta }) });
  const { clauses } = project.spec.document;
  const outline = clauses.map((clause) => `${clause.number ?? "-"} ${clause.anchor}`);
  return { ...project, clauses, outline, records: historyRecords(project.standard) };
}

describe("a revision table", () => {
  it.each([
    "Date | Release | Editor | Primary clauses modified | Description",
    "**DATE** | Version | Author(s) | Paragraph modified | Description",
    "Date | Version | Contributors | Clauses | Description of changes",
    "Date | Version Doc. | Proposed by | Clauses | Changes made",
  ])("is known by the headings %s", async (headings) => {
    const { records } = await documentWith(
      `## Notes\n\n${table(headings, "2024-01-02 | 1.0 | Editor | 2,3 | First")}`,
    );
    expect(records).toMatchObject([
      {
        date: "2024-01-02",
        release: "1.0",
        contributors: [{ name: "Editor" }],
        changes: [{ location: "2,3", description: "First" }],
      },
    ]);
  });

  it("needs no description under a heading that names it", async () => {
    const { records } = await documentWith(
      `## Revision history\n\n${table("Date | Release | Approved by", "2024-01 | 1.0 | Council")}`,
    );
    expect(records).toMatchObject([{ date: "2024-01", release: "1.0" }]);
    expect(JSON.stringify(records)).toContain("Council");
  });

  it("may have its columns in any order, no location, and columns of its own", async () => {
    const { records } = await documentWith(
      `## Notes\n\n${table("Version | Description | Ticket | Author | Date | Comment", "1.0 | First | T-9 | Editor | 2024-01 | DK001")}`,
    );
    expect(records[0].changes).toEqual([
      {
        location: null,
        description: "First",
        comments: ["DK001"],
        classification: [{ tag: "Ticket", value: "T-9" }],
      },
    ]);
  });

  it("may be NIST's table of errata", async () => {
    const { records } = await documentWith(
      `## Corrections\n\n${table("Date | Type | Change | Page", "12-15-2020 | Editorial | Fixed | iv")}`,
    );
    expect(records).toMatchObject([
      {
        date: "2020-12-15",
        changes: [{ type: "Editorial", description: "Fixed", location: "page=iv" }],
      },
    ]);
  });

  it("may have cells that span rows and columns", async () => {
    const { records, findings } = await documentWith(`## Notes

<table><tr><th>Date</th><th>Release</th><th>Author</th><th>Description</th></tr>
<tr><td colspan="4">Drafts</td></tr>
<tr><td rowspan="2">2024-01-02</td><td>1</td><td rowspan="2">Editor</td><td>One <table><tr><td>inner</td></tr></table></td></tr>
<tr><td>2</td><td>Two</td></tr></table>`);
    expect(findings).toEqual([]);
    expect(
      records.map((each) => [
        each.date,
        each.release,
        each.contributors.length,
        each.changes[0].description,
      ]),
    ).toEqual([
      [null, null, 0, "Drafts"],
      ["2024-01-02", "1", 1, "One inner"],
      ["2024-01-02", "2", 1, "Two"],
    ]);
  });

  it("is not any table with a date, nor one in an example", async () => {
    const events = table("Date | Version | Description", "2024-01-02 | 1 | A flood");
    const { records, clauses } = await documentWith(
      `## Data\n\n${events}\n::: example\n${OGC}:::\n`,
    );
    expect(records).toEqual([]);
    expect(clauses.at(-1).body.html.match(/<table/g)).toHaveLength(2);
  });

  it("is reported if its clause promises a history and its headings are unknown", async () => {
    const { spec } = await documentWith(
      `## Revision history\n\n${table("When | What", "2024 | First")}`,
    );
    expect(spec.findings).toMatchObject([
      { rule: "history", message: expect.stringContaining("When, What") },
    ]);
  });

  it("reports each doubtful date on its own line", async () => {
    const rows = [
      "04/02/2012 | 1 | Editor | One",
      "2012-05-01 | 1 | Editor | Not 04/02/2012",
      "04/02/2012 | 1 | Editor | Two",
    ];
    const more = `## Notes\n\n${table("Date | Release | Author | Description", ...rows)}`;
    const line = gauges({ more }).split("\n").indexOf(`| ${rows[0]} |`) + 1;
    expect((await documentWith(more)).findings).toEqual([
      `history g.md:${line}:3`,
      `history g.md:${line + 2}:3`,
    ]);
  });

  it("is joined with the entries of YAML, each once", async () => {
    const meta =
      "history:\n- {date: 2024-01-02, release: 1.0, description: First}\n- {date: 2023-05, description: Draft}";
    const { records } = await documentWith(`## Notes\n\n${OGC}`, meta);
    expect(records.map(({ date }) => date)).toEqual(["2023-05", "2024-01-02"]);
  });
});

describe("the clause of a revision table", () => {
  it("becomes the last annex before the bibliography, with its prose", async () => {
    const { outline, clauses } = await documentWith(
      `## Revision history {.annex}\n\nBefore.\n\n${OGC}\nAfter.\n\n## Glossary {.annex}\n\nWords.\n\n## Bibliography\n\nBooks.\n`,
    );
    expect(outline.slice(3)).toEqual(["A glossary", "B revision-history", "- bibliography"]);
    expect(clauses[4].body.html).toMatch(
      /^<p>Before.*\s*<div data-generated="history"><\/div>\s*<p>After/,
    );
  });

  it("stays where it is if it is about something else", async () => {
    const { outline, clauses, records } = await documentWith(
      `## Notes\n\nOther matters.\n\n${OGC}\n## Last\n\nEnd.\n`,
    );
    expect(outline.slice(3)).toEqual(["4 notes", "5 last"]);
    expect(clauses[3].body.html).not.toContain("<table");
    expect(records).toHaveLength(1);
  });

  it("gives way to a placeholder, which takes its anchor", async () => {
    const { outline, standard } = await documentWith(
      `## Here\n\n::: generated history\n:::\n\n## Old\n\n${OGC}`,
    );
    expect(outline.slice(3)).toEqual(["4 here"]);
    expect(standard.anchors.get("old").clause.anchor).toBe("here");
  });
});

it.skipIf(!CORPUS)("reads all 268 rows of OGC API - Processes", { timeout: 120_000 }, async () => {
  const { spec } = await read(path.join(CORPUS, "ogcapi-processes"), { sources: ["18-062.adoc"] });
  expect(spec.history).toHaveLength(268);
  expect(spec.history.filter(({ date }) => !/^\d{4}-\d\d-\d\d$/.test(date))).toEqual([]);
  expect(new Set(spec.history.map(({ at }) => at.line)).size).toBe(268);
});
