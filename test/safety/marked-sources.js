import fc from "fast-check";

/*
 * Standards in each format that have a marker word of its own in every place that a field allows.
 * A place is a function of a pen: `word()` gives a new marker, `id()` a new anchor, and `file()` the
 * name of a new file that holds a marker. `back` adds to the end of the document, and `cite` adds a
 * link to every text that points at the others. `inner()` gives inline places, by chance.
 */

const lines = (...all) => all.join("\n");

const markdown = {
  inline: [
    (p) => `*${p.word()}* \`${p.word()}\` <span title="${p.word()}">a</span>`,
    (p) => `[${p.word()}](https://example.org/${p.word()} "${p.word()}")`,
    (p) => `![${p.word()}](${p.file("png")}) [a](${p.file("txt")})`,
    (p) => `^[${p.word()}]`,
    (p, id = p.id()) =>
      p.back(`[^${id}]: ${p.word()}[^${id}b]\n\n[^${id}b]: ${p.word()}`, `[^${id}]`),
    (p, id = p.id()) => p.cite(`[](#${id})`, `[${p.word()}]{#${id}}`),
    (p) => `<math><mi>${p.word()}</mi></math>`,
  ],
  blocks: [
    (p) => `- ${p.inner()}`,
    (p) => `> ${p.inner()}`,
    (p) => `${p.word()}\n: ${p.inner()}`,
    (p) => lines(`| ${p.word()} |`, "| - |", `| ${p.inner()} |`),
    (p) => lines("```", p.word(), "```"),
    (p, id = p.id()) => p.cite(`[](#${id})`, `![a](${p.file("png")} "${p.word()}"){#${id}}`),
  ],
  paragraph: (text) => text,
  files: ({ text, pointers, back }) => {
    const box = (name, ...content) => `::: ${name}\n\n${content.join("\n\n")}\n:::`;
    const body = [
      "## Scope",
      text("document"),
      box(
        "requirement /req/a/one",
        text("statement"),
        box("part", text("parts")),
        box("conditions", text("condition")),
        box("description", text("description")),
        box("guidance", text("guidance")),
        box("example", text("examples")),
      ),
      box(
        "test /conf/a/one",
        box("purpose", text("purpose")),
        box("method", text("method"), box("step", text("method"))),
      ),
      box("requirement /req/a/two", pointers(), box("guidance", pointers())),
      pointers(),
      ...back,
    ];
    return { "a.md": body.join("\n\n") };
  },
};

const yaml = {
  ...markdown,
  // Each field is a text by itself, so it cannot define its footnotes elsewhere.
  inline: markdown.inline.toSpliced(4, 1),
  files: ({ text, pointers }) => {
    const fields = (...names) => Object.fromEntries(names.map((name) => [name, text(name)]));
    const objects = [
      {
        identifier: "/req/a/one",
        ...fields("statement", "description", "condition", "guidance", "examples"),
        parts: [text("parts")],
      },
      { identifier: "/conf/a/one", ...fields("purpose", "method"), steps: [text("method")] },
      { identifier: "/req/a/two", statement: pointers(), guidance: pointers() },
    ];
    return { "a.yaml": objects.map((each) => JSON.stringify(each, null, 1)).join("\n---\n") };
  },
};

const asciidoc = {
  inline: [
    (p) => `*${p.word()}* \`${p.word()}\` ((${p.word()})) stem:["${p.word()}"]`,
    (p) => `https://example.org/${p.word()}[${p.word()}]`,
    (p) => `image:${p.file("png")}[${p.word()}] link:${p.file("txt")}[a]`,
    (p) => `footnote:[${p.word()}]`,
    (p, id = p.id()) => p.cite(`<<${id}>>`, `[[${id},${p.word()}]]a`),
  ],
  blocks: [
    (p) => `.${p.word()}\n* ${p.inner()}`,
    (p) => `NOTE: ${p.inner()}`,
    (p) => `[quote,${p.word()}]\n____\n${p.inner()}\n____`,
    (p, id = p.id()) => p.cite(`<<${id}>>`, `[[${id}]]\n.${p.word()}\n|===\n|a ${p.inner()}\n|===`),
    (p, id = p.id()) => p.cite(`<<${id}>>`, `[[${id}]]\n.${p.word()}\nimage::${p.file("png")}[]`),
    (p) => `.${p.word()}\n[source,json]\n----\n${p.word()}\n----`,
    (p) => `++++\n<p>${p.word()}</p>\n++++`,
  ],
  paragraph: (text) => `Text ${text}`,
  files: ({ text, pointers }) => {
    const part = (name, content) => `[.component,class=${name}]\n--\n${content}\n--`;
    const object = (kind, id, ...content) =>
      `[${kind},identifier="${id}"]\n====\n${content.join("\n\n")}\n====`;
    const body = [
      "= Marked",
      "== Scope",
      text("document"),
      object(
        "requirement",
        "/req/a/one",
        part("statement", text("statement")),
        part("part", text("parts")),
        part("conditions", text("condition")),
        part("description", text("description")),
        part("guidance", text("guidance")),
      ),
      object(
        "abstract_test",
        "/conf/a/one",
        part("test-purpose", text("purpose")),
        part("test-method", text("method")),
      ),
      object("requirement", "/req/a/two", pointers(), part("guidance", pointers())),
      pointers(),
    ];
    return { "a.adoc": body.join("\n\n") };
  },
};

const tabled = {
  ...asciidoc,
  // The delimiter of an inner table would end the outer one.
  blocks: asciidoc.blocks.toSpliced(3, 1),
  files: ({ text, pointers }) => {
    const table = (...rows) => `[cols="1,4a"]\n|===\n|${rows.flat().join("\n|")}\n|===`;
    const body = [
      "= Marked",
      "== Scope",
      text("document"),
      table(
        ["*Requirement 1*", "/req/a/one"],
        ["Statement", text("statement")],
        ["A", text("parts")],
        ["Condition", text("condition")],
        ["Guidance", text("guidance")],
      ),
      `NOTE: *Requirement 2* /req/a/two +\nIt SHALL hold. ${text("statement", [])}`,
      "== Tests",
      "*Test id:* /conf/a/one",
      `*Test purpose:* ${text("purpose", [])}`,
      `*Test method:* ${text("method", [])}`,
      "== Others",
      table(
        ["*Requirement 3*", "/req/a/three"],
        ["Statement", pointers()],
        ["Guidance", pointers()],
      ),
      pointers(),
    ];
    return { "a.adoc": body.join("\n\n") };
  },
};

const tag = (name, content = "", attributes = "") => `<${name} ${attributes}>${content}</${name}>`;
const xref = (id) => `<xref rid="${id}"/>`;
const note = (id, text) => tag("fn", tag("p", text), `id="${id}"`);
const caption = (p) => tag("caption", tag("title", p.word()) + tag("p", p.word()));
const indexTerm = (words, more = "") => tag("index-term", tag("term", words) + more);

const jats = {
  inline: [
    (p) =>
      tag("bold", p.word()) +
      tag("ext-link", p.word(), `xlink:href="https://example.org/${p.word()}"`),
    (p) => tag("inline-graphic", tag("alt-text", p.word()), `xlink:href="${p.file("png")}"`),
    (p) => tag("fn", tag("p", p.word() + indexTerm(p.listed()))),
    (p, id = p.id()) =>
      p.back(
        tag("fn-group", note(id, p.word() + xref(`${id}b`)) + note(`${id}b`, p.word())),
        xref(id),
      ),
    (p, id = p.id()) =>
      p.back(
        tag(
          "fn-group",
          tag("title", "Notes") + note(id, p.word() + xref(`${id}b`)) + note(`${id}b`, p.word()),
        ),
        xref(id),
      ),
    (p) => indexTerm(p.listed(), indexTerm(p.listed())),
    (p) => indexTerm("shared", indexTerm(p.listed())) + indexTerm("shared", tag("see", p.listed())),
    (p, id = p.id()) => p.cite(xref(id), tag("target", p.word(), `id="${id}"`)),
    (p, id = p.id()) =>
      p.back(
        tag(
          "index",
          tag("index-entry", tag("term", p.listed()) + `<nav-pointer rid="${id}">1</nav-pointer>`),
        ),
        tag("italic", "a", `id="${id}"`),
      ),
  ],
  blocks: [
    (p) => tag("list", tag("title", p.word()) + tag("list-item", tag("p", p.inner()))),
    (p) => tag("disp-quote", tag("p", p.inner()) + tag("attrib", p.word())),
    (p, id = p.id()) =>
      p.cite(
        xref(id),
        tag("fig", `${caption(p)}<graphic xlink:href="${p.file("png")}"/>`, `id="${id}"`),
      ),
    (p, id = p.id()) => {
      const table = tag("table", tag("tr", tag("td", p.inner() + xref(`${id}n`))));
      const foot = tag("table-wrap-foot", note(`${id}n`, p.word()));
      return p.cite(
        xref(id),
        tag("table-wrap", tag("label", p.word()) + caption(p) + table + foot, `id="${id}"`),
      );
    },
    (p, id = p.id()) => tag("ref-list", tag("ref", tag("mixed-citation", p.word()), `id="${id}"`)),
  ],
  paragraph: (text) => tag("p", text),
  files: ({ text, pointers, back }) => {
    const object = (kind, id, rows) => {
      const cells = Object.entries({ Identifier: id, ...rows });
      const table = cells.map(([name, value]) => tag("tr", tag("th", name) + tag("td", value)));
      const heading = tag("caption", tag("title", kind));
      return tag("table-wrap", heading + tag("table", table.join("\n")), 'specific-use="modspec"');
    };
    const body = [
      tag("title", "Scope"),
      text("document"),
      object("Requirement 1", "/req/a/one", {
        Statement: text("statement"),
        A: text("parts"),
        Condition: text("condition"),
        Description: text("description"),
        Guidance: text("guidance"),
        Example: text("examples"),
      }),
      object("Abstract test 1", "/conf/a/one", {
        "Test purpose": text("purpose"),
        "Test method": text("method"),
      }),
      object("Requirement 2", "/req/a/two", { Statement: pointers(), Guidance: pointers() }),
      pointers(),
    ];
    const content =
      tag("body", tag("sec", body.join("\n"), 'sec-type="scope"')) +
      tag("back", `${back.join("\n")}<index/>`);
    return { "a.xml": tag("standard", content, 'xmlns:xlink="http://www.w3.org/1999/xlink"') };
  },
};

const ref = (id) => `<ref labelref="LABEL:${id}" show="title"/>`;
const para = (text) => tag("para", tag("p", text));
const float = (name, list, id, content) =>
  tag(name, content, `inlist="${list}" labels="LABEL:${id}"`);

const latexml = {
  inline: [
    (p) => tag("emph", p.word()) + tag("ref", p.word(), `href="https://example.org/${p.word()}"`),
    (p) => tag("note", p.word() + tag("note", p.word())),
    (p) => tag("note", p.word(), 'role="margin"'),
    (p) => tag("indexmark", tag("indexphrase", p.listed()) + tag("indexphrase", p.listed())),
    (p) => tag("indexmark", tag("indexphrase", "shared") + tag("indexsee", p.listed())),
    (p, id = p.id()) => {
      const phrases =
        tag("glossaryphrase", p.word(), 'role="name"') +
        tag("glossaryphrase", p.listed(), 'role="description"');
      return p.back(
        tag("glossarydefinition", phrases, `key="${id}"`),
        `<glossaryref key="${id}"/>`,
      );
    },
  ],
  blocks: [
    (p) => tag("quote", tag("p", p.inner())),
    (p) => tag("verbatim", p.word()),
    (p, id = p.id()) =>
      p.cite(
        ref(id),
        float(
          "figure",
          "lof",
          id,
          `<graphics graphic="${p.file("png")}"/>${tag("toccaption", p.listed())}${tag("caption", p.word())}`,
        ),
      ),
    (p, id = p.id()) =>
      p.cite(
        ref(id),
        float(
          "table",
          "lot",
          id,
          tag("caption", p.word()) + tag("tabular", tag("tr", tag("td", p.inner()))),
        ),
      ),
  ],
  paragraph: para,
  files: ({ text, pointers, back }) => {
    const object = (kind, id, rows) => {
      const items = Object.entries(rows).map(([name, value]) =>
        tag("item", tag("tags", tag("tag", name)) + value),
      );
      return tag(
        "theorem",
        tag("para", tag("description", items.join("\n"))),
        `class="ltx_theorem_${kind}" labels="LABEL:${id}"`,
      );
    };
    const body = [
      tag("title", "Scope"),
      text("document"),
      object("requirement", "/req/a/one", {
        Statement: text("statement"),
        A: text("parts"),
        Condition: text("condition"),
        Description: text("description"),
        Guidance: text("guidance"),
        Example: text("examples"),
      }),
      object("abstracttest", "/conf/a/one", {
        "Test purpose": text("purpose"),
        "Test method": text("method"),
      }),
      object("requirement", "/req/a/two", { Statement: pointers(), Guidance: pointers() }),
      pointers(),
    ];
    const content = `<TOC lists="lof"/><TOC lists="lot"/>${tag("section", body.join("\n"))}${back.join("\n")}<glossary/><index/>`;
    return { "a.xml": tag("document", content, 'xmlns="http://dlmf.nist.gov/LaTeXML"') };
  },
};

/** Enterprise Architect's notes are HTML inside an attribute. */
const uml = {
  inline: [
    (p) => `&lt;b&gt;${p.word()}&lt;/b&gt;`,
    (p) => `&lt;a href=&quot;$inet://https://example.org/${p.word()}&quot;&gt;a&lt;/a&gt;`,
  ],
  blocks: [(p) => `&lt;ul&gt;&lt;li&gt;${p.inner()}&lt;/li&gt;&lt;/ul&gt;`],
  paragraph: (text) => text,
  files: ({ text, modelled: word }) => {
    const tags = (all) =>
      tag(
        "UML:ModelElement.taggedValue",
        Object.entries(all)
          .map(([name, value]) => `<UML:TaggedValue tag="${name}" value="${value}"/>`)
          .join(""),
      );
    const element = (type, id, fields, inside = "", more = "") =>
      tag(`UML:${type}`, tags(fields) + inside, `name="${id}" xmi.id="EAPK_${id}" ${more}`);
    const rule = () => tag("UML:ModelElement.constraint", `<UML:Constraint name="${word()}"/>`);
    const notes = () => ({ documentation: word(), own: word() });
    const initial = tag("UML:Attribute.initialValue", `<UML:Expression body="${word()}"/>`);
    const features =
      element("Attribute", "a", notes(), initial + rule()) + element("Operation", "o", notes());
    const ends = ["b", "c"].map((id) =>
      element("AssociationEnd", id, notes(), "", 'type="EAPK_Lamp"'),
    );
    const content = [
      element("Class", "Lamp", notes(), rule() + tag("UML:Classifier.feature", features)),
      element(
        "Enumeration",
        "Hue",
        notes(),
        tag("UML:Classifier.feature", element("Attribute", "red", notes())),
      ),
      element("Association", "pair", notes(), tag("UML:Association.connection", ends.join(""))),
      element("Dependency", "need", notes(), "", 'client="EAPK_Lamp" supplier="EAPK_Hue"'),
      element("Comment", "note", { documentation: word() }),
      element("Comment", "undrawn", { documentation: word() }),
      element("Class", "One", {
        stereotype: "Requirement",
        URI: "/req/a/one",
        text: text("statement"),
        documentation: text("description"),
      }),
      element("Class", "Test", {
        stereotype: "AbstractTestCase",
        URI: "/conf/a/one",
        testPurpose: text("purpose"),
        testMethod: text("method"),
      }),
    ];
    const boxes = ["note", "Lamp", "One"].map(
      (id) =>
        `<UML:DiagramElement subject="EAPK_${id}" geometry="Left=0;Top=0;Right=400;Bottom=90;"/>`,
    );
    const model =
      element("Package", "P", notes(), tag("UML:Namespace.ownedElement", content.join("\n"))) +
      element(
        "Diagram",
        "D",
        { documentation: word(), package: "EAPK_P" },
        tag("UML:Diagram.element", boxes.join("")),
      );
    return {
      "a.md": "---\nmodel: a.xmi\n---\n\n## Model\n\n::: generated data-dictionary\n:::",
      "a.xmi": tag(
        "XMI",
        tag("XMI.content", model),
        'xmi.version="1.1" xmlns:UML="omg.org/UML1.3"',
      ),
    };
  },
};

/** The texts come from a template's data, an embedded document and the inner block of a model's description. */
const templated = {
  ...asciidoc,
  blocks: asciidoc.blocks.slice(0, 2),
  files({ text, pointers }) {
    const data = [];
    const fromData = (field) => `{{ texts[${data.push(text(field)) - 1}] }}`;
    const whole = asciidoc.files({ text: fromData, pointers })["a.adoc"];
    const [header, template] = whole.split("== Scope");
    const body = [
      `${header}== Scope`,
      lines("[json2text,texts.json,texts]", "------", "include::scope.liquid[]", "------"),
      lines(
        "[lutaml_ea_xmi,absent.xmi]",
        "------",
        "[.before]",
        "......",
        text("document"),
        "......",
        "------",
      ),
      "embed::other.adoc[]",
    ];
    return {
      "a.adoc": body.join("\n\n"),
      "scope.liquid": template,
      "texts.json": JSON.stringify(data),
      "other.adoc": `= Other\n\n== More\n\n${text("document")}`,
    };
  },
};

const indented = (text) => text.replace(/^(?=.)/gm, "   ");
const directive = (opening, ...content) => `.. ${opening}\n\n${indented(content.join("\n\n"))}`;

const literate = {
  inline: [
    (p) => `*${p.word()}* \`${p.word()}\` :math:\`\\text{${p.word()}}\` :odd:\`${p.word()}\``,
    (p) => `\`${p.word()} <https://example.org/${p.word()}>\`__ \`a <${p.file("txt")}>\`__`,
    (p, id = p.id()) => p.back(`.. _${id}: https://example.org/${p.word()}`, `${id}_`),
    (p, id = p.id()) => p.back(`.. [#${id}] ${p.word()}`, `[#${id}]_`),
    (p, id = p.id()) => p.back(`.. |${id}| replace:: ${p.word()}`, `|${id}|`),
  ],
  blocks: [
    (p) => `- ${p.inner()}`,
    (p) => `${p.word()}\n   ${p.inner()}`,
    (p) => directive(`admonition:: ${p.word()}`, p.inner()),
    (p) => directive("coq::", `Check ${p.word()}.`),
    (p) => directive("raw:: html", `<p>${p.word()}</p>`),
    (p) => `.. include:: ${p.file("rst")}`,
    (p, id = p.id()) =>
      p.cite(`:ref:\`${id}\``, `.. _${id}:\n\n${directive(`figure:: ${p.file("png")}`, p.word())}`),
    (p, id = p.id()) =>
      p.cite(
        `:ref:\`${id}\``,
        `.. _${id}:\n\n${directive(`list-table:: ${p.word()}`, `* - ${p.inner()}`)}`,
      ),
  ],
  paragraph: (text) => text,
  files: ({ text, pointers, back }) => {
    const field = (name, hidden) => directive(`${name}::`, text(hidden));
    const body = [
      "Marked\n======\n\nScope\n-----",
      text("document"),
      directive(
        "requirement:: /req/a/one",
        text("statement"),
        field("part", "parts"),
        field("condition", "condition"),
        field("description", "description"),
        `:guidance:\n${indented(text("guidance"))}`,
        field("example", "examples"),
      ),
      directive("test:: /conf/a/one", field("purpose", "purpose"), field("method", "method")),
      directive("requirement:: /req/a/two", pointers(), directive("guidance::", pointers())),
      pointers(),
      ...back,
    ];
    return { "a.v": `(*|\n${body.join("\n\n")}\n|*)` };
  },
};

const fenced = (opening, text) => lines(`~~~~{${opening}}`, text, "~~~~");

const myst = {
  ...markdown,
  inline: [
    ...markdown.inline,
    (p) => `{odd}\`${p.word()}\` $\\text{${p.word()}}$ {download}\`a <${p.file("txt")}>\``,
  ],
  blocks: [
    ...markdown.blocks,
    (p) => fenced("note", p.inner()),
    (p) => fenced("coq", `Check ${p.word()}.`),
    (p) => lines("|*)", `Check ${p.word()}.`, "(*|"),
    (p) => lines(`~~~~{figure} ${p.file("png")}`, p.word(), "~~~~"),
    (p) => lines(`~~~~{include} ${p.file("txt")}`, "~~~~"),
  ],
  files: (parts) => ({ "a_md.v": `(*|\n${markdown.files(parts)["a.md"]}\n|*)` }),
};

/** A terms clause in two forms, and a glossary in two languages. Their names are no secret. */
const terms = {
  ...markdown,
  files({ text, pointers, back, modelled }) {
    const word = () => modelled(["document"]);
    const clauses = ["## Terms and definitions", "### wick", text("document"), "### General terms"];
    const listed = `globe\n: ${text("document", [])}`;
    const language = (name) => ({
      terms: [{ designation: `${name} <${word()}>` }, { designation: word() }],
      definition: [{ content: `${word()} *${word()}* footnote:[${word()}]` }],
      notes: [{ content: word() }],
      examples: [{ content: word() }],
    });
    const sources = [{ origin: { ref: word(), link: `https://example.org/${word()}` } }];
    const concept = { termid: 1, eng: { ...language("oil"), sources }, fra: language(word()) };
    const uses =
      "::: generated terms\n:::\n\n::: requirement /req/a/uses\n[Wick](#wick), [oil](#term-oil).\n:::";
    const rest = markdown.files({ text, pointers, back })["a.md"];
    return {
      "words/1.yaml": JSON.stringify(concept, null, 1),
      "a.md": ["---\nglossary: words\n---", ...clauses, listed, "## Uses", uses, rest].join("\n\n"),
    };
  },
};

export const FORMATS = {
  templated,
  terms,
  uml,
  literate,
  myst,
  markdown,
  yaml,
  asciidoc,
  tabled,
  jats,
  latexml,
};

export const MARKER = /zq[a-z]+\d+x/g;

/** `markers` gives for each the fields that show it: it is withheld with any of them. */
export function markedSource(name, seed) {
  const format = FORMATS[name];
  const [markers, files, back, links] = [new Map(), {}, [], []];
  const choices = fc.sample(fc.shuffledSubarray(format.inline, { minLength: 1, maxLength: 2 }), {
    seed,
    numRuns: 100,
  });
  let count = 0;
  const text = (field, places = format.blocks) => {
    const marker = (...fields) => {
      const word = `zq${name}${field}${++count}x`;
      markers.set(word, fields);
      return word;
    };
    const pen = {
      word: () => marker(field),
      /** A marker that only a list in the document shows. */
      listed: () => marker(field, "document"),
      id: () => `n${++count}`,
      file(ending, word = marker(field)) {
        files[`${word}.${ending}`] = word;
        return `${word}.${ending}`;
      },
      inner: () => inline(choices.pop()),
      back: (addition, own) => back.push(addition) && own,
      cite: (link, own) => links.push(link) && own,
    };
    const inline = (places) => places.map((place) => place(pen)).join(" ");
    const blocks = places.map((block) => block(pen));
    return [format.paragraph(`${pen.word()} ${inline(format.inline)}`), ...blocks].join("\n\n");
  };
  const pointers = () => format.paragraph(`See ${links.join(", ")}.`);
  /** A marker in the data dictionary or a glossary, which no export has. */
  const modelled = (fields = ["document", "description"]) => {
    const word = `zq${name}dictionary${++count}x`;
    markers.set(word, fields);
    return word;
  };
  return { markers, files: Object.assign(format.files({ text, pointers, back, modelled }), files) };
}
