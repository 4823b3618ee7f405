import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { CACHE_PLACES } from "../../dist/cache/folder.js";
import { measure, median } from "./measure.js";
import { realRegister } from "./real.js";
import { SITE_URL, writeRegister } from "./register.js";

const REPOSITORY = path.resolve(import.meta.dirname, "../..");
export const COMMAND = path.join(REPOSITORY, "dist/cli/main.js");
const ELEVENTY = path.join(REPOSITORY, "node_modules/@11ty/eleventy/cmd.cjs");
const PAGEFIND = path.join(REPOSITORY, "node_modules/pagefind/lib/runner/bin.cjs");
const REAL_COUNT = 8;
/** Those standards have more than so many. */
const REAL_OBJECTS = 1500;

/** Makes a project an Eleventy site with the plugins, and gives the arguments that build it. */
export function eleventyIn(cwd) {
  const plugin = JSON.stringify(pathToFileURL(path.join(REPOSITORY, "dist/index.js")));
  writeFileSync(
    path.join(cwd, ".eleventy.mjs"),
    `import specsite from ${plugin};\n` +
      `export default (config) => void config.addPlugin(specsite, { siteUrl: "${SITE_URL}" });\n`,
  );
  return [ELEVENTY, "--quiet", "--config=.eleventy.mjs"];
}

/** The pieces of work that rows compare. Each is measured once, however many rows ask for it. */
export function createWork(folder, { runs, seed }) {
  const out = path.join(folder, "out");
  const known = new Map();

  const registerFor = ({ size, standardSize = 1000, shape = "modules" }) => {
    const register = path.join(folder, `${shape}-${size}-${standardSize}`);
    if (!existsSync(register)) writeRegister(register, { size, standardSize, shape, seed });
    return register;
  };

  /** `run` gets the project's folder. A cold run starts with no output and no cache. */
  const repeated =
    (name, run, { isCold = true, folderFor = registerFor } = {}) =>
    async (settings = {}) => {
      const cwd = folderFor(settings);
      const key = `${name} ${path.basename(cwd)}`;
      const results = known.get(key) ?? [];
      known.set(key, results);
      while (results.length < runs) {
        if (process.stderr.isTTY) process.stderr.write(`${key}: run ${results.length + 1}\x1b[K\r`);
        if (isCold || results.length === 0) {
          for (const kept of [out, ...CACHE_PLACES.map((place) => path.join(cwd, place))])
            rmSync(kept, { recursive: true, force: true });
        }
        // No run pays for the writes of the last.
        spawnSync("sync");
        results.push(await run(cwd, settings.size, results.length));
      }
      return median(results);
    };

  /** A build that left out pages or search must not pass as a quick one. */
  const expectWhole = (size) => {
    const files = readdirSync(out, { recursive: true });
    const pages = files.filter((file) => path.basename(file) === "index.html").length;
    const indexed = files
      .filter((file) => path.basename(file) === "pagefind-entry.json")
      .flatMap((file) => Object.values(JSON.parse(readFileSync(path.join(out, file))).languages))
      .reduce((sum, language) => sum + language.page_count, 0);
    if (pages < size || indexed < size) {
      throw new Error(`Of ${size} objects, ${pages} have a page and ${indexed} are indexed.`);
    }
  };

  const withSearch = async (pages, size) => {
    const index = await measure([PAGEFIND, "--quiet", "--site", out], { cwd: folder });
    expectWhole(size);
    return {
      seconds: pages.seconds + index.seconds,
      cpu: pages.cpu + index.cpu,
      memory: Math.max(pages.memory, index.memory),
      indexing: index.seconds,
    };
  };

  const build = async (cwd, size, ...flags) => {
    const args = [COMMAND, "build", "--site-url", SITE_URL, "--out", out, ...flags];
    const result = await measure(args, { cwd });
    expectWhole(size);
    return result;
  };

  /** Changes a word of one statement, and builds again. */
  const afterEdit = (keepsOutput) => async (cwd, size, run) => {
    if (run === 0) await build(cwd, size);
    if (!keepsOutput) rmSync(out, { recursive: true });
    spawnSync("sync");
    const file = path.join(cwd, "standard-1/00001.yaml");
    const original = readFileSync(file, "utf8");
    const [whole, identifier] = /identifier: (\S+)\n.*\n +statement: The/.exec(original);
    const word = `edited${run}`;
    writeFileSync(file, original.replace(whole, `$& ${word}`));
    const result = await build(cwd, size).finally(() => writeFileSync(file, original));
    if (
      !readFileSync(path.join(out, "standard-1", identifier, "index.html"), "utf8").includes(word)
    )
      throw new Error("The edit is not on its page.");
    return result;
  };

  const real = { folderFor: () => realRegister(folder, REAL_COUNT).cwd };

  return {
    baseline: repeated("baseline", async (register, size) => {
      const cwd = path.join(import.meta.dirname, "baseline");
      const env = { REGISTER: register };
      return withSearch(
        await measure([ELEVENTY, "--quiet", `--output=${out}`], { cwd, env }),
        size,
      );
    }),
    build: repeated("build", (cwd, size) => build(cwd, size)),
    plugins: repeated("plugins", async (cwd, size) => {
      const result = await measure([...eleventyIn(cwd), `--output=${out}`], { cwd });
      expectWhole(size);
      return result;
    }),
    again: repeated("again", afterEdit(true), { isCold: false }),
    restored: repeated("restored", afterEdit(false), { isCold: false }),
    asciidoctor: repeated(
      "asciidoctor",
      async (cwd) => {
        const { documents } = realRegister(folder, REAL_COUNT);
        const args = ["--quiet", "--source-dir=.", `--destination-dir=${out}`];
        const pages = { seconds: 0, cpu: 0, memory: 0 };
        for (const each of documents) {
          const run = await measure([...args, each], { cwd, program: "asciidoctor" });
          pages.seconds += run.seconds;
          pages.cpu += run.cpu;
          pages.memory = Math.max(pages.memory, run.memory);
        }
        const result = await withSearch(pages, 0);
        for (const each of documents) statSync(path.join(out, each.replace(/adoc$/, "html")));
        return result;
      },
      real,
    ),
    real: repeated("real", (cwd) => build(cwd, REAL_OBJECTS, "--keep-going"), real),
    check: repeated("check", (cwd) =>
      measure([COMMAND, "check", ".", "--site-url", SITE_URL], { cwd }),
    ),
  };
}
