import { load } from "cheerio";
import { allClauses } from "../../../plugins/model/document.js";
import { plainText } from "../../../plugins/model/text.js";
import { read } from "../../support/project.js";

export const BASE = "https://example.org/s";

export const standard = (body, { meta = "", back = "" } = {}) =>
  `<standard xmlns:tbx="urn:iso:std:iso:30042:ed-1"><front><std-meta>${meta}</std-meta></front>
<body>${body}</body><back>${back}</back></standard>`;

export const article = (body, { meta = "", after = "" } = {}) =>
  `<article><front><article-meta>${meta}</article-meta></front>
<body>${body}</body>${after}</article>`;

export const latexml = (content) =>
  `<document xmlns="http://dlmf.nist.gov/LaTeXML">
${content}</document>`;

/** Reads one XML document, with its clauses in order and all their bodies as `$`. */
export async function readXml(xml, files = {}, options = {}) {
  const project = await read(
    { "s.xml": xml, ...files },
    { sources: ["s.xml"], base: BASE, ...options },
  );
  const clauses = allClauses(project.spec.document.clauses);
  const html = clauses.map(({ body }) => body.html).join("");
  const $ = load(html, {}, false);
  return {
    ...project,
    $,
    html: html.replaceAll("\n", ""),
    clauses,
    meta: project.spec.meta,
    headings: clauses.map(({ label, number, title }) =>
      `${label ?? number ?? "-"} ${plainText(title)}`.trim(),
    ),
    texts: (selector) =>
      $(selector)
        .toArray()
        .map((each) => $(each).text().replace(/\s+/g, " ").trim()),
    links: () =>
      $("a")
        .toArray()
        .map((each) => `${$(each).text()} → ${$(each).attr("href")}`),
    problems: project.reported.map(({ rule, at }) => `${rule} ${at.line}`),
  };
}
