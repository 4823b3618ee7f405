import { element, escapeHtml, unescapeHtml, holds, parse, print } from "../../model/html.js";
import { isAbsolute } from "../../model/identifiers.js";
import { byNames } from "../../model/lists.js";
import type { Conversion } from "./conversion.js";
import type { Labels } from "./labels.js";
import { citedAs, destinationOf, partOf } from "./link-destinations.js";
import type { Node } from "./tree.js";

const STYLES = byNames({ id: "id", modspec: "modspec", basic: "title", full: "full" });
const FLAG = /^(?:style=([\w-]+)|droploc|capital|lowercase|fn|callout|label=[^%]*)%\s*|^%nosee\s*/;
const CONNECTIVE = /^(and|or|from|to)!/;
const PLACES =
  "section|clause|part|paragraph|chapter|page|line|table|annex|figure|example|note|formula|" +
  "list|time|anchor|volume|issue|appendix";
const LOCALITY = new RegExp(
  `^(?:(and|or|from|to)!)?(?:(whole)\\b|(?:locality:([^\\s=]+)|(${PLACES}))` +
    '\\s*=\\s*(?:"([^"]*)"|([^,;]*)))\\s*([,;]?)\\s*',
  "i",
);
const SPACED_LOCALITY = new RegExp(
  `\\b(${PLACES})\\s+(?=(?:\\d[\\w.-]*|[A-Z](?:\\.\\d+)*)(?:[,;]|$))`,
  "gi",
);

const joiner = (connective: string | undefined, words: Labels, otherwise: string): string =>
  connective && connective !== "from" ? ` ${words[connective as "and"]} ` : otherwise;

interface Localities {
  /** As a reader is shown them. */
  locality: string;
  /** The one that names a place in the cited document: `lids`, `clause=5.1`. */
  place?: string;
  rest: string;
}

/** Takes `clause=5.1,table=2` from the start of a link's text. */
function readLocalities(text: string, words: Labels): Localities {
  let [locality, rest, separator] = ["", text, ""];
  let place: string | undefined;
  for (let match; (match = LOCALITY.exec(rest)); rest = rest.slice(match[0].length)) {
    const [, connective, whole, custom, known, quoted, plain, after] = match;
    const name = (whole ?? known)?.toLowerCase();
    const label =
      custom ?? words[name as keyof Labels] ?? name!.replace(/^./, (c) => c.toUpperCase());
    const value = (quoted ?? plain ?? "").trim();
    if (name === "clause" || name === "annex") place ??= `clause=${value}`;
    if (name === "anchor") place = value;
    else {
      locality += (locality && joiner(connective, words, separator)) + `${label} ${value}`.trim();
    }
    separator = `${after || ","} `;
  }
  return { locality, place, rest };
}

/** Metanorma also takes `clause 5.1` and `clause=3;and!5` for localities, in a citation. */
function readCitation(text: string, words: Labels): Localities {
  let sort = "";
  const spelled = text
    .replace(SPACED_LOCALITY, "$1=")
    .replace(/\b(\w+)=|!(?=\d)/g, (match, name) => {
      sort = name ?? sort;
      return name ? match : `!${sort}=`;
    });
  const read = readLocalities(spelled, words);
  return read.rest === "" ? read : readLocalities(text, words);
}

/** Links do not nest, so ours ends where one in its text starts. */
function splitAtLink(html: string): [before: string, rest: string] {
  if (!holds(html, "a")) return [html, ""];
  const nodes = parse(html);
  const first = nodes.findIndex((node) => holds([node], "a"));
  const before = print(nodes.slice(0, first));
  const own = before.trimEnd().replace(/,$/, "");
  return [own, before.slice(own.length) + print(nodes.slice(first))];
}

/** The links of `<<targets,text>>` or `xref:targets[text]`. Both parameters are HTML. */
export function crossReference(
  targets: string,
  text: string,
  from: Node,
  conversion: Conversion,
): string {
  const { words } = conversion;
  let style: string | undefined;
  let flagless = text.trim();
  for (let flag; (flag = FLAG.exec(flagless)); flagless = flagless.slice(flag[0].length)) {
    style = STYLES.get(flag[1] ?? "") ?? (flag[1] ? "" : style);
  }
  const written = unescapeHtml(targets).trim();
  const isCitation = conversion.isMetanorma && citedAs(written, conversion) !== undefined;
  const { locality, place, rest } = (isCitation ? readCitation : readLocalities)(flagless, words);
  const shown = rest.replace(/^text=/, "").replace(/^"([^"]*)"$/, "$1");

  const list = isAbsolute(written) ? [written] : written.split(/\s*;\s*/).filter(Boolean);
  const [own, others] = splitAtLink(shown);
  const links = list.map((each, index) => {
    const name = each.replace(CONNECTIVE, "");
    const part = partOf(name, place && unescapeHtml(place), locality, conversion);
    const { href, label, usualStyle } = part ?? destinationOf(name, from, conversion);
    const content =
      (index === 0 && own) || (part || (style === undefined && !locality) ? label : "");
    const attributes = {
      href,
      "data-style": content ? undefined : (style ?? usualStyle) || undefined,
      "data-locality": (!content && unescapeHtml(locality)) || undefined,
      "data-optional": href && /\.a(?:scii)?doc$/.test(href) ? "" : undefined,
    };
    const last = index === list.length - 1 ? ` ${words.and} ` : ", ";
    const before = index === 0 ? "" : joiner(CONNECTIVE.exec(each)?.[1], words, last);
    return before + (href ? element("a", attributes, content) : content || escapeHtml(each));
  });
  return links.join("") + (own || !others ? others : `, ${others}`);
}
