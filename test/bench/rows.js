import path from "node:path";
import { measureEdit, underEleventy, underServe } from "./edit.js";
import { measure, median } from "./measure.js";
import { lacking, realRegister } from "./real.js";
import { checkModel } from "./model.js";
import { COMMAND } from "./work.js";

const GIGABYTE = 1e9;
/** The room for noise that the target for ten times the objects also gives. */
const LINEAR_SLACK = 1.2;

const count = (size) => size.toLocaleString("en");
const times = (ratio) => `${ratio.toFixed(2)}×`;

function compared(result, peer, name, limit, goal) {
  const ratio = result.seconds / peer.seconds;
  const figure = `${times(ratio)} ${name}`;
  if (!limit) return { result, figure };
  return { result, figure, target: `≤ ${limit}×, goal ${goal}×`, met: ratio <= limit };
}

function besideBaseline(title, piece, limit, goal) {
  return async ({ work, size }) => {
    const baseline = await work.baseline({ size });
    const result = await work[piece]({ size });
    const row = compared(result, baseline, "the baseline", limit, goal);
    return { title: `${title} ${count(size)}`, ...row };
  };
}

function edit(server, standards, figure) {
  return async ({ folder, runs }) => {
    const title = "Edit to refreshed page";
    const skipped = lacking();
    if (skipped) return { title, skipped };
    const result = await measureEdit(server, realRegister(folder, standards), Math.max(runs, 3));
    return { title, result, figure, target: "< 2 s", met: result.seconds < 2 };
  };
}

function linear(title, shape) {
  return async ({ work, size }) => {
    const part = Math.ceil(size / 200) * 50;
    const small = await work.build({ size: part, standardSize: part, shape });
    const result = await work.build({ size, standardSize: size, shape });
    const ratio = result.seconds / small.seconds;
    const limit = (size / part) * LINEAR_SLACK;
    return {
      title: `${title} ${count(size)}`,
      result,
      figure: `${times(ratio)} the time of ${count(part)}`,
      target: `≤ ${times(limit)}`,
      met: ratio <= limit,
    };
  };
}

/** Each gives `{ title, result, figure, target, met }`, or `{ title, skipped }`. */
export const ROWS = {
  async baseline({ work, size }) {
    const result = await work.baseline({ size });
    const figure = `${result.indexing.toFixed(2)} s of it in Pagefind`;
    return { title: `Hand-made site of ${count(size)}`, result, figure };
  },

  build: besideBaseline("Build of", "build", 0.9, 0.5),
  plugins: besideBaseline("Eleventy plugins,", "plugins", 1.1, 0.75),
  again: besideBaseline("After an edit,", "again", 0.35, 0.15),
  // As on a build host, which keeps the cache and not the output.
  restored: besideBaseline("Into a new folder,", "restored"),

  async real({ work }) {
    const title = "Eight real standards";
    const skipped = lacking("asciidoctor");
    if (skipped) return { title, skipped };
    const peer = await work.asciidoctor();
    const name = `Asciidoctor's ${peer.seconds.toFixed(1)} s`;
    return { title, ...compared(await work.real(), peer, name, 1.4, 1) };
  },

  async check({ work, size }) {
    const baseline = await work.baseline({ size });
    const result = await work.check({ size });
    const ratio = result.seconds / baseline.seconds;
    const figure = `${times(ratio)} the baseline`;
    return {
      title: `Check of ${count(size)}`,
      result,
      figure,
      target: "< 0.25×",
      met: ratio < 0.25,
    };
  },

  async large({ work, size }) {
    const usual = await work.build({ size });
    const result = await work.build({ size: size * 10 });
    const ratio = result.seconds / usual.seconds;
    return {
      title: `Build of ${count(size * 10)}`,
      result,
      figure: `${times(ratio)} the time of ${count(size)}`,
      target: "≤ 12×, ≤ 2 GB",
      // Without a figure for memory, only a miss is certain.
      met: ratio <= 12 && (Number.isNaN(result.memory) ? undefined : result.memory <= 2 * GIGABYTE),
    };
  },

  single: linear("One standard of", "modules"),
  chain: linear("Statement chain of", "chain"),
  "class-chain": linear("Class chain of", "classChain"),

  async asciidoc({ folder, runs }) {
    const title = "Check of AsciiDoc";
    if (lacking()) return { title, skipped: lacking() };
    const source = path.resolve(process.env.SPECSITE_CORPUS, "ogcapi-processes/18-062.adoc");
    const args = [
      COMMAND,
      "check",
      source,
      "--no-cache",
      "--baseline",
      "known.json",
      "--write-baseline",
    ];
    const results = [];
    while (results.length < runs) results.push(await measure(args, { cwd: folder }));
    const result = median(results);
    return {
      title,
      result,
      figure: "OGC API - Processes",
      target: "< 3 s",
      met: result.seconds < 3,
    };
  },

  serve: edit(underServe, 1, "OGC API - Processes"),
  "serve-ten": edit(underServe, 10, "the same, among ten standards"),
  "watch-ten": edit(underEleventy, 10, "the same, in eleventy --serve"),

  model: checkModel,

  async help({ folder, runs }) {
    const results = [];
    while (results.length < Math.max(runs, 11)) {
      results.push(await measure([COMMAND, "--help"], { cwd: folder }));
    }
    const { seconds } = median(results);
    return {
      title: "specsite --help",
      result: { seconds },
      target: "< 0.15 s",
      met: seconds < 0.15,
    };
  },
};
