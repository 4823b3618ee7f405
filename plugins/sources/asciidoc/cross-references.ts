import { decodeHTML } from "entities/decode";
import { element, escapeHtml } from "../../model/html.js";
import { isAbsolute } from "../../model/identifiers.js";
import { undisguise } from "./anchor-names.js";
import type { Conversion } from "./conversion.js";
import type { Labels } from "./labels.js";

const STYLES = new Map(
  Object.entries({
    id: "id",
    modspec: "modspec",
    basic: "title",
    full: "full",
  }),
);
const FLAG = /^(?:style=([\w-]+)|droploc|capital|lowercase|fn|callout|label=[^%]*)%\s*/;
const CONNECTIVE = /^(and|or|from|to)!/;
const LOCALITY = new RegExp(
  "^(?:(and|or|from|to)!)?(?:(whole)\\b|(?:locality:([^\\s=]+)|" +
    "(section|clause|part|paragraph|chapter|page|line|table|annex|figure|example|note|formula|" +
    'list|time|anchor|volume|issue|appendix))\\s*=\\s*(?:"([^"]*)"|([^,;]*)))\\s*([,;]?)\\s*',
  "i",
);

const joiner = (connective: string | undefined, words: Labels, otherwise: string): string =>
  connective && connective !== "from" ? ` ${words[connective as "and"]} ` : otherwise;

/** Takes `clause=5.1,table=2` from the start of a link's text. */
function readLocalities(text: string, words: Labels): { locality: string; rest: string } {
  let [locality, rest, separator] = ["", text, ""];
  for (let match; (match = LOCALITY.exec(rest)); rest = rest.slice(match[0].length)) {
    const [, connective, whole, custom, known, quoted, plain, after] = match;
    const name = (whole ?? known)?.toLowerCase();
    const label =
      custom ?? words[name as keyof Labels] ?? name!.replace(/^./, (c) => c.toUpperCase());
    const value = (quoted ?? plain ?? "").trim();
    if (name !== "anchor") {
      locality += (locality && joiner(connective, words, separator)) + `${label} ${value}`.trim();
    }
    separator = `${after || ","} `;
  }
  return { locality, rest };
}

/** The links of `<<targets,text>>` or `xref:targets[text]`. Both parameters are HTML. */
export function crossReference(targets: string, text: string, conversion: Conversion): string {
  const { words } = conversion;
  let style: string | undefined;
  let flagless = text.trim();
  for (let flag; (flag = FLAG.exec(flagless)); flagless = flagless.slice(flag[0].length)) {
    style = STYLES.get(flag[1] ?? "") ?? (flag[1] ? "" : style);
  }
  const { locality, rest } = readLocalities(flagless, words);
  const shown = rest.replace(/^text=/, "").replace(/^"([^"]*)"$/, "$1");

  const written = decodeHTML(targets).trim();
  const list = isAbsolute(written) ? [written] : written.split(/\s*;\s*/).filter(Boolean);
  // Links do not nest, so ours ends where one in its text starts.
  const [, own = "", others = ""] = /^(.*?)((?:,? *<a .*)?)$/s.exec(shown) ?? [];
  const links = list.map((each, index) => {
    const { href, label, isSection } = destinationOf(each.replace(CONNECTIVE, ""), conversion);
    const content = (index === 0 && own) || (style === undefined && !locality ? label : "");
    const byTitle = isSection && !conversion.isMetanorma && !conversion.root.attributes.xrefstyle;
    const attributes = {
      href,
      "data-style": content ? undefined : (style ?? (byTitle ? "title" : "")) || undefined,
      "data-locality": (!content && decodeHTML(locality)) || undefined,
    };
    const last = index === list.length - 1 ? ` ${words.and} ` : ", ";
    const before = index === 0 ? "" : joiner(CONNECTIVE.exec(each)?.[1], words, last);
    return before + (href ? element("a", attributes, content) : content || escapeHtml(each));
  });
  return links.join("") + (own || !others ? others : `, ${others}`);
}

interface Destination {
  /** Absent for a whole file, which has no place of its own in the site. */
  href?: string;
  /** The text that the author gave the target for links to show, as HTML. */
  label: string;
  isSection?: boolean;
}

function destinationOf(written: string, conversion: Conversion): Destination {
  if (isAbsolute(written) || written.startsWith("/")) return { href: written, label: "" };
  const name = written.replace(/^(?:[^#]*\.a(?:scii)?doc(?:#|$)|#)/, "");
  if (name === "") return { label: "" };
  const { root } = conversion;
  const known = (id: string): boolean => Object.hasOwn(root.catalog.refs, id);
  const titled = !known(name) && /[ \p{Lu}]/u.test(name) && root.resolveId(escapeHtml(name));
  const id = typeof titled === "string" ? titled : name;
  const node = known(id) ? root.catalog.refs[id] : undefined;
  const isSection = node?.context === "section";
  const label = id === name ? (isSection && node.attributes.reftext) || "" : name;
  conversion.cited.add(id);
  const anchor = (node && conversion.terms.anchorFor(node)) ?? undisguise(id);
  return { href: `#${anchor}`, label: escapeHtml(label), isSection };
}
