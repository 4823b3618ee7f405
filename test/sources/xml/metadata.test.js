import { describe, expect, test } from "vitest";
import { isDraft } from "../../../plugins/model/spec.js";
import { plainText } from "../../../plugins/model/text.js";
import { build } from "../../support/project.js";
import { article, readXml, standard } from "./samples.js";

const metaOf = async (meta) => (await readXml(standard("", { meta }))).meta;
const named = (reference, more = "") =>
  `<std-ref type="dated">${reference}:2024</std-ref><std-ref type="undated">${reference}</std-ref>${more}`;

describe("a standard", () => {
  test("has the identity that its metadata gives", async () => {
    const meta = await metaOf(`
      <title-wrap xml:lang="en"><full>Buoys</full></title-wrap>
      <title-wrap xml:lang="fr"><intro>Marine</intro><main>Bouées</main>
        <compl-title-wrap><label>Partie 1:</label><compl>Formes</compl></compl-title-wrap></title-wrap>
      <std-ident><originator>XSO</originator><edition>2</edition></std-ident>
      <content-language>fr</content-language>
      ${named("XS 7", '<std-ref type="short">X7</std-ref><doc-ref>XS 7:2024(F)</doc-ref>')}
      <release-date>2024-03-01</release-date><meta-date type="withdrawal">2029-03</meta-date>
      <pub-date><string-date>Spring 2024</string-date></pub-date>
      <std-xref type="supersedes"><std-ref type="undated">XS 6</std-ref><std-ref type="dated">XS 6:2001</std-ref></std-xref>
      <std-xref type="revision-of"><std-ref>XS 7:2019</std-ref></std-xref>
      <contrib-group><contrib contrib-type="editor"><collab>Buoy Committee</collab></contrib></contrib-group>
      <permissions><copyright-year>2024</copyright-year><copyright-holder>XSO</copyright-holder></permissions>`);
    expect(meta).toMatchObject({
      title: "Marine — Bouées — Partie 1: Formes",
      language: "fr",
      reference: "XS 7:2024(F)",
      otherReferences: ["XS 7:2024", "XS 7", "X7"],
      edition: "2",
      publishers: ["XSO"],
      contributors: [{ name: "Buoy Committee", role: "editor" }],
      copyright: "© 2024 XSO",
      dates: [
        { type: "released", value: "2024-03-01" },
        { type: "withdrawal", value: "2029-03" },
        { type: "published", value: "Spring 2024" },
      ],
      relations: [
        { type: "supersedes", target: "XS 6:2001" },
        { type: "revision_of", target: "XS 7:2019" },
      ],
    });
  });

  test.each([
    ["IS", false],
    ["TS", false],
    ["DIS", true],
    ["DTS", true],
    ["prEN", true],
  ])("at the stage %s is a draft: %s", async (stage, draft) => {
    expect(isDraft(await metaOf(`<release-version>${stage}</release-version>`))).toBe(draft);
  });

  test("has subjects with their code and vocabulary", async () => {
    const { subjects } = await metaOf(`<ics>47.020<ics-desc>Ships</ics-desc></ics>
      <subj-group vocab="UNSPSC" subj-group-type="class"><compound-subject>
        <compound-subject-part content-type="code">25</compound-subject-part>
        <compound-subject-part content-type="value">Vessels</compound-subject-part></compound-subject>
        <subj-group><subject>Floats</subject></subj-group></subj-group>`);
    expect(subjects).toEqual([
      { term: "Ships", code: "47.020", vocabulary: "ICS" },
      { term: "Vessels", code: "25", vocabulary: "UNSPSC" },
      { term: "Floats", vocabulary: "UNSPSC" },
    ]);
  });

  test("is named by the national block before the regional and international ones", async () => {
    const { meta, html } = await readXml(`<standard><front>
      <iso-meta><title-wrap><main>Buoys</main></title-wrap>${named("XS 7")}</iso-meta>
      <reg-meta>${named("RS XS 7")}</reg-meta><nat-meta>${named("NS RS XS 7")}</nat-meta></front></standard>`);
    expect(meta).toMatchObject({
      title: "Buoys",
      reference: "NS RS XS 7:2024",
      otherReferences: ["NS RS XS 7"],
      relations: [{ type: "adopted_from", target: "RS XS 7:2024" }],
    });
    expect(html).toContain(">XS 7:2024<");
  });

  test("keeps the text of every layer of nested adoptions", async () => {
    const adoption = (name, inner) =>
      `<adoption><adoption-front><std-meta>${named(name)}</std-meta><sec><title>${name} foreword</title></sec></adoption-front>
      ${inner}<back><app><label>Annex ${name}</label><title>Extras</title></app></back></adoption>`;
    const original = standard("<sec><label>1</label><title>Scope</title></sec>", {
      meta: named("XS"),
    });
    const { meta, headings } = await readXml(adoption("NA", adoption("ZA", original)));
    expect(meta.reference).toBe("NA:2024");
    expect(headings).toEqual([
      "- About this document",
      "- NA foreword",
      "- Adopted standard: ZA:2024",
      "- ZA foreword",
      "- Adopted standard: XS:2024",
      "1 Scope",
      "Annex ZA Extras",
      "Annex NA Extras",
    ]);
  });

  test("has the history of every block in its revision annex", async () => {
    const history =
      '<pub-history><event><event-desc>Keel added</event-desc><date iso-8601-date="2022-04-01"/></event></pub-history>';
    const xml = `<standard><front><std-doc-meta/><std-meta>${history}</std-meta></front><body><p>Text</p></body></standard>`;
    const site = await build({ "s.xml": xml });
    expect(site.page("/s/history/")("main").text()).toMatch(/2022-04-01[^]*Keel added/);
    expect(
      site
        .page("/s/document/")("main")
        .text()
        .match(/Keel added/g),
    ).toHaveLength(1);
  });

  test("links a relation to a standard on the same site", async () => {
    const site = await build({
      "old.xml": standard("", { meta: named("XS 6", "<doc-ref>XS 6:2024(E)</doc-ref>") }),
      "new.xml": standard("", {
        meta: named("XS 7", '<std-xref type="amends"><std-ref>XS 6:2024</std-ref></std-xref>'),
      }),
    });
    expect(site.page("/new/")('main a[href="/old/"]').text()).toContain("XS 6:2024");
  });

  test("does not describe itself with text that is withheld", async () => {
    const xml = standard('<sec sec-type="scope"><p>Covers buoys.</p></sec>');
    expect((await readXml(xml)).meta.description).toBe("Covers buoys.");
    expect(
      (await readXml(xml, { "_meta.yaml": "hide_fields: [document]" })).meta.description,
    ).toBeUndefined();
  });
});

describe("an article", () => {
  test.each(["article-version", "content-version"])(
    "has its %s with the alternatives",
    async (name) => {
      const meta = `<${name}-alternatives><${name} ${name}-type="number">1.2</${name}>
      <${name} ${name}-type="publication-state">preprint</${name}></${name}-alternatives>`;
      expect((await readXml(article("", { meta }))).meta).toMatchObject({
        edition: "1.2",
        status: "Draft (preprint)",
      });
    },
  );

  test("has a history of its dates and events", async () => {
    const meta = `<history><date date-type="accepted"><day>3</day><month>Feb</month><year>2021</year></date></history>
      <pub-history><event><event-desc>First <italic>draft</italic></event-desc>
        <article-version>0.1</article-version><date iso-8601-date="20200105"/></event></pub-history>`;
    const { history } = (await readXml(article("", { meta }))).spec;
    expect(
      history.map(({ date, release, changes }) => [
        date,
        release,
        plainText(changes[0].description),
      ]),
    ).toEqual([
      ["2020-01-05", "0.1", "First draft"],
      ["2021-02-03", undefined, "Accepted"],
    ]);
  });

  test("shows the front matter that the metadata has no field for", async () => {
    const meta = `<article-id pub-id-type="doi">10.5555/1</article-id>
      <title-group><article-title>Tides<fn><p>Invited.</p></fn></article-title></title-group>
      <contrib-group><contrib><collab>Tide Office</collab><xref ref-type="aff" rid="a"/></contrib>
        <aff id="a"><label>1</label><institution>Harbour Board</institution><country>Nowhere</country></aff></contrib-group>
      <permissions><license xlink:href="https://example.org/licence"/></permissions>
      <custom-meta-group><custom-meta><meta-name>Track</meta-name><meta-value>Fast</meta-value></custom-meta></custom-meta-group>`;
    const { meta: read, texts, links, spec, problems } = await readXml(article("", { meta }));
    expect(read.title).toBe("Tides");
    expect(texts("dt")).toEqual(["Contributors", "Identifiers", "Copyright", "Track"]);
    expect(texts("#a")).toEqual(["1 Harbour Board, Nowhere"]);
    expect(links()).toEqual([
      "1 → #a",
      "10.5555/1 → https://doi.org/10.5555/1",
      "https://example.org/licence → https://example.org/licence",
    ]);
    expect(spec.document.footnotes.map(({ text }) => plainText(text))).toEqual(["Invited."]);
    expect(problems).toEqual([]);
  });
});
