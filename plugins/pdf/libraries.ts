import { SpecsiteError } from "../model/finding.js";
import { loaderOf } from "../sources/optional-packages.js";

/** The optional peer dependencies. They are large, and only a PDF needs them. */
export interface Libraries {
  playwright: typeof import("playwright-core");
  pdfLib: typeof import("@cantoo/pdf-lib");
}

const NAMES = ["playwright-core", "@cantoo/pdf-lib"];

export function loadLibraries(cwd: string, own?: string): Libraries {
  const found = NAMES.map((name) => loaderOf(name, cwd, own));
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
