import { readFileSync } from "node:fs";
import path from "node:path";
import { REPOSITORY } from "../../support/project.js";

const fixture = (name) => readFileSync(path.join(REPOSITORY, "test/fuzz/fixtures", name), "utf8");

/** One model, as Enterprise Architect writes it in each version. */
export const LAMPS = { "lamp.xmi": fixture("lamp.xmi"), "lamp.xml": fixture("lamp.xmi1.xml") };

export const member = (type, id, inside = "", more = "") =>
  `<packagedElement xmi:type="uml:${type}" xmi:id="${id}" name="${id.replace(/\d+$/, "")}" ${more}>${inside}</packagedElement>\n`;

export const comment = (text) => `<ownedComment><body>${text}</body></ownedComment>`;

/** A file of Papyrus. `applied` has the applications of stereotypes. */
export const papyrus = (name, content, applied = "") =>
  `<xmi:XMI xmlns:xmi="http://www.omg.org/spec/XMI/20131001" xmlns:uml="http://www.eclipse.org/uml2/5.0.0/UML" xmlns:P="https://example.org/profile">
<uml:Model xmi:id="_${name}" name="${name}">
${content}</uml:Model>${applied}</xmi:XMI>`;
