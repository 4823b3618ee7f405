import path from "node:path";

/** macOS may list "é" as two characters and opens either form. Git and authors write one. */
export function composed(name: string): string {
  return process.platform === "darwin" ? name.normalize("NFC") : name;
}

/** A path as it is shown and published: relative, with forward slashes. */
export function relativePath(folder: string, file: string): string {
  return path.relative(composed(folder), composed(file)).split(path.sep).join("/");
}

export function isInside(folder: string, file: string): boolean {
  // This is asked of every file, and `path.relative` is slow.
  if (path.isAbsolute(folder) && file.startsWith(folder + path.sep) && !file.includes(".."))
    return true;
  const relative = path.relative(folder, file);
  return relative !== ".." && !relative.startsWith(`..${path.sep}`) && !path.isAbsolute(relative);
}

/** A path of files as one in a URL. */
export function encodeSegments(file: string): string {
  return file.split("/").map(encodeURIComponent).join("/");
}

/** Each `*` of the pattern stands for any text. */
export function matchesGlob(pattern: string, name: string): boolean {
  const [first = "", ...pieces] = pattern.split("*");
  const last = pieces.pop();
  if (last === undefined) return name === first;
  let from = name.startsWith(first) ? first.length : Infinity;
  for (const piece of pieces)
    from = name.includes(piece, from) ? name.indexOf(piece, from) + piece.length : Infinity;
  return name.endsWith(last) && from <= name.length - last.length;
}
