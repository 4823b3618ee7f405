import { writeFileSync } from "node:fs";
import path from "node:path";
import { measure, median } from "./measure.js";
import { createProse } from "./prose.js";
import { COMMAND } from "./work.js";

const SIZE = 4 * 2 ** 20;
const [CLASSES, ATTRIBUTES] = [40, 6];

/** Plain XMI 2, which has several times the classes of an export from Enterprise Architect of its size. */
function createModel() {
  const { words, term, below } = createProse(1);
  const notes = (count) => `<ownedComment><body>${words(count)}</body></ownedComment>`;
  let count = 0;
  const property = (name, id, type, more = "") =>
    `<${name} xmi:id="${id}" name="${term()}" type="c${type}" ${more}>${below(5) ? notes(12) : ""}` +
    `<lowerValue xmi:type="uml:LiteralInteger"/><upperValue value="*"/></${name}>\n`;
  const createClass = () => {
    const own = count++;
    const other = () => below(count);
    const attributes = Array.from({ length: ATTRIBUTES }, (_, index) =>
      property("ownedAttribute", `a${own}-${index}`, other()),
    );
    const general = own > 0 ? `<generalization general="c${below(own)}"/>` : "";
    return `<packagedElement xmi:type="uml:Class" xmi:id="c${own}" name="Class${own}">
${notes(25)}${general}${attributes.join("")}</packagedElement>
<packagedElement xmi:type="uml:Association" xmi:id="r${own}" memberEnd="s${own} t${own}">
${property("ownedEnd", `s${own}`, own)}${property("ownedEnd", `t${own}`, other())}</packagedElement>\n`;
  };
  let content = "";
  while (content.length < SIZE) {
    const head = `<packagedElement xmi:type="uml:Package" xmi:id="p${count}" name="Package${count}">`;
    content += `${head}${Array.from({ length: CLASSES }, createClass).join("")}</packagedElement>\n`;
  }
  const namespaces =
    'xmlns:xmi="http://www.omg.org/spec/XMI/20131001" xmlns:uml="http://www.omg.org/spec/UML/20161101"';
  return { text: `<uml:Model ${namespaces} name="Large">\n${content}</uml:Model>`, count };
}

export async function checkModel({ folder, runs }) {
  const { text, count } = createModel();
  writeFileSync(path.join(folder, "large.xmi"), text);
  const results = [];
  while (results.length < runs)
    results.push(await measure([COMMAND, "check", "large.xmi", "--no-cache"], { cwd: folder }));
  const result = median(results);
  return {
    title: "Check of a 4 MB UML model",
    result,
    figure: `${count.toLocaleString("en")} classes`,
    target: "< 5 s, 512 MB",
    met: result.seconds < 5 && !(result.memory >= 512e6),
  };
}
