import { spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync } from "node:fs";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import { median } from "./measure.js";
import { COMMAND } from "./work.js";

const PATIENCE_MS = 60_000;

function addressOf(server) {
  return new Promise((resolve, reject) => {
    let output = "";
    const read = (data) => {
      const address = /Serving at (http\S+)\s/.exec((output += data))?.[1];
      if (address) resolve(address);
    };
    server.stdout.on("data", read);
    server.stderr.on("data", read);
    server.on("exit", () => reject(new Error(`serve ended:\n${output.slice(-2000)}`)));
  });
}

/**
 * Does what a browser does: waits to be told of the edit, then loads the page that shows it.
 */
export async function measureEdit({ cwd, documents: [rootDocument] }, runs) {
  const env = { ...process.env, NO_COLOR: "1" };
  const server = spawn(process.execPath, [COMMAND, "serve", "--port", "0"], { cwd, env });
  const ended = once(server, "close");
  try {
    const home = await addressOf(server);
    const signal = AbortSignal.timeout(PATIENCE_MS * (runs + 1));
    const get = (sitePath) => fetch(new URL(`.${sitePath}`, home), { signal });
    const { specs } = await (await get("/specsite.json")).json();
    const { url } = specs.find(({ uri }) => uri.includes("ogcapi-processes"));
    const page = async () => (await get(`${url}document/`)).text();
    const events = (await fetch(new URL("/.specsite/events", home), { signal })).body.getReader();
    await events.read();
    await page();

    const results = [];
    for (let run = 1; run <= runs; run++) {
      // An editor pauses between saves.
      await setTimeout(500);
      const sentence = `This is edit number ${run}.`;
      const start = performance.now();
      appendFileSync(path.join(cwd, rootDocument), `\n\n${sentence}\n`);
      do await events.read();
      while (!(await page()).includes(sentence));
      results.push({ seconds: (performance.now() - start) / 1000 });
    }
    await events.cancel();
    return median(results);
  } finally {
    server.kill();
    await ended;
  }
}
