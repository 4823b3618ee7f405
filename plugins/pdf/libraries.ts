import { createRequire } from "node:module";
import path from "node:path";
import { SpecsiteError } from "../model/finding.js";

/** The optional peer dependencies. They are large, and only a PDF needs them. */
export interface Libraries {
  playwright: typeof import("playwright-core");
  pdfLib: typeof import("@cantoo/pdf-lib");
}

const NAMES = ["playwright-core", "@cantoo/pdf-lib"];

/** Looks beside Specsite, and then in the project, which a global install does not see. */
export function loadLibraries(cwd: string, own = import.meta.filename): Libraries {
  const loaders = [own, path.join(cwd, "package.json")].map((from) => createRequire(from));
  const found = NAMES.map((name) => loaders.find((load) => isInstalled(name, load)));
  const missing = NAMES.filter((_, index) => !found[index]);
  if (missing.length > 0) {
    throw new SpecsiteError(
      `A PDF needs ${missing.join(" and ")}, which Specsite does not install by itself.\n` +
        `Run: npm install --save-dev ${missing.join(" ")}`,
    );
  }
  const [playwright, pdfLib] = NAMES.map((name, index) => found[index]!(name));
  return { playwright, pdfLib };
}

function isInstalled(name: string, load: NodeJS.Require): boolean {
  try {
    return Boolean(load.resolve(name));
  } catch {
    return false;
  }
}
