import { emptyContent, type Reader } from "../reader.js";
import { isMetanorma, selectRoots, tagSetOf } from "./detect.js";
import { loadXml } from "./include.js";
import { readJats } from "./jats/read.js";
import { readLatexml } from "./latexml/read.js";

export const reader: Reader = {
  select: selectRoots,
  read(file, context) {
    const root = loadXml(file, context.files, context.report);
    if (!root) return emptyContent();
    const tagSet = tagSetOf(root);
    if (tagSet) return (tagSet === "jats" ? readJats : readLatexml)(root, context);
    const namespace = root.namespace && ` in the namespace ${root.namespace}`;
    const fault = isMetanorma(root.namespace)
      ? {
          message: "This is Metanorma's output, and not a source.",
          hint: "Build the AsciiDoc that it came from.",
        }
      : {
          message: `The root element <${root.name}>${namespace} is not that of a standard.`,
          hint: "Expected NISO STS (standard, adoption), JATS (article), BITS (book, book-part) or LaTeXML (document).",
        };
    context.report({ rule: "syntax", ...fault, at: root.at });
    return emptyContent();
  },
};
