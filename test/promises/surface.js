import { spawnSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { load } from "cheerio";

const COLLECTIONS = [
  "specs",
  "requirements",
  "recommendations",
  "permissions",
  "requirementsClasses",
  "conformanceClasses",
  "tests",
];
const SITE_URL = "https://specs.example.org";

/** Runs the compiled command of a package. */
export function commandOf(packageFolder, cwd) {
  const main = path.join(packageFolder, "dist/cli/main.js");
  return (...args) =>
    spawnSync(process.execPath, [main, ...args], { cwd, env: {}, encoding: "utf8" });
}

/** Copies the example standards with a few slips, so that there are findings and changes. */
export function copyWithSlips(from, to) {
  cpSync(from, to, { recursive: true });
  for (const [name, right, slip] of [
    ["station-feeds/requirements.yaml", "SHALL", "SHOULD"],
    ["station-feeds/requirements.yaml", "identifier: /req/paging/next", "$&s"],
    ["station-feeds/_meta.yaml", "title: Station Feeds", "title: Feeds"],
    ["weather-readings/weather-readings.md", /## Scope.*\n/, "$&\nSee [the rest](#nowhere).\n"],
    [
      "weather-readings/weather-readings.md",
      /::: recommendation[^]*?:::/,
      "::: permission /per/core/x\nIt MAY rain.\n:::",
    ],
  ]) {
    const file = path.join(to, name);
    writeFileSync(file, readFileSync(file, "utf8").replace(right, slip));
  }
}

const filesIn = (folder) =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((each) => each.isFile())
    .map((each) =>
      path.relative(folder, path.join(each.parentPath, each.name)).replaceAll(path.sep, "/"),
    )
    .map((file) => file.replaceAll(path.sep, "/"));

const jsonIn = (...file) => JSON.parse(readFileSync(path.join(...file), "utf8"));

/** Each key with the type of its value: "objects[].source.line number". */
function keysOf(value, at = "") {
  if (Array.isArray(value)) return value.flatMap((each) => keysOf(each, `${at}[]`));
  if (typeof value !== "object" || value === null)
    return `${at} ${value === null ? "null" : typeof value}`;
  return Object.entries(value).flatMap(([key, each]) => keysOf(each, at ? `${at}.${key}` : key));
}

function collectionsOf(packageFolder, cwd, options, names) {
  mkdirSync(path.join(cwd, "node_modules"));
  symlinkSync(packageFolder, path.join(cwd, "node_modules/eleventy-plugin-specsite"), "junction");
  writeFileSync(
    path.join(cwd, "eleventy.config.mjs"),
    `import { sourcesPlugin } from "eleventy-plugin-specsite";
    export default (config) => {
      config.addPlugin(sourcesPlugin, ${JSON.stringify(options)});
      config.addTemplate("list.11ty.js", {
        data: { permalink: "collections.json", eleventyExcludeFromCollections: true },
        render: ({ collections }) => JSON.stringify(Object.fromEntries(
          ${JSON.stringify(names)}.map((name) => [name, collections[name]]))),
      });
    };`,
  );
  const eleventy = path.join(packageFolder, "node_modules/@11ty/eleventy/cmd.cjs");
  spawnSync(process.execPath, [eleventy, "--formats=11ty.js", "--output=listed"], { cwd, env: {} });
  return jsonIn(cwd, "listed/collections.json");
}

// Only our own pages ask for the rest.
const routesIn = (site) =>
  filesIn(site).filter((file) => !/^(pagefind|assets|search\/data)\//.test(file));

const jsonKeysIn = (site) =>
  routesIn(site)
    .filter((file) => /(^|\/)(index|specsite|history)\.json$/.test(file))
    .flatMap((file) => keysOf(jsonIn(site, file), path.basename(file)));

/** What a project with a `specsite.yaml`, terms and a model adds. The first release had none of these. */
function listsOfProject(packageFolder, cwd) {
  if (!existsSync(cwd)) return {};
  const built = commandOf(packageFolder, cwd)("build", "--out", "site");
  if (built.status !== 0) throw new Error(built.stderr);
  const { properties } = jsonIn(packageFolder, "schemas/config.schema.json");
  return {
    configKeys: Object.keys(properties),
    projectRoutes: routesIn(path.join(cwd, "site")),
    projectJson: jsonKeysIn(path.join(cwd, "site")),
    projectCollections: keysOf(collectionsOf(packageFolder, cwd, {}, ["terms", "elements"])),
  };
}

/**
 * All that a program may rely on in a compiled package, as sorted lists of names. `cwd` holds the
 * example standards in `content`, the templates and labels of a publisher, and perhaps a `project`.
 * It is written to.
 */
export async function surfaceOf(packageFolder, cwd) {
  const specsite = commandOf(packageFolder, cwd);
  const module = (name) => import(pathToFileURL(path.join(packageFolder, "dist", name)).href);
  copyWithSlips(path.join(cwd, "content"), path.join(cwd, "slips"));
  const theme = ["--templates", "templates", "--labels", "labels"];
  const built = specsite("build", "content", "--site-url", SITE_URL, "--out", "site", ...theme);
  if (built.status !== 0) throw new Error(built.stderr);
  const site = path.join(cwd, "site");
  const routes = routesIn(site);
  const commands = specsite("--help").stdout.match(/(?<=^ {2})[a-z]+/gm);
  const labels = path.join(packageFolder, "layouts/labels/en");
  const report = (...args) => keysOf(JSON.parse(specsite(...args, "--format", "json").stdout));

  const lists = {
    flags: commands.flatMap((command) =>
      specsite(command, "--help")
        .stdout.match(/(?<=^ +(?:-\w, )?)--[\w-]+/gm)
        .map((flag) => `${command} ${flag}`),
    ),
    options: (await module("options.js")).OPTION_NAMES,
    metadata: Object.keys((await module("sources/meta-schema.js")).META_FIELDS),
    exports: Object.keys(await module("index.js")),
    rules: readFileSync(path.join(packageFolder, "docs/rules.md"), "utf8").match(
      /(?<=^#+ `?)[a-z-]+(?=`?$)/gm,
    ),
    templates: filesIn(path.join(packageFolder, "layouts/templates")),
    labels: filesIn(labels).flatMap((file) => Object.keys(jsonIn(labels, file))),
    routes,
    siteJson: jsonKeysIn(site),
    checkJson: report("check", "slips"),
    diffJson: report("diff", "content", "slips"),
    collections: keysOf(collectionsOf(packageFolder, cwd, { sources: ["content"] }, COLLECTIONS)),
    ...listsOfProject(packageFolder, path.join(cwd, "project")),
    // What the publisher's templates show, which they can only with the data that they had.
    wordsOfPages: routes
      .filter((file) => file.endsWith(".html"))
      .map((file) => [file, load(readFileSync(path.join(site, file)))("body").text()])
      .map(([file, text]) => [file, ...new Set(text.match(/[\p{L}\d]+/gu))].join(" ")),
  };
  return Object.fromEntries(
    Object.entries(lists).map(([name, list]) => [name, [...new Set(list)].sort()]),
  );
}
