import { load } from "cheerio";
import { allClauses } from "../../../plugins/model/document.js";
import { read } from "../../support/project.js";

export const prose = (text) => `(*|\n${text}\n|*)\n`;

/** Reads the first of some files, and gives the text of all its clauses. */
export async function readLiterate(files) {
  if (typeof files === "string") files = { "a.v": files };
  const result = await read(files, {
    sources: Object.keys(files)[0],
    base: "https://example.org/a",
  });
  const clauses = allClauses(result.spec.document.clauses);
  const html = clauses.map(({ body }) => body.html).join("");
  const $ = load(html);
  const code = $("pre")
    .toArray()
    .map((each) => $(each).text());
  const places = result.reported.map(({ rule, at }) => `${rule} ${at.line}:${at.column}`);
  return { ...result, clauses, $, code, places, html: html.replaceAll("\n", "") };
}
