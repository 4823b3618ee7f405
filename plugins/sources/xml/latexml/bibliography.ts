import { joined, tight } from "../blocks.js";
import { formatWork, type Group, type Work } from "../citation.js";
import { bibliographyItem } from "../entries.js";
import { childOf, childrenOf, type XmlElement } from "../tree.js";
import { citationPart } from "./links.js";
import { tagWords, type LatexmlRule, type LatexmlWriter } from "./survey.js";

/** A `bibitem` is as the author typed it; a `bibentry` has the fields of BibTeX. */
export const bibliographyEntry: LatexmlRule = (source, writer) => {
  const name = citationPart(source, "refnum", writer);
  const label = tagWords(source) || (/\s/.test(name) ? name : `[${name}]`);
  const html =
    source.name === "bibentry"
      ? formatWork(workIn(source, writer), writer.context.options.citationStyle)
      : tight(writer.blocks(source, "tags", "tag", "bibtag"));
  return bibliographyItem(source, { label, shown: label, html }, writer);
};

function workIn(source: XmlElement, writer: LatexmlWriter): Work {
  const host = childrenOf(source, "bib-related").find(
    ({ attributes }) => attributes.role === "host",
  );
  const left = new Set(
    [...childrenOf(source), ...childrenOf(host)].filter((each) => each !== host),
  );
  const takeElement = (each: XmlElement | undefined): string =>
    each && left.delete(each) ? writer.line(each) : "";
  const take = (name: string, role?: RegExp): string =>
    takeElement(
      [...left].find(
        (each) => each.name === name && (role?.test(each.attributes.role ?? "") ?? true),
      ),
    );

  const groups = new Map<string, Group>();
  for (const name of [...left].filter((each) => each.name === "bib-name" && left.delete(each))) {
    const role = /^[a-z]+$/.exec(name.attributes.role ?? "")?.[0] ?? "author";
    if (!groups.has(role))
      groups.set(role, { role: role === "author" ? undefined : role, people: [] });
    const [family, given, suffix] = ["surname", "givenname", "lineage"].map((part) =>
      writer.line(childOf(name, part)),
    );
    if (family === "others") groups.get(role)!.andOthers = true;
    else groups.get(role)!.people.push({ family: family || writer.line(name), given, suffix });
  }
  const title = joined(
    [takeElement(childOf(source, "bib-title")), takeElement(childOf(source, "bib-subtitle"))],
    ": ",
  );
  return {
    groups: [...groups.values()],
    inBook: source.attributes.type !== "article",
    title: host ? title : undefined,
    source: host ? take("bib-title") : title,
    year: take("bib-date"),
    edition: take("bib-edition"),
    volume: take("bib-part", /volume/),
    issue: take("bib-part", /issue|number/),
    pages: take("bib-part", /pages/),
    place: take("bib-place"),
    publisher: take("bib-publisher"),
    rest: [...left].map((each) => writer.node(each).trim()),
  };
}
