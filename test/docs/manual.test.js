import { existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { slugOf } from "../../plugins/sources/markdown/headings.js";
import { REPOSITORY } from "../support/project.js";

const PAGES = readdirSync(path.join(REPOSITORY, "docs"))
  .filter((name) => name.endsWith(".md"))
  .map((name) => `docs/${name}`);

const proseOf = (file) => readFileSync(file, "utf8").replace(/^(`{3,})[^]*?^\1/gm, "");

test.each(["README.md", ...PAGES])("every link of %s leads to a file and a heading", (page) => {
  const file = path.join(REPOSITORY, page);
  const links = proseOf(file)
    .replace(/(`+).*?\1/g, "")
    .matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g);
  const broken = [...links].filter(([, target, fragment]) => {
    const other = target ? path.resolve(path.dirname(file), target) : file;
    if (!existsSync(other) || !fragment) return !existsSync(other);
    return !proseOf(other)
      .match(/(?<=^#+ ).*/gm)
      .map(slugOf)
      .includes(fragment);
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test("the README leads to every page of the manual", () => {
  const readme = proseOf(path.join(REPOSITORY, "README.md"));
  expect(PAGES.filter((page) => !readme.includes(`(${page})`))).toEqual([]);
});

// A page may instead send its reader to the whole glossary before it uses a term.
test.each([
  ["object", /\bobjects?\b/i],
  ["core-uri", /\b[Cc]ore\sURIs?\b|`CORE\b/],
])("each page leads to the glossary where it first says %s", (anchor, term) => {
  const link = new RegExp(`\\]\\((?:docs/)?glossary\\.md(?:#${anchor})?\\)`);
  const unexplained = ["README.md", ...PAGES].filter((page) => {
    const paragraphs = proseOf(path.join(REPOSITORY, page)).split("\n\n");
    const first = paragraphs.findIndex((each) => term.test(each.replace(/\]\(.*?\)/g, "")));
    return first >= 0 && !link.test(paragraphs.slice(0, first + 1).join());
  });
  expect(unexplained).toEqual(["docs/glossary.md"]);
});
