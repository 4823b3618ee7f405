import { describe, expect, it } from "vitest";
import { isDraft } from "../../../plugins/model/spec.js";
import { readFile } from "./support.js";

const metaOf = async (...lines) =>
  (await readFile(`= Gauges\n${lines.join("\n")}\n\n== Scope\n`)).spec.meta;

describe("the header", () => {
  it("gives the metadata", async () => {
    const meta = await metaOf(
      ":edition: 1.0",
      ":status: draft",
      ":language: fr",
      ":published-date: yyyy-mm-dd",
      ":issued-date: 2024-02-30",
      ":received-date: 2024-02",
      ":fullname: First Editor",
      "",
      ":givenname_2: Second",
      ":surname_2: Author",
      ":role_2: author",
      ":keywords: tides, R&D",
    );
    expect(meta).toEqual({
      title: "Gauges",
      edition: "1.0",
      status: "draft",
      language: "fr",
      dates: [{ type: "received", value: "2024-02" }],
      contributors: [
        { name: "First Editor", role: "editor" },
        { name: "Second Author", role: "author" },
      ],
      keywords: ["tides", "R&D"],
    });
  });

  it.each([
    [
      ":publisher: ISO;IEC|:docnumber: 99|:partnumber: 2|:copyright-year: 2026",
      "ISO/IEC 99-2:2026",
    ],
    [":mn-document-class: iso|:docnumber: 99|:published-date: 2025-01-02", "ISO 99:2025"],
    [":mn-document-class: ogc|:docnumber: 99-001r2|:copyright-year: 2026", "OGC 99-001r2"],
    [":mn-document-class: iho|:series: S|:docnumber: 99|:copyright-year: 2026", "IHO S-99"],
    [":mn-document-class: iho|:series: S|:docnumber: S-99", "IHO S-99"],
    [":docnumber: 99", "99"],
    [":publisher: ISO|:docnumber: 99|:docidentifier: Guide 7", "Guide 7"],
    [":tc-docnumber: N 12", "N 12"],
    [":docidentifier: Guide 7|:tc-docnumber: N 12", "Guide 7", "N 12"],
  ])("%s is %s", async (lines, reference, second) => {
    const meta = await metaOf(...lines.split("|"));
    expect([meta.reference, meta.secondReference]).toEqual([reference, second]);
  });

  it.each([
    [":doctype: technical-specification|:docstage: 60", "ISO/TS 99:2024", "Published (60.60)"],
    [":docstage: 40|:docsubstage: 20", "ISO/DIS 99:2024", "Enquiry draft (40.20)"],
    [":docstage: 10|:docsubstage: 99", "ISO/AWI 99:2024", "Approved work item (10.99)"],
    [":docstage: 95|:docsubstage: 99", "ISO 99:2024", "Withdrawn (95.99)"],
    [":docstage: ballot", "ISO 99:2024", "ballot"],
    [":doctype: guide", "ISO Guide 99:2024"],
    [":doctype: international-workshop-agreement", "IWA 99:2024"],
    [":publisher: IEC|:doctype: technical-report", "IEC TR 99:2024"],
    [
      ":publisher: ISO;IEC|:doctype: technical-report|:docstage: 30|:iteration: 2",
      "ISO/IEC CD TR 99.2:2024",
      "Committee draft (30.00)",
    ],
    [":doctype: amendment|:amendment-number: 1|:updates: ISO 99:2016", "ISO 99:2016/Amd 1:2024"],
    [
      ":doctype: technical-corrigendum|:corrigendum-number: 2|:docstage: 50",
      "ISO 99/FDCor 2:2024",
      "Final draft (50.00)",
    ],
  ])("at ISO, %s is %s", async (lines, reference, status) => {
    const common = [":mn-document-class: iso", ":docnumber: 99", ":copyright-year: 2024"];
    const meta = await metaOf(...common, ...lines.split("|"));
    expect([meta.reference, meta.status]).toEqual([reference, status]);
    expect(isDraft(meta)).toBe(/docstage: [0-5]0/.test(lines));
  });

  it.each(["", "[title]\n"])("reads a cover of lines, and the title after it %j", async (style) => {
    const { spec } = await readFile(
      ":doctype: book\n\nTide Forum +\nInternal reference number of this OGC® document: OGC 99-002 +\n" +
        "Version: 2.1 +\n_Approval Date: 2024-05-06_ +\n_Previous Version: 2.0_\n\n" +
        `${style}= Gauges =\n\n` +
        "Document stage: Approved\n\n== Scope\n\nVersion: 9\n",
    );
    expect(spec.meta).toEqual({
      title: "Gauges",
      reference: "OGC 99-002",
      edition: "2.1",
      status: "Approved",
      publishers: ["OGC"],
      dates: [{ type: "issued", value: "2024-05-06" }],
    });
  });

  it.each([
    ["|*Identifier* |https://example.org/tg[TG.9_v4.0]", { reference: "TG.9", edition: "4.0" }],
    ["|*Identifier* |https://example.org/tg\n|*Status* |Version 2.2", { edition: "2.2" }],
    ["|Document number: |YY-nnnrx\n|Date |{localdate}\n|Status |Stable", { status: "Stable" }],
  ])("reads a cover of pairs: %j", async (rows, meta) => {
    const { spec } = await readFile(
      `Logo\n\n[discrete]\n= Gauges\n\n|===\n${rows}\n|===\n\n== Scope\n`,
    );
    expect(spec.meta).toEqual({ title: "Gauges", ...meta });
  });

  it("composes a title from its parts", async () => {
    const meta = await metaOf(
      ":title-intro-en: Water",
      ":title-main-en: Gauges",
      ":title-part-en: Tides",
      ":partnumber: 2",
    );
    expect(meta.title).toBe("Water — Gauges — Part 2: Tides");
  });

  it("falls back on an older cover page", async () => {
    const { spec } = await readFile(
      ":name: Gauges\n\n= {name}\n\n|===\n|Publication Date: <yyyy-mm-dd>\n" +
        "|Internal reference number of this OGC(R) document: 99-001\n|Document stage: Draft\n|===\n\n== Scope\n",
    );
    expect(spec.meta).toEqual({
      title: "Gauges",
      reference: "OGC 99-001",
      status: "Draft",
      publishers: ["OGC"],
    });
  });

  it("reports a base that is no URI", async () => {
    const { findings } = await readFile("= T\n:modspec-identifier-base: example.org\n");
    expect(findings).toEqual(["invalid-identifier main.adoc:2:27"]);
  });
});
