import { readdirSync, readFileSync, statSync } from "node:fs";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { createTar } from "nanotar";
import { ownPackage, PACKAGE_FOLDER } from "../package.js";

// The same files give the same bytes. A zip file, which Yarn makes of it, knows no year before 1980.
const DATE = Date.UTC(2000, 0);

/** This package as `npm pack` would make it, from the files that are running. */
export function ownTarball(): Uint8Array {
  const listed = ownPackage().files.filter((name) => !name.startsWith("!"));
  const files = ["package.json", "README.md", "LICENSE", ...listed].flatMap(filesAt).map((name) => {
    const data = readFileSync(path.join(PACKAGE_FOLDER, name));
    const mode = data.toString("latin1", 0, 2) === "#!" ? "755" : "644";
    return { name: `package/${name}`, data, attrs: { mode, mtime: DATE } };
  });
  return gzipSync(createTar(files));
}

function filesAt(name: string): string[] {
  const file = path.join(PACKAGE_FOLDER, name);
  if (!statSync(file).isDirectory()) return [name];
  return readdirSync(file)
    .filter((each) => !each.startsWith("."))
    .sort()
    .flatMap((each) => filesAt(`${name}/${each}`));
}
