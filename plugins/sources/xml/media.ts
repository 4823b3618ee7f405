import path from "node:path";
import { element, escapeHtml, openTag } from "../../model/html.js";
import { decodePath } from "../../model/identifiers.js";
import { relativePath } from "../../model/file-names.js";
import type { XmlElement } from "./tree.js";
import type { Writer } from "./writer.js";

const WEB_IMAGES = [".svg", ".png", ".jpg", ".jpeg", ".gif", ".webp"];
const PRINT_IMAGES = [".tif", ".tiff", ".eps", ".pdf", ".emf", ".wmf"];

export const hasScheme = (href: string): boolean => /^(?:[a-z][a-z0-9+.-]*:|\/\/)/i.test(href);

export function isPrintImage(href: string): boolean {
  return PRINT_IMAGES.includes(path.extname(href).toLowerCase());
}

/**
 * The first of `names` that exists beside the file of `from`, or beside the root document, as a path
 * from the folder that `Writer.text` starts from.
 */
export function findFile(names: string[], from: XmlElement, writer: Writer): string | undefined {
  const folders = new Set([path.dirname(from.at.file), writer.folder]);
  for (const folder of folders) {
    const files = names.map((name) => path.join(folder, decodePath(name).replaceAll("\\", "/")));
    const found = files.find((file) => writer.context.files.asset(file));
    // Without the dot, a folder named "req" or "conf" would make it an identifier.
    if (found) return `./${relativePath(writer.folder, found)}`;
  }
  return undefined;
}

/** Publishers name a file by its DOI, and deliver it under the end of that: `pone.0001.g001`. */
function localNames(written: string): string[] {
  if (!hasScheme(written)) return [written];
  if (/^(?:https?:|data:|\/\/)/i.test(written)) return [];
  const last = written.split(/[/:\\]/).at(-1)!;
  return [last, last.replace(/^journal\./, "")];
}

const onTheWeb = (written: string): string =>
  written.replace(/^(?:info:doi\/|doi:)(?=10\.)/i, "https://doi.org/");

/** The `href` or `src` for a file. One that is not found stays as written, and is reported so. */
export function fileAddress(written: string, from: XmlElement, writer: Writer): string {
  return findFile(localNames(written), from, writer) ?? onTheWeb(written);
}

/** Publishers name an image without its ending, or by its master for print: a web format comes first. */
export function image(written: string, alt: string, from: XmlElement, writer: Writer): string {
  if (written === "") {
    writer.warn(from, `A <${from.name}> names no file, so no image is shown.`);
    return alt && element("span", { class: "missing-file" }, escapeHtml(alt));
  }
  if (written.startsWith("data:") && !/^data:image\/(?:png|jpeg|gif|webp);base64,/i.test(written)) {
    writer.warn(from, "An embedded image must be PNG, JPEG, GIF or WebP.", "Move it to a file.");
    return element("span", { class: "missing-file" }, escapeHtml(alt));
  }
  const names = localNames(written).flatMap((name) => {
    const stem = isPrintImage(name) ? name.slice(0, -path.extname(name).length) : name;
    const ending = (each: string): string => stem + each;
    return [...WEB_IMAGES.map(ending), name, ...PRINT_IMAGES.map(ending)];
  });
  const found = findFile(names, from, writer);
  if (found && isPrintImage(found))
    return writer.link(found, escapeHtml(alt || path.basename(found)), from);
  return openTag("img", { src: writer.located(found ?? onTheWeb(written), from), alt });
}
