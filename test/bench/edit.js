import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { appendFileSync, mkdirSync } from "node:fs";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import { freePort } from "../support/free-port.js";
import { median } from "./measure.js";
import { COMMAND, eleventyIn } from "./work.js";

const PATIENCE_MS = 60_000;

/** The first match in what a server prints from now on. */
function printed(server, pattern, signal) {
  return new Promise((resolve, reject) => {
    let output = "";
    const read = (data) => {
      const match = pattern.exec((output += data));
      if (match) resolve(match);
    };
    const fail = () =>
      reject(new Error(`The server never said ${pattern}:\n${output.slice(-2000)}`));
    server.stdout.on("data", read);
    server.stderr.on("data", read);
    server.on("exit", fail);
    signal.addEventListener("abort", fail);
  });
}

/** `reloads` gives a function that waits until a browser is told to load its page again. */
export const underServe = {
  args: () => [COMMAND, "serve", "--port", "0"],
  async reloads({ home, signal }) {
    const events = (await fetch(new URL("/.specsite/events", home), { signal })).body.getReader();
    await events.read();
    return () => events.read();
  },
};

export const underEleventy = {
  async args(cwd) {
    // The repositories hold Markdown that is not meant for Eleventy.
    mkdirSync(path.join(cwd, "pages"), { recursive: true });
    return [...eleventyIn(cwd), "--input=pages", "--serve", `--port=${await freePort()}`];
  },
  // Eleventy says this just before it tells the browser.
  reloads:
    ({ server, signal }) =>
    () =>
      printed(server, /Wrote \d/, signal),
};

/** Does what a browser does: waits to be told of the edit, then loads the page that shows it. */
export async function measureEdit({ args, reloads }, { cwd, documents: [rootDocument] }, runs) {
  const env = { ...process.env, NO_COLOR: "1" };
  const server = spawn(process.execPath, await args(cwd), { cwd, env });
  const ended = once(server, "close");
  try {
    const signal = AbortSignal.timeout(PATIENCE_MS * (runs + 2));
    const [, home] = await printed(server, /Serv(?:ing|er) at (http\S+)\s/, signal);
    const get = (sitePath) => fetch(new URL(`.${sitePath}`, home), { signal });
    const { specs } = await (await get("/specsite.json")).json();
    const { url } = specs.find(({ uri }) => uri.includes("ogcapi-processes"));
    const page = async () => (await get(`${url}document/`)).text();
    const reload = await reloads({ server, home, signal });
    await page();

    const results = [];
    while (results.length < runs) {
      // An editor pauses between saves.
      await setTimeout(500);
      const sentence = `This is edit ${randomUUID()}.`;
      const start = performance.now();
      appendFileSync(path.join(cwd, rootDocument), `\n\n${sentence}\n`);
      do await reload();
      while (!(await page()).includes(sentence));
      results.push({ seconds: (performance.now() - start) / 1000 });
    }
    return median(results);
  } finally {
    server.kill();
    await ended;
  }
}
