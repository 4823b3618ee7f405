import { EXPORT_FORMATS } from "../exports/formats.js";
import { matchesGlob } from "../model/file-names.js";
import { previewOf } from "../site/host.js";
import { mediaPath } from "../site/media.js";
import type { Site, SiteFile } from "../site/site.js";
import { sharedFile } from "./shared-file.js";
import { encodePath } from "./urls.js";

type Rule = [pattern: string, headers: Record<string, string>];

function dataRule(pattern: string, type: string): Rule {
  const charset = type.startsWith("text/") ? "; charset=utf-8" : "";
  return [pattern, { "Content-Type": type + charset, "Access-Control-Allow-Origin": "*" }];
}

/** The rules name kinds of file and no object, so they are few and hold in any letter case. */
function rulesOf(site: Site): Rule[] {
  const { jsonld, turtle } = EXPORT_FORMATS;
  const anyFolder = site.register.standards.some(({ path }) => path === "/") ? "/*" : "/*/";
  const downloads = [
    ...Object.values(EXPORT_FORMATS),
    { ending: ".xsd", mediaType: "application/xml" },
  ];
  const rules: Rule[] = [
    dataRule("/specsite.json", "application/json"),
    dataRule(`${anyFolder}index.json`, "application/json"),
    ...(site.options.edgeFunction ? [jsonld, turtle] : []).map(({ ending, mediaType }) =>
      dataRule(`${anyFolder}index${ending}`, mediaType),
    ),
    ...downloads.map(({ ending, mediaType }) =>
      dataRule(`${anyFolder}downloads/*${ending}`, mediaType),
    ),
    // Opened by itself, an author's drawing could otherwise run a script as this site.
    [mediaPath("*.svg"), { "Content-Security-Policy": "sandbox" }],
  ];
  if (previewOf(site.options)) rules.push(["/*", { "X-Robots-Tag": "noindex" }]);
  return rules;
}

/** Netlify joins two values of one header, so we leave out what the user sets for the same files. */
export function headersFile(site: Site): SiteFile {
  return sharedFile(site, "_headers", (users) => {
    const given = headersIn(users);
    return rulesOf(site).flatMap(([path, headers]) => {
      const pattern = encodePath(site.pathPrefix) + path;
      const isUsers = (name: string): boolean =>
        name !== "Content-Security-Policy" &&
        given.some(
          (each) => each.name === name.toLowerCase() && matchesGlob(each.pattern, pattern),
        );
      const lines = Object.entries(headers).flatMap(([name, value]) =>
        isUsers(name) ? [] : `  ${name}: ${value}`,
      );
      return lines.length > 0 ? [pattern, ...lines] : [];
    });
  });
}

function headersIn(text: string): { pattern: string; name: string }[] {
  let pattern = "";
  return text.split("\n").flatMap((written) => {
    const line = written.trim();
    if (line.startsWith("/")) pattern = line;
    const name = /^[\w-]+(?=\s*:)/.exec(line)?.[0];
    return name ? { pattern, name: name.toLowerCase() } : [];
  });
}
