import { accessSync, constants, readFileSync, statSync } from "node:fs";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import path from "node:path";
import mime from "mime";
import { describe, onTestFinished } from "vitest";
import { decodePath } from "../../plugins/model/identifiers.js";
import { atFileEnd } from "./clean-up.js";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];

/** WebAssembly is allowed for the search index, and `data:` for images inside a source. */
export const STRICT_POLICY =
  "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; img-src 'self' data:; " +
  "object-src 'none'; base-uri 'none'; form-action 'self'";

function isProgram(file) {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}

function findChromium({ SPECSITE_CHROMIUM, SPECSITE_REQUIRE_BROWSER, PATH = "" }) {
  if (SPECSITE_CHROMIUM) {
    if (isProgram(SPECSITE_CHROMIUM)) return SPECSITE_CHROMIUM;
    throw new Error(`SPECSITE_CHROMIUM names ${SPECSITE_CHROMIUM}, which is not a program.`);
  }
  const folders = PATH.split(path.delimiter);
  const found = NAMES.flatMap((name) => folders.map((folder) => path.join(folder, name))).find(
    isProgram,
  );
  if (found) return found;
  const advice = "Put chromium on PATH, or name it in SPECSITE_CHROMIUM.";
  if (SPECSITE_REQUIRE_BROWSER) throw new Error(`The browser tests are required. ${advice}`);
  // Vitest hides the console of a file whose tests are all skipped.
  process.stderr.write(`Browser tests skipped: no Chromium was found. ${advice}\n`);
  return undefined;
}

export const CHROMIUM = findChromium(process.env);

/** The options of a test that needs a browser. */
export const IN_BROWSER = { tags: ["slow"], skip: !CHROMIUM };

export const describeInBrowser = (name, tests) => describe(name, IN_BROWSER, tests);

let browser;

async function launch() {
  const { chromium } = await import("playwright-core");
  const launched = await chromium.launch({ executablePath: CHROMIUM });
  atFileEnd(() => {
    browser = undefined;
    return launched.close();
  });
  return launched;
}

function fileAt(folder, sitePath) {
  const file = path.join(folder, sitePath, sitePath.endsWith("/") ? "index.html" : "");
  const found = file.startsWith(folder + path.sep) && statSync(file, { throwIfNoEntry: false });
  return found ? { file, isFolder: found.isDirectory() } : undefined;
}

/** Serves a built folder as a static host would, until the test file ends. */
export async function serveSite(folder, { prefix = "", policy = STRICT_POLICY } = {}) {
  const server = createServer((request, response) => {
    const { pathname, search } = new URL(request.url, "http://127.0.0.1");
    const inside = `${pathname}/`.startsWith(`${prefix}/`);
    const found = inside && fileAt(folder, decodePath(pathname.slice(prefix.length)));
    if (found?.isFolder)
      return response.writeHead(301, { location: `${pathname}/${search}` }).end();
    const { file } = found || fileAt(folder, "/404.html") || {};
    response.writeHead(found ? 200 : 404, {
      "content-type": (file && mime.getType(file)) ?? "application/octet-stream",
      "content-security-policy": policy,
    });
    response.end(file && readFileSync(file));
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  atFileEnd(() => server.close().closeAllConnections());
  const origin = `http://127.0.0.1:${server.address().port}`;
  return { origin, url: (sitePath) => origin + prefix + sitePath };
}

/**
 * Opens a page that closes when the test ends. `settings` are those of Playwright's `newContext`.
 * `page.faults` collects script errors, policy violations, failed loads and requests to other hosts.
 */
export async function openPage(url, settings = {}) {
  browser ??= launch();
  const context = await (await browser).newContext(settings);
  onTestFinished(() => context.close());
  const page = Object.assign(await context.newPage(), { faults: [] });
  const { origin } = new URL(url);
  await context.route(
    (requested) => requested.origin !== origin,
    (route) => {
      page.faults.push(`request to another host: ${route.request().url()}`);
      return route.abort();
    },
  );
  page.on("pageerror", (error) => page.faults.push(error.message));
  page.on("console", (message) => {
    if (message.type() === "error") page.faults.push(`${message.text()} ${message.location().url}`);
  });
  await page.goto(url);
  return page;
}

/** What axe finds wrong with a page, as "rule: selector". */
export async function axeViolations(page) {
  await page.evaluate(readFileSync(createRequire(import.meta.url).resolve("axe-core"), "utf8"));
  const { violations } = await page.evaluate(() => globalThis.axe.run({ preload: false }));
  return violations.flatMap(({ id, nodes }) => nodes.map(({ target }) => `${id}: ${target}`));
}
