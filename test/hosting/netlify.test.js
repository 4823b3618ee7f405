import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { parseAllHeaders } from "@netlify/headers-parser";
import { parseAllRedirects } from "@netlify/redirect-parser";
import { describe, expect, it } from "vitest";
import { gauge } from "../exports/sample.js";
import { build, folderWith, REPOSITORY, siteAt, specsite } from "../support/project.js";

const CORE = "/spec/gauge/1.0";
const MOVED =
  "moved:\n  /req/Old: /req/core\n  /req/:é: /req/core\n  /req/far: https://other.example/req/far";
const built = (files, flags = [], env = {}) => build(files, ["--no-search", ...flags], env);

async function redirectsOf({ out }) {
  const { redirects, errors } = await parseAllRedirects({
    redirectsFiles: [path.join(out, "_redirects")],
    minimal: true,
  });
  expect(errors).toEqual([]);
  return redirects.map(
    ({ from, to, status, force }) => `${from} ${to} ${status}${force ? "!" : ""}`,
  );
}

/** Gives for a path the headers of every rule that Netlify's parser matches to it. */
async function headersOf({ out }) {
  const { headers, errors } = await parseAllHeaders({
    headersFiles: [path.join(out, "_headers")],
    minimal: false,
  });
  expect(errors).toEqual([]);
  return (url) =>
    headers
      .filter(({ forRegExp }) => forRegExp.test(url))
      .flatMap(({ values }) => Object.entries(values).map((pair) => pair.join(": ")));
}

describe("_headers", () => {
  it("gives each data file one media type and CORS, and pages nothing", async () => {
    const site = await built({ "gauge.md": gauge() }, [
      "--edge-function",
      "--path-prefix",
      "/specs",
    ]);
    const headers = await headersOf(site);
    const data = site
      .files()
      .filter((file) => /downloads|index\.(?!html)|specsite\.json$/.test(file));
    expect(data.length).toBeGreaterThan(20);
    for (const file of data) {
      expect(headers(`/specs${file}`), file).toEqual([
        expect.stringMatching(/^Content-Type: /),
        "Access-Control-Allow-Origin: *",
      ]);
    }
    expect(headers(`/specs${CORE}/downloads/ex-7.ttl`)[0]).toContain("text/turtle; charset=utf-8");
    expect(headers(`/specs${CORE}/index.jsonld`)[0]).toContain("application/ld+json");
    expect(headers(`/specs${CORE}/req/core/`)).toEqual([]);
  });

  it("keeps a preview out of search engines, and never production", async () => {
    const inContext = async (CONTEXT) =>
      (await built({ "gauge.md": gauge() }, [], { NETLIFY: "true", CONTEXT })).text("/_headers");
    expect(await inContext("branch-deploy")).toContain("X-Robots-Tag: noindex");
    expect(await inContext("production")).not.toContain("noindex");
  });
});

describe("_redirects", () => {
  it("forces a move, in both letter cases, and no identifier becomes a placeholder", async () => {
    const rules = await redirectsOf(await built({ "gauge.md": gauge(MOVED) }, ["--keep-going"]));
    expect(rules).toEqual(
      expect.arrayContaining([
        `${CORE}/req/Old ${CORE}/req/core/ 301!`,
        `${CORE}/req/old ${CORE}/req/core/ 301!`,
        `${CORE}/req/Old/index.json ${CORE}/req/core/index.json 301`,
        `${CORE}/req/%3A%C3%A9 ${CORE}/req/core/ 301!`,
        `${CORE}/req/far https://other.example/req/far 301!`,
      ]),
    );
  });

  it("serves every file at its lower-case path, with no redirect that could loop", async () => {
    const site = await built({ "gauge.md": gauge().replace("spec/gauge", "spec/Gauge") });
    const rules = (await redirectsOf(site))
      .filter((rule) => !rule.includes(" 302!"))
      .map((rule) => rule.split(" "));
    expect(new Set(rules.map((rule) => rule[2]))).toEqual(new Set(["200"]));
    const served = (url) => {
      const [from, to] = rules.find(
        ([each]) => each.endsWith("*") && url.startsWith(each.slice(0, -1)),
      );
      return to.replace(":splat", url.slice(from.length - 1));
    };
    const mixed = site.files().filter((file) => file.startsWith("/spec/Gauge/"));
    expect(mixed).toContain("/spec/Gauge/1.0/req/core/Depth/index.json");
    expect(mixed.map((file) => served(file.toLowerCase()))).toEqual(mixed);
  });
});

describe("the user's own rules", () => {
  it("stay through rebuilds, once, and win", async () => {
    const cwd = folderWith({
      "gauge.md": gauge(MOVED),
      _headers: "/*\n  Access-Control-Allow-Origin: https://app.example\n",
      "out/_redirects": `${CORE}/req/far /elsewhere/ 302\n/* /404.html 404\n`,
    });
    const site = siteAt(path.join(cwd, "out"));
    const rebuild = async () => {
      await specsite(cwd, ["build", "gauge.md", "--out", "out", "--no-search", "--keep-going"]);
      return site.text("/_headers") + site.text("/_redirects");
    };
    expect(await rebuild()).toBe(await rebuild());
    expect((await headersOf(site))(`${CORE}/index.json`)).toEqual([
      "Content-Type: application/json",
      "Access-Control-Allow-Origin: https://app.example",
    ]);
    const rules = await redirectsOf(site);
    expect(rules.filter((rule) => rule.includes("/req/far "))).toEqual([
      `${CORE}/req/far /elsewhere/ 302`,
    ]);
    expect(rules.at(-1)).toBe("/* /404.html 404");

    writeFileSync(path.join(cwd, "gauge.md"), gauge());
    writeFileSync(path.join(cwd, "_headers"), "");
    expect(await rebuild()).not.toMatch(/app\.example|req\/Old/);
  });
});

describe("under Eleventy", () => {
  it("the rules that it copies are merged", { timeout: 60_000 }, () => {
    const plugin = pathToFileURL(path.join(REPOSITORY, "dist/index.js")).href;
    const cwd = folderWith({
      "content/gauge.md": gauge("moved:\n  /req/old: /req/core"),
      "static/_redirects": "/mine /there 302\n",
      "eleventy.config.mjs": `import specsite from "${plugin}";
        export default (config) => {
          config.addPassthroughCopy({ static: "/" });
          config.addPlugin(specsite, { sources: ["content"], search: false });
        };`,
    });
    const eleventy = path.join(REPOSITORY, "node_modules/@11ty/eleventy/cmd.cjs");
    execFileSync(process.execPath, [eleventy, "--quiet"], { cwd, env: {}, stdio: "pipe" });
    const rules = readFileSync(path.join(cwd, "_site/_redirects"), "utf8");
    expect(rules).toContain(`${CORE}/req/old ${CORE}/req/core/ 301!`);
    expect(rules).toMatch(/\n\/mine \/there 302\n$/);
  });
});

describe.each(["netlify.toml", "starter/hosts/netlify.toml"])("%s", (name) => {
  it("is accepted by Netlify's parsers", async () => {
    const netlifyConfigPath = path.join(REPOSITORY, name);
    expect(readFileSync(netlifyConfigPath, "utf8")).toContain("[build]");
    expect((await parseAllRedirects({ netlifyConfigPath, redirectsFiles: [] })).errors).toEqual([]);
    expect((await parseAllHeaders({ netlifyConfigPath, minimal: true })).errors).toEqual([]);
  });
});
