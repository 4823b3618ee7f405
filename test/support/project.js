import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync } from "node:fs";
import { realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { load } from "cheerio";
import { run } from "../../plugins/cli/run.js";
import { relativePath } from "../../plugins/model/file-names.js";
import { parseOptions } from "../../plugins/options.js";
import { loadProject } from "../../plugins/project.js";
import { atFileEnd } from "./clean-up.js";

export const REPOSITORY = path.resolve(import.meta.dirname, "../..");

/** The folder of real standards. Tests that need it use `describe.skipIf(!CORPUS)`. */
export const CORPUS = process.env.SPECSITE_CORPUS && path.resolve(process.env.SPECSITE_CORPUS);

export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), content);
  }
}

/** A temporary folder with the given files, removed when the test file ends. */
export function folderWith(files = {}) {
  const folder = realpathSync.native(mkdtempSync(path.join(tmpdir(), "specsite-")));
  atFileEnd(() => rmSync(folder, { recursive: true, force: true }));
  writeFiles(folder, files);
  return folder;
}

const asFolder = (files) => (typeof files === "string" ? files : folderWith(files));

/** Runs the command in this process. It sees none of the real environment. */
export async function specsite(cwd, args, env = {}) {
  const result = { stdout: "", stderr: "" };
  const output = (name) => ({ write: (text) => (result[name] += text) });
  // The real standards are not ours to write among.
  if (CORPUS && cwd.startsWith(CORPUS)) args = [...args, "--no-cache"];
  result.code = await run(args, { cwd, env, stdout: output("stdout"), stderr: output("stderr") });
  return result;
}

/** Reads, links and validates files (or a folder), and gives the first standard at hand. */
export async function read(files, options = {}) {
  const cwd = asFolder(files);
  const project = await loadProject(parseOptions(options, { cwd, env: {} }));
  const [standard] = project.register.standards;
  const entry = (identifier) => standard.entries.find((each) => each.identifier === identifier);
  const place = ({ at }) => `${relativePath(cwd, at.file)}:${at.line}:${at.column}`;
  return {
    ...project,
    /** All that a report would list. */
    reported: project.findings,
    cwd,
    standard,
    spec: standard.spec,
    entry,
    object: (identifier) => entry(identifier)?.object,
    /** What the readers alone found, as "rule file:line:column". */
    findings: project.register.standards
      .flatMap(({ spec }) => spec.findings)
      .map((finding) => `${finding.rule} ${place(finding)}`),
  };
}

/** Reads a built site by site paths. */
export function siteAt(out) {
  const fileOf = (url) => path.join(out, url.endsWith("/") ? `${url}index.html` : url);
  const text = (url) => readFileSync(fileOf(url), "utf8");
  return {
    out,
    text,
    has: (url) => existsSync(fileOf(url)),
    page: (url) => load(text(url)),
    json: (url) => JSON.parse(text(url)),
    files: () =>
      readdirSync(out, { recursive: true, withFileTypes: true })
        .filter((each) => each.isFile())
        .map((each) => `/${relativePath(out, path.join(each.parentPath, each.name))}`)
        .sort(),
  };
}

/** Runs `specsite build` in a folder of files (or in a folder), and gives the result and the site. */
export async function build(files, args = [], env = {}) {
  const cwd = asFolder(files);
  const out = path.join(folderWith(), "site");
  return { cwd, ...(await specsite(cwd, ["build", ...args, "--out", out], env)), ...siteAt(out) };
}
