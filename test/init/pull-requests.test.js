// @module-tag slow
import { appendFileSync, cpSync, readFileSync, rmSync } from "node:fs";
import path from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { gitIn, repositoryWith } from "../support/git.js";
import { CORPUS, folderWith, REPOSITORY, siteAt, writeFiles } from "../support/project.js";
import { LAMP } from "../support/samples.js";
import { GitHub } from "./github.js";
import { deploy, emulate, EMULATOR } from "./netlify.js";
import { mustRun, stepsIn, withoutInstalling } from "./shell.js";

const PATIENCE = 30 * 60_000;
const WORKFLOW = "specsite.yml";
const PAGES = "https://committee.github.example/standard/";

const asciidoc = (more) => `

== Greetings

[recommendation]
====
[%metadata]
identifier:: /rec/core/greeting
${more}statement:: A server SHOULD wave.
====
`;
const yaml = (more) => `identifier: /rec/core/greeting\n${more}statement: A lamp SHOULD wave.\n`;

/** An editor's clone after `init` and the steps that it prints, pushed to GitHub. */
async function adopted({ files, install, PATH }, host) {
  const { cwd, git } = repositoryWith({ ".gitignore": "*.tgz\n*.lock\n" });
  files(cwd);
  git("add", "--all");
  git("commit", "--quiet", "--message=Write the standard");
  const forget = await install?.(cwd);
  const output = await mustRun(`npx specsite init --host ${host}`, cwd, { PATH });
  await mustRun(stepsIn(output).join("\n"), cwd, { PATH });
  forget?.();
  expect(git("status", "--porcelain")).toBe("");

  const github = new GitHub(PATH);
  git("push", "--quiet", github.remote, "main");
  /** Makes one commit on top of main the whole of a branch. */
  const propose = (file, text, branch = "topic") => {
    git("switch", "--quiet", "--force-create", "draft", "main");
    appendFileSync(path.join(cwd, file), text);
    git("add", "--all");
    git("commit", "--quiet", "--message=Greet");
    git("push", "--quiet", "--force", github.remote, `draft:${branch}`);
  };
  return { github, propose };
}

const annotationsIn = (log) => log.match(/^::error .*/gm);

function scenarios(name, setting, { core, file, faulty, mended }) {
  const greeting = `${core}rec/core/greeting/`;

  test(`${name} on GitHub`, { timeout: PATIENCE }, async () => {
    const { github, propose } = await adopted(setting(), "github");
    const first = await github.push(WORKFLOW);
    expect([first.build.failed, first.publish.failed], first.build.log).toEqual([[], []]);
    expect(first.publish.log).toContain("::warning::Nothing is served yet.");
    const home = github.pages().page(core);
    expect(home("link[rel=stylesheet]").attr("href")).toMatch(/^\/standard\/assets\//);
    expect(home("meta[name=robots]").length).toBe(0);
    github.set({ pagesUrl: PAGES });

    propose(file, faulty);
    const bad = await github.pullRequest(WORKFLOW, 7);
    expect([bad.preview.failed, bad.publish.failed], bad.preview.log).toEqual([["Check"], []]);
    expect(annotationsIn(bad.preview.log)).toEqual([expect.stringContaining("/req/core/nowhere")]);
    expect(github.state.comments[7][0]).toContain(`(${PAGES}pr-preview/7/)`);
    let pages = github.pages();
    expect(pages.text(`/pr-preview/7${core}problems/`)).toContain("/req/core/nowhere");
    expect(pages.text(`/pr-preview/7${core}changes/`)).toContain("/rec/core/greeting");
    const style = pages.page(`/pr-preview/7${greeting}`)("link[rel=stylesheet]").attr("href");
    expect(style).toMatch(/^\/standard\/pr-preview\/7\//);
    expect([
      pages.has(style.replace("/standard", "")),
      pages.has(core),
      pages.has(greeting),
    ]).toEqual([true, true, false]);

    propose(file, mended);
    const good = await github.pullRequest(WORKFLOW, 7);
    expect([good.preview.failed, good.publish.failed], good.preview.log).toEqual([[], []]);
    expect(github.state.comments[7]).toEqual([expect.stringContaining("greeting")]);
    expect(github.state.comments[7][0]).not.toContain("nowhere");
    expect(github.pages().text(`/pr-preview/7${greeting}`)).not.toContain("nowhere");

    await github.pullRequest(WORKFLOW, 7, { action: "closed" });
    pages = github.pages();
    expect([pages.has("/pr-preview"), pages.has(core), pages.has("/.nojekyll")]).toEqual([
      false,
      true,
      true,
    ]);
    expect(github.state.pagesBuilds).toBe(3);
  });

  test(`${name} on Netlify`, { timeout: PATIENCE }, async () => {
    const { PATH } = setting();
    const { github, propose } = await adopted(setting(), "netlify");
    const check = async () => (await github.pullRequest("specsite-check.yml", 7)).check;

    propose(file, faulty);
    const bad = await deploy(github.remote, "topic", "deploy-preview", PATH);
    expect(bad.code, bad.log).toBe(0);
    expect(bad.site.text(`${core}problems/`)).toContain("/req/core/nowhere");
    expect(bad.site.text(`${core}changes/`)).toContain("/rec/core/greeting");
    const { failed, log } = await check();
    expect([failed, annotationsIn(log)]).toEqual([
      ["Check"],
      [expect.stringContaining("/req/core/nowhere")],
    ]);
    const refused = await deploy(github.remote, "topic", "production", PATH, bad);
    expect([refused.code, refused.site.has("/")]).toEqual([1, false]);

    propose(file, mended);
    expect((await check()).failed).toEqual([]);
    const good = await deploy(github.remote, "topic", "production", PATH, refused);
    expect(good.code, good.log).toBe(0);
    expect(good.site.text("/sitemap.xml")).toContain("https://standard.netlify.example/");

    if (process.env.SPECSITE_REQUIRE_TOOLS) expect(EMULATOR).toBeDefined();
    if (!EMULATOR) return;
    const [preview, site] = [await emulate(bad.cwd), await emulate(good.cwd)];
    const page = await fetch(site + greeting.slice(0, -1));
    expect([page.status, page.headers.get("x-robots-tag")]).toEqual([200, null]);
    expect(await page.text()).toContain("wave");
    expect(
      (await fetch(`${site}${greeting}index.json`)).headers.get("access-control-allow-origin"),
    ).toBe("*");
    const problems = await fetch(`${preview}${core}problems/`);
    expect(problems.headers.get("x-robots-tag")).toContain("noindex");
    expect(await problems.text()).toContain("/req/core/nowhere");
  });
}

describe.skipIf(process.platform === "win32")("a small standard, without installing", () => {
  const OLD_FAULT =
    "identifier: /rec/core/old\nstatement: It SHOULD last.\ndependencies: /req/gone\n";
  const setting = () => ({
    files: (cwd) => writeFiles(cwd, { ...LAMP, "content/old.yaml": OLD_FAULT }),
    PATH: withoutInstalling(),
  });
  const edits = {
    file: "content/new.yaml",
    faulty: yaml("dependencies: /req/core/nowhere\n"),
    mended: yaml(""),
  };
  scenarios("the lamp", setting, { core: "/lamp/1.0/", ...edits });

  test(
    "a fork gets a download and no job that writes; production keeps what it must",
    { timeout: PATIENCE },
    async () => {
      const { github, propose } = await adopted(setting(), "github");
      propose(edits.file, edits.faulty);
      const fork = await github.pullRequest(WORKFLOW, 8, { from: "stranger/standard" });
      expect([fork.preview.failed, fork.publish.result]).toEqual([["Check"], "skipped"]);
      expect(fork.preview.summary).toContain("(https://github.example/artifacts/site.tar.gz)");
      await mustRun("tar -xzf site.tar.gz", fork.artifacts);
      const download = siteAt(path.join(fork.artifacts, "_site"));
      const style = download.page("/lamp/1.0/")("link[rel=stylesheet]").attr("href");
      expect([style.slice(0, 3), download.has(`/lamp/1.0/${style}`)]).toEqual(["../", true]);

      const names = [
        "CNAME",
        "gone/index.html",
        "pr-preview/1/index.html",
        "pr-preview/2/index.html",
      ];
      const served = repositoryWith(Object.fromEntries(names.map((name) => [name, "Words."])));
      served.git("push", "--quiet", github.remote, "main:specsite-pages");
      github.set({ closed: [2] });
      await github.push(WORKFLOW);
      expect(names.filter(github.pages().has)).toEqual(["CNAME", "pr-preview/1/index.html"]);
      expect(gitIn(github.remote, ["rev-list", "--count", "specsite-pages"])).toBe("1");

      propose(edits.file, edits.faulty, "main");
      const { build, publish } = await github.push(WORKFLOW);
      expect([build.failed, publish.result]).toEqual([["Build"], "skipped"]);
    },
  );
});

describe.skipIf(!CORPUS)("real standards, from the packed tarball", () => {
  let packed;
  beforeAll(async () => {
    // In the repository itself, packing would compile anew what other tests are running.
    const manifest = JSON.parse(readFileSync(path.join(REPOSITORY, "package.json"), "utf8"));
    const copy = folderWith({ "package.json": JSON.stringify({ ...manifest, scripts: {} }) });
    for (const name of [
      "README.md",
      "LICENSE",
      ...manifest.files.filter((each) => each[0] !== "!"),
    ]) {
      cpSync(path.join(REPOSITORY, name), path.join(copy, name), { recursive: true });
    }
    packed = path.join(copy, (await mustRun("npm pack --silent", copy)).trim());
  }, PATIENCE);

  const setting = (name) => () => ({
    PATH: process.env.PATH,
    files: (cwd) => {
      const from = siteAt(path.join(CORPUS, name));
      for (const file of from.files()) writeFiles(cwd, { [file]: readFileSync(from.out + file) });
    },
    async install(cwd) {
      const download = path.join(folderWith(), "specsite.tgz");
      cpSync(packed, download);
      await mustRun(`npm install --prefix . --save-dev "${download}"`, cwd);
      return () => rmSync(download);
    },
  });
  const edits = { faulty: asciidoc("inherit:: /req/core/nowhere\n"), mended: asciidoc("") };
  scenarios("ogcapi-features", setting("ogcapi-features"), {
    core: "/spec/ogcapi-features-1/1.1/",
    file: "core/standard/17-069.adoc",
    ...edits,
  });
  scenarios("json-fg", setting("wild/json-fg"), {
    core: "/spec/json-fg-1/1.0/",
    file: "core/21-045.adoc",
    ...edits,
  });
});
