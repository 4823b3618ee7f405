import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

/** The folder that this package is installed in. */
export const PACKAGE_FOLDER = fileURLToPath(new URL("../../", import.meta.url));

export function ownPackage(): { name: string; version: string; files: string[] } {
  return JSON.parse(readFileSync(`${PACKAGE_FOLDER}package.json`, "utf8"));
}
