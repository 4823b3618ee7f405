import { KINDS } from "../../model/kinds.js";
import { refusesVersion } from "../meta-entries.js";
import { mergeMeta } from "../meta.js";
import { emptyContent, type Reader } from "../reader.js";
import { readXml } from "../xml/parse.js";
import { readDocument, readRevision } from "./document.js";
import { readChildren, type Handlers } from "./elements.js";
import { readMetadata } from "./metadata.js";
import { MODEL_NAMESPACE_STEM } from "./names.js";
import { readObject } from "./object.js";

/** Reads the XML that `specsite export` writes. Its namespace has already chosen it. */
export const reader: Reader = {
  select: (candidates) => candidates,

  read(file, context) {
    const { report } = context;
    const content = emptyContent();
    const root = readXml(file, context);
    if (!root) return content;
    if (root.name !== "standard" || !root.namespace.startsWith(MODEL_NAMESPACE_STEM)) {
      const message = `Expected <standard> as the root element, but found <${root.name}>.`;
      report({ rule: "syntax", message, at: root.at });
      return content;
    }
    const version = root.namespace.slice(MODEL_NAMESPACE_STEM.length);
    if (refusesVersion(version, root.at, report)) return content;

    const kinds: Handlers = {};
    for (const kind of KINDS) {
      kinds[kind] = (child) => content.objects.push(readObject(child, kind, context));
    }
    readChildren(root, context, {
      metadata: (child) => (content.meta = mergeMeta(content.meta, readMetadata(child, report))),
      objects: (child) => readChildren(child, context, kinds),
      document: (child) => readDocument(child, content.document, context),
      history: (child) =>
        readChildren(child, context, {
          revision: (each) => content.history.push(readRevision(each, context)),
        }),
    });
    return content;
  },
};
