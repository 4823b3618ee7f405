import { describe, expect, it } from "vitest";
import { plainText } from "../../../plugins/model/text.js";
import { BASE, block, outline, readBody, targets } from "./support.js";

const table = (...rows) => `[cols="2,6a"]\n|===\n${rows.join("\n")}\n|===\n\n`;

describe("objects in tables", () => {
  it("reads a statement with conditions and parts", async () => {
    const { object, findings } = await readBody(
      "[[units]]\n" +
        table(
          "^|*Requirement {counter:req-id}* |*/req/core/units* ",
          "// Reviewed",
          "^|Condition |It is on.",
          "^|A |It SHALL send:\n\n* a unit",
          "^|[[second]]C |See <<nowhere>>.",
        ),
    );
    const units = object("/req/core/units");
    expect(findings).toEqual([]);
    expect(units).toMatchObject({ anchors: ["units"], at: { line: 10, column: 36 } });
    expect(units.text).toBeUndefined();
    expect(units.conditions.map(plainText)).toEqual(["It is on."]);
    expect(outline(units.parts)).toEqual(["A It SHALL send: a unit", "C See #nowhere."]);
    expect(units.parts[1].anchor).toBe("second");
    expect(units.parts[1].text.links[0].at).toMatchObject({ line: 16, column: 22 });
  });

  it("reads a statement that shares the identifier's cell, and several in one table", async () => {
    const { object, entry } = await readBody(
      table(
        "|*Requirement 7* |/req/a +\n\nIt SHALL count.",
        "|*Recommendation 2: Speed* |/rec/b\n\nIt SHOULD hurry.",
      ),
    );
    expect([entry("/req/a").label, plainText(object("/req/a").text)]).toEqual([
      "Requirement 7",
      "It SHALL count.",
    ]);
    expect(object("/rec/b")).toMatchObject({
      name: "Speed",
      text: { html: "<p>It SHOULD hurry.</p>" },
    });
  });

  it.each([
    "2+|*Requirement 1* +\n/req/a +\nIt SHALL count.",
    "2+a|*Requirement 1:* `/req/a`\n\nIt SHALL count.",
    "2+a|*Requirement 1*\n\n/req/a\n\nIt SHALL count.",
    "|*Requirement 1* {set:cellbgcolor:#CACCCE} |{set:cellbgcolor:#FFFFFF}\n/req/a\n2+|It SHALL count.",
  ])("finds the statement in %j", async (rows) => {
    const { object } = await readBody(table(rows));
    expect([object("/req/a").name, plainText(object("/req/a").text)]).toEqual([
      undefined,
      "It SHALL count.",
    ]);
  });

  it("reads classes and tests", async () => {
    const { object, entry, findings } = await readBody(
      "[[rc]]\n" +
        table(
          "2+|*Requirements Class*",
          `2+|${BASE}/req/core`,
          "|Target type |Gauge",
          "|Dependency |<<rfc1,RFC 1>> (optional)",
          "|*Requirement 1* |/req/core/a +\nIt counts.",
          "|*Requirement 2* |/req/core/b",
        ) +
        table("2+|*Conformance Class*", "2+|/conf/core", "|Requirements class |<<rc,Core>>") +
        "[appendix]\n== Tests\n\n" +
        table(
          "^|*Abstract Test {counter:ats-id}* |*/conf/core/a*",
          "^|Test Purpose |Check it.",
          "^|Requirement |<<a,/req/core/a>> +\n/req/core/b",
          "^|Test Method |. Ask.\n. Compare.",
        ),
    );
    const core = object("/req/core");
    expect(findings).toEqual([]);
    expect(core.subject).toBe("Gauge");
    expect(plainText(core.dependencies[0].text)).toBe("RFC 1 (optional)");
    expect(targets(core.members)).toEqual(["/req/core/a", "/req/core/b"]);
    expect(plainText(entry("/req/core/a").object.text)).toBe("It counts.");
    expect(entry("/req/core").testedBy).toEqual([entry("/conf/core")]);
    expect(entry("/conf/core/a").label).toBe("Abstract test A.1");
    expect(targets(object("/conf/core/a").targets)).toEqual(["#a", "/req/core/b"]);
    expect(object("/conf/core/a").method.html).toMatch(/<ol.*Ask.*Compare/s);
  });

  it("follows attributes that change, in identifiers and anchors", async () => {
    const test = (name) =>
      `:name: ${name}\n=== Conformance Test {counter:test-id}\n[[conf_{name}]]\n` +
      table(
        "|Test id: | /conf/core/{name}",
        "|Requirements: | n/a",
        "|Test purpose: | Check {name}.",
      );
    const { spec, clauses } = await readBody(test("one") + test("two"));
    expect(
      spec.objects.map((each) => [each.identifier, ...each.anchors, plainText(each.purpose)]),
    ).toEqual([
      ["/conf/core/one", "conf_one", "Check one."],
      ["/conf/core/two", "conf_two", "Check two."],
    ]);
    expect(spec.objects[0].targets).toEqual([]);
    expect(clauses.at(-1).title.html).toBe("Conformance Test 2");
  });

  it("reads a table whose title names the kind", async () => {
    const { object } = await readBody(
      `.Requirement 3: Units\n${table("|Identifier |`/req/a`", "|Statement |It SHALL count.")}`,
    );
    expect(object("/req/a")).toMatchObject({ number: "3", name: "Units" });
  });

  it("numbers tables and blocks in one series", async () => {
    const { standard } = await readBody(
      block("requirement", "identifier:: /req/a") +
        table("|Requirement {counter:req-id} |/req/b", "|A |Go."),
    );
    expect(standard.entries.map((entry) => entry.label)).toEqual([
      "Requirement 1",
      "Requirement 2",
    ]);
  });

  it.each([
    ["|Conformance class |URI", "|Core |/conf/core"],
    ["|Requirement |Test", "|A |B"],
    ["|Requirement 1 |/req/a", "|Requirement 2 |/req/b"],
    ["|Requirement |/req/a", "|Requirement |/req/b"],
    ["|URI |https://example.org/gauge", "|Name |Gauge"],
  ])("leaves the table %s as a table", async (...rows) => {
    const { spec, $, findings } = await readBody(table(...rows));
    expect([spec.objects.length, $("td").length, findings.length]).toEqual([0, 4, 0]);
  });

  it("reports a misspelt kind, a missing identifier and an unknown row", async () => {
    const { reported } = await readBody(
      table("|*Requirment {counter:n}* |/req/a", "|A |Go.") +
        table("|*Requirement {counter:n}* |", "|A |It SHALL go.", "|Owner |Editor"),
    );
    expect(reported.map(({ rule, at }) => `${rule} ${at.line}`)).toEqual(
      expect.arrayContaining(["unknown-kind 9", "missing-identifier 15", "unknown-field 17"]),
    );
  });
});
