import { existsSync, readFileSync, renameSync, rmSync } from "node:fs";
import path from "node:path";
import { stringify } from "yaml";
import { writeFiles } from "../support/project.js";
import { META, SUITE } from "../support/samples.js";

export const SITE = "https://specs.example.org";
const EDIT_URL = "https://code.example.org/{file}#L{line}";

const picture = (size) => `<svg xmlns="http://www.w3.org/2000/svg" width="${size}" height="9"/>`;

const requirement = (name, words) =>
  `[requirement]\n====\n[%metadata]\nidentifier:: /req/core/${name}\nstatement:: ${words}\n====\n`;

const concept = (id, term) =>
  `termid: ${id}\neng:\n  terms: [designation: ${term}]\n  definition: a part\n`;

/** Four standards that lean on one another, and a theme. No change touches `still.md`. */
export const FILES = {
  "specsite.yaml": stringify({
    siteUrl: SITE,
    templates: "theme",
    labels: "labels",
    editUrl: EDIT_URL,
  }),
  "theme/footer.njk": "<p>Footer 0</p>",
  "labels/en.json": '{ "publishedWith": "Label 0" }',
  "lamp/_meta.yaml": META,
  "lamp/suite.yaml": SUITE,
  "lamp/history.md":
    "# About\n\nA lamp shall be safe, as is [](https://specs.example.org/door/req/core/open). ![A plug](../shared/plug.svg)\n",
  "bell/bell.adoc": [
    "= Bells\n:docnumber: 1\n\n== Scope\n\nA bell shall be heard. See <<stray>> and link:../lamp/suite.yaml[lamps].",
    "image::../shared/plug.svg[A plug]",
    "image::../shared/clapper.svg[A clapper]",
    "include::parts/ring.adoc[]",
    "include::parts/swing.adoc[]",
    "include::parts/later.adoc[opts=optional]",
    "[source]\n----\ninclude::../shared/tones.json[]\n----\n",
  ].join("\n\n"),
  "bell/parts/ring.adoc": requirement("ring", "A bell SHALL ring 0 times."),
  "bell/parts/swing.adoc": requirement("swing", "A bell SHALL swing."),
  "words/concepts/1.yaml": concept(1, "hinge"),
  "shared/plug.svg": picture(1),
  "shared/tones.json": '{ "tones": 0 }',
  "door/door.md":
    `---\ntitle: Doors\nglossary: ../words\nbase: ${SITE}/door\n---\n\n# Scope\n\nSee [](${SITE}/lamp/1.0/req/core/light).\n\n` +
    `::: requirement /req/core/open\ninherit: ${SITE}/lamp/1.0/req/core/light\n\nA door SHALL open 0 times.\n:::\n`,
  "still/still.md": `---\ntitle: Still\nbase: ${SITE}/still\n---\n\n::: requirement /req/a\nIt SHALL stay.\n:::\n`,
};

/** By name, the changes to that project in `cwd`. None hides the effect of a later one. */
export function changesIn(cwd, flags) {
  const at = (name) => path.join(cwd, name);
  const present = (...names) => names.find((name) => existsSync(at(name)));
  const edit = (name, pattern, text) =>
    writeFiles(cwd, { [name]: readFileSync(at(name), "utf8").replace(pattern, text) });
  const toggle = (name, text) =>
    present(name) ? rmSync(at(name)) : writeFiles(cwd, { [name]: text });
  const swap = (...names) => {
    const from = present(...names);
    if (from) renameSync(at(from), at(names.find((name) => name !== from)));
  };
  const option = (name, value) => () => (flags[name] = flags[name] ? undefined : value);
  // A file keeps its size.
  const next = (digit) => (Number(digit) + 1) % 10;
  const DOORS = ["door/door.md", "door/gate.md"];

  return {
    "edit Markdown": () => edit(present(...DOORS), /\d(?= times)/, next),
    "edit a name that another standard shows": () => edit("lamp/suite.yaml", "name: Light", "$&s"),
    "rename what another standard needs": () =>
      edit("lamp/suite.yaml", /(?<=req\/core\/)(light|glow)/g, (word) =>
        word === "glow" ? "light" : "glow",
      ),
    "move lines down": () => edit(present(...DOORS), "# Scope", "\n$&"),
    "edit a title": () => edit(present(...DOORS), "# Scope", "$& and"),
    "add or delete a link to another standard": () =>
      toggle(
        "lamp/uses.md",
        `# Uses\n\nSee [](${SITE}/still/req/a) and [](${SITE}/still/req/b).\n`,
      ),
    "claim the URI of another standard": () =>
      toggle(
        "door/copy.md",
        `::: requirement ${SITE}/still/req/a\nIt SHALL go.\n:::\n\n::: requirement ${SITE}/still/req/b\nIt SHALL come.\n:::\n`,
      ),
    "edit an include": () => edit("bell/parts/ring.adoc", /\d(?= times)/, next),
    "edit an include that is no source": () => edit("shared/tones.json", /\d/, next),
    "add or delete an include": () =>
      toggle("bell/parts/later.adoc", requirement("later", "It SHALL wait.")),
    "rename an include": () => swap("bell/parts/swing.adoc", "bell/parts/swung.adoc"),
    "add or delete a file that nothing includes": () =>
      toggle("bell/parts/stray.adoc", "[[stray]]\nLost.\n"),
    "rename a document": () => swap(...DOORS),
    "add or delete a file in a listed folder": () =>
      toggle("words/concepts/2.yaml", concept(2, "door")),
    "add or delete a chapter": () => toggle("lamp/notes.md", "# Notes\n\nSome notes.\n"),
    "add or delete a standard": () => toggle("horn/suite.yaml", SUITE),
    "add or delete metadata": () => toggle("bell/_meta.yaml", "title: Chimes\nedition: '2'\n"),
    "add or delete a misnamed file": () => toggle("door/meta.yaml", "title: Gates\n"),
    "withhold what another standard links to": () =>
      edit("lamp/_meta.yaml", /(hide_fields.*)?$/, (had) =>
        had ? "" : "hide_fields: [statement]",
      ),
    "edit an image": () => edit("shared/plug.svg", /(?<=width=")\d/, next),
    "add or delete an image": () => toggle("shared/clapper.svg", picture(2)),
    "edit a template": () => edit("theme/footer.njk", /\d/, next),
    "add or delete a template": () => toggle("theme/header.njk", "<p>A header</p>"),
    "edit a label": () => edit("labels/en.json", /\d/, next),
    "change the title": option("siteTitle", "Fittings"),
    "change the prefix": option("pathPrefix", "/specs/"),
    "change a rule": option("rules", { "untested-requirement": "error" }),
    "change the language": option("language", "fr"),
    "change the provisions": option("provisions", "prose"),
    "change what is withheld": option("identifiersOnly", true),
  };
}
