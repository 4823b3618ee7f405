// The site that a user would make by hand. It validates nothing and links nothing.
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import MarkdownIt from "markdown-it";
import { parse } from "yaml";

function readObjects(register) {
  return readdirSync(register)
    .filter((name) => !name.startsWith("."))
    .flatMap((standard) =>
      readdirSync(path.join(register, standard)).flatMap((file) => {
        const data = parse(readFileSync(path.join(register, standard, file), "utf8"));
        const classes = data.normative_statements_classes ?? data.conformance_classes ?? [];
        return classes
          .flatMap(({ normative_statements, tests, ...own }) => [
            own,
            ...(normative_statements ?? tests ?? []),
          ])
          .map((object) => ({ ...object, standard }));
      }),
    );
}

export default function (eleventyConfig) {
  const markdown = new MarkdownIt();
  const objects = readObjects(process.env.REGISTER);
  eleventyConfig.addFilter("markdown", (text = "") => markdown.render(text));
  eleventyConfig.addGlobalData("objects", () => objects);
  return { templateFormats: ["njk"] };
}
