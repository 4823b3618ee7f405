import { escapeHtml } from "../model/html.js";
import { objectRecord } from "../model/records.js";
import type { Entry, Standard } from "../model/register.js";
import { memoise } from "../rendering/memoise.js";
import { perStandard } from "../site/reads.js";
import type { Feature, Page, Site, SiteFile } from "../site/site.js";
import type { ExportContext } from "./export-context.js";
import { exportContextFor, downloadPath, Downloads, schemaPath } from "./downloads.js";
import { EXPORT_FORMATS, FORMAT_NAMES, type FormatName } from "./formats.js";
import { nodeDocument } from "./rdf/json-ld.js";
import type { RdfNode } from "./rdf/node.js";
import { objectNode, standardNode } from "./rdf/nodes.js";

const RDF_FORMATS = ["jsonld", "turtle"] as const;

/** Publishes each standard's downloads, and each object's data in and beside its page. */
export const contribute: Feature = (site) => {
  const exportingOf = memoise((standard: Standard) => exportContextFor(site, standard));
  const contextOf = ({ standard }: Entry): ExportContext => exportingOf(standard);

  const head = ({ entry, standard, path, redirect }: Page): string | undefined => {
    if (redirect) return undefined;
    if (entry?.sort === "object" && entry.path === path) {
      const more = site.options.edgeFunction ? RDF_FORMATS : [];
      const links = more.map((name) => alternate(site, pageFile(path, name), name));
      return dataLinks(site, path, links, objectNode(contextOf(entry), entry));
    }
    if (standard?.path !== path) return undefined;
    const links = RDF_FORMATS.map((name) => alternate(site, downloadPath(standard, name), name));
    return dataLinks(site, path, links, standardNode(exportingOf(standard)).node);
  };
  const core = (standard: Standard): string => {
    const links = [
      ...FORMAT_NAMES.map((name) => ({
        ...EXPORT_FORMATS[name],
        href: site.href(downloadPath(standard, name)),
      })),
      { title: "XSD", mediaType: "application/xml", href: site.href(schemaPath(standard)) },
    ];
    return site.template("exports/downloads", { links }, standard);
  };
  const downloads = new Downloads(site);
  const files = perStandard(site, (_, standard) => [
    ...downloads.files(standard),
    ...standard.entries.flatMap((entry) => objectFiles(site, entry, contextOf(entry))),
    ...(site.options.edgeFunction ? RDF_FORMATS : []).map((name) => ({
      ...downloads.file(standard, name),
      path: pageFile(standard.path, name),
    })),
  ]);
  return { files, slots: { head, core } };
};

function pageFile(path: string, format: FormatName): string {
  return `${path}index${EXPORT_FORMATS[format].ending}`;
}

function objectFiles(site: Site, entry: Entry, exporting: ExportContext): SiteFile[] {
  const { path, standard } = entry;
  if (path === undefined) return [];
  const json = (): string =>
    `${JSON.stringify({ format: 1, ...objectRecord(entry), standard: standard.uri })}\n`;
  const files: SiteFile[] = [{ path: `${path}index.json`, standard, content: json }];
  if (!site.options.edgeFunction) return files;
  const node = (): RdfNode => objectNode(exporting, entry);
  const turtle = async (): Promise<string> => (await import("./rdf/turtle.js")).turtleOf([node()]);
  return [
    ...files,
    { path: pageFile(path, "jsonld"), standard, content: () => `${nodeDocument(node())}\n` },
    { path: pageFile(path, "turtle"), standard, content: turtle },
  ];
}

function alternate(site: Site, path: string, format?: FormatName): string {
  const type = format ? EXPORT_FORMATS[format].mediaType : "application/json";
  return `<link rel="alternate" type="${type}" href="${escapeHtml(site.href(path))}">`;
}

/** The page has the markup already. No "<" is left, so that no text can end the script. */
function dataLinks(site: Site, path: string, links: string[], node: RdfNode): string {
  const json = nodeDocument(withoutMarkup(node), (text) => text.replaceAll("<", "\\u003c"));
  const script = `<script type="application/ld+json">${json}</script>`;
  return `${[alternate(site, `${path}index.json`), ...links].join("\n")}\n${script}`;
}

function withoutMarkup(node: RdfNode): RdfNode {
  node.markup &&= undefined;
  for (const inner of [node.subStatement, node.step]) {
    if (inner) for (const part of [inner].flat()) withoutMarkup(part as RdfNode);
  }
  return node;
}
