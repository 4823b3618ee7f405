import { createHash } from "node:crypto";
import { symlinkSync } from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { BASE, CLOCK, gauges, UNITS, words } from "../history/samples.js";
import { pullRequest, repositoryWith } from "../support/git.js";
import { build, folderWith, specsite } from "../support/project.js";

const EDITED = gauges({
  requirements: { units: UNITS.replace("value", "number") },
  scope: "This standard is about tide gauges.",
});
const request = () => pullRequest({ "content/g.md": gauges() }, { "content/g.md": EDITED });
const publish = ({ cwd }, args = [], env = {}) =>
  build(cwd, ["content", "--no-search", ...args], env);
const changesOf = (site) => words(site.page("/gauges/changes/")("main"));
const pagesOf = (site) => site.files().filter((file) => file.endsWith(".html"));
const isNoindex = (site, file = "/gauges/") =>
  /noindex/.test(site.page(file)("meta[name=robots]").attr("content"));

// The variables are those of docs.netlify.com ("Build environment variables") and of
// docs.github.com ("Variables reference").
const netlify = (context, more) => ({
  NETLIFY: "true",
  CONTEXT: context,
  PULL_REQUEST: "false",
  BRANCH: "main",
  HEAD: "main",
  URL: "https://specs.example.org",
  REPOSITORY_URL: "https://x-access-token:hunter2@github.com/board/gauges",
  ...more,
});
const DEPLOY_PREVIEW = netlify("deploy-preview", {
  PULL_REQUEST: "true",
  REVIEW_ID: "12",
  BRANCH: "pull/12/head",
  HEAD: "topic",
  DEPLOY_PRIME_URL: "https://deploy-preview-12--gauges.netlify.app",
});
const PUSH = {
  CI: "true",
  GITHUB_ACTIONS: "true",
  GITHUB_EVENT_NAME: "push",
  GITHUB_REF: "refs/heads/main",
  GITHUB_BASE_REF: "",
};
const PULL_REQUEST = {
  ...PUSH,
  GITHUB_EVENT_NAME: "pull_request",
  GITHUB_REF: "refs/pull/7/merge",
  GITHUB_BASE_REF: "main",
  GITHUB_HEAD_REF: "topic",
};

describe("a build with --compare", () => {
  it("publishes the changes since the merge base, with what to review", async () => {
    const repository = request();
    repository.git("switch", "--quiet", "main");
    repository.commit({ "content/g.md": gauges().replace("in a flood", "in a later flood") });
    repository.git("switch", "--quiet", "topic");
    const site = await publish(repository, ["--compare", "main"]);
    expect([site.code, site.stderr]).toEqual([0, ""]);
    const $ = site.page("/gauges/changes/");
    expect(
      $("main ins")
        .toArray()
        .map((each) => $(each).text()),
    ).toEqual(["number.", "tide"]);
    expect(words($("main del"))).toContain(CLOCK);
    expect(changesOf(site)).not.toContain("later");
    expect(words($(".ss-review-test-unchanged"))).toMatch(
      /req\/core\/units.*its test did not: \/conf\/core\/units/,
    );
    expect(words($(".ss-review-dependants"))).toMatch(/depend on it: \/req\/alerts$/);
    expect(words($(".ss-review-uri-gone").first())).toContain(
      `${BASE}/req/core/clock — This published URI is gone`,
    );

    const badge = site.page("/gauges/req/core/units/")(".ss-change-badge");
    expect(words(badge)).toBe("Changed");
    expect(words($(`[id="${badge.attr("href").split("#")[1]}"]`))).toContain("/req/core/units");
    const inDocument = site.page("/gauges/document/")(".ss-change-badge").first();
    expect(words($(`[id="${inDocument.attr("href").split("#")[1]}"]`))).toContain("1 Scope");
    expect(site.page("/gauges/req/alerts/flood/")(".ss-change-badge")).toHaveLength(0);
  });

  it("marks every page, keeps canonical URIs, and links within the preview", async () => {
    const site = await publish(request(), [
      "--compare",
      "main",
      "--site-url",
      "https://specs.example.org",
    ]);
    for (const file of pagesOf(site)) {
      const $ = site.page(file);
      expect([
        file,
        isNoindex(site, file),
        $(".ss-preview-banner").length,
        $('a[href^="https://specs.example.org"]').length,
      ]).toEqual([file, true, 1, 0]);
    }
    expect(site.page("/gauges/req/core/units/")("link[rel=canonical]").attr("href")).toBe(
      `${BASE}/req/core/units`,
    );
  });

  it("shows no withheld text, though the base did not withhold it", async () => {
    const repository = request();
    repository.commit({ "content/_meta.yaml": "hide_fields: [statement, document]" });
    const site = await publish(repository, ["--compare", "main"]);
    expect(
      site.files().filter((file) => /SHALL state|SHALL keep|river|tide/.test(site.text(file))),
    ).toEqual([]);
    expect(changesOf(site)).toMatch(
      /Changed Requirement 1 \/req\/core\/units statementThe text is withheld/,
    );
    expect(changesOf(site)).not.toContain("/req/alerts/flood");
  });

  it.each([
    ["an unknown revision", request, "nowhere", {}, 2, /"nowhere" is unknown.*git fetch/],
    ["a revision that looks like a flag", request, "--output=x", {}, 2, /is unknown/],
    [
      "a shallow clone",
      () => request().clone("--depth=1", "--no-single-branch"),
      "main",
      {},
      1,
      /shallow clone.*fetch-depth: 0/,
    ],
    [
      "no repository",
      () => ({ cwd: folderWith({ "content/g.md": EDITED }) }),
      "main",
      {},
      1,
      /not in a git repository/,
    ],
    ["no git", request, "main", { PATH: "/nonexistent" }, 1, /git was not found. Install/],
    [
      "a base that does not parse",
      () =>
        pullRequest({ "content/g.md": gauges({ meta: "status: [" }) }, { "content/g.md": EDITED }),
      "main",
      {},
      1,
      /do not parse: content\/g.md:\d+.*Correct/,
    ],
  ])(
    "fails on %s, while an automatic preview publishes and says why",
    async (_, make, name, env, code, advice) => {
      const repository = make();
      const asked = await publish(repository, [`--compare=${name}`], env);
      expect([asked.code, asked.has("/")]).toEqual([code, false]);
      expect(asked.stderr).toMatch(advice);

      const automatic = await publish(repository, [], {
        ...PULL_REQUEST,
        GITHUB_BASE_REF: name,
        ...env,
      });
      expect([automatic.code, isNoindex(automatic)]).toEqual([0, true]);
      expect(automatic.stderr).toMatch(advice);
      expect(changesOf(automatic)).toMatch(advice);
      expect(changesOf(automatic)).not.toMatch(/no changes/i);
    },
  );
});

describe("on a host", () => {
  it("compares a Netlify deploy preview, from a blobless clone with a detached head", async () => {
    const origin = request();
    origin.git("switch", "--quiet", "main");
    const clone = origin.clone("--filter=blob:none", "--no-checkout");
    clone.git("checkout", "--quiet", "--detach", "origin/topic");
    const site = await publish(clone, [], {
      ...DEPLOY_PREVIEW,
      CACHED_COMMIT_REF: clone.git("rev-parse", "HEAD"),
    });
    expect([site.code, site.stderr]).toEqual([0, ""]);
    expect(changesOf(site)).toContain("value. number.");
    expect(words(site.page("/")(".ss-preview-banner"))).toContain("Preview #12");
  });

  it("does not take the pull request's own branch for its base", async () => {
    const site = await publish(request().clone("--single-branch"), [], DEPLOY_PREVIEW);
    expect(changesOf(site)).toContain("SPECSITE_BASE_BRANCH");
  });

  it("tells no credentials when a blobless clone cannot reach its remote", async () => {
    const clone = request().clone("--filter=blob:none");
    clone.git("remote", "set-url", "origin", "file://token:hunter2@/nonexistent/gauges.git");
    const site = await publish(clone, [], DEPLOY_PREVIEW);
    expect(changesOf(site)).toContain("cannot be read");
    expect(
      [site.stderr, ...site.files().map(site.text)].filter((text) => text.includes("hunter2")),
    ).toEqual([]);
  });

  it("compares GitHub's trial merge, for which two commits are enough", async () => {
    const origin = request();
    origin.git("switch", "--quiet", "--create", "merge", "main");
    origin.git("merge", "--quiet", "--no-ff", "--no-edit", "topic");
    const env = { ...PULL_REQUEST, GITHUB_SHA: origin.git("rev-parse", "HEAD") };
    expect(changesOf(await publish(origin.clone("--depth=2"), [], env))).toContain(
      "value. number.",
    );
    expect(changesOf(await publish(origin.clone("--depth=1"), [], env))).toContain("shallow clone");
  });

  it("says so if the base itself is checked out", async () => {
    const site = await publish(repositoryWith({ "content/g.md": gauges() }), [], PULL_REQUEST);
    expect(changesOf(site)).toContain("already part of main");
  });

  it.each([
    ["Netlify's production", netlify("production"), [], false, false],
    [
      "Netlify's production with --compare",
      netlify("production"),
      ["--compare", "main", "--preview"],
      false,
      true,
    ],
    ["a push on GitHub", PUSH, [], false, false],
    ["a push on GitHub with --compare", PUSH, ["--compare", "main"], false, true],
    ["a branch deploy", netlify("branch-deploy"), [], true, false],
    ["--no-compare", DEPLOY_PREVIEW, ["--no-compare"], true, false],
    ["--no-preview", {}, ["--compare", "main", "--no-preview"], false, true],
  ])("knows whether %s is a preview", async (_, env, args, isPreview, compares) => {
    const site = await publish(request(), args, env);
    const banners = site.page("/gauges/")(".ss-preview-banner").length;
    expect([isNoindex(site), banners, site.has("/gauges/changes/")]).toEqual([
      isPreview,
      Number(isPreview),
      compares,
    ]);
  });
});

describe("the old revision", () => {
  async function diffOf({ cwd }, ...sources) {
    const { stdout, stderr } = await specsite(cwd, [
      "diff",
      ...sources,
      "--compare",
      "main",
      "--format",
      "json",
    ]);
    expect(stderr).toBe("");
    const { added, removed, changed, clauses, review, removedStandards } = JSON.parse(stdout);
    const rest = review.filter(({ type }) => type !== "new-finding");
    return [...added, ...removed, ...changed, ...clauses, ...rest, ...removedStandards].map(
      (each) => each.identifier ?? each.title ?? each,
    );
  }
  const picturing = (file) => gauges({ scope: `![Plan](${file})` });

  it("has the files that it reaches elsewhere in the repository, whatever the attributes", async () => {
    const files = {
      "content/g.md": picturing("../art/a.png"),
      "art/a.png": "one",
      ".gitattributes": "art/* export-ignore",
    };
    const repository = pullRequest(files, {});
    expect(await diffOf(repository, "content")).toEqual([]);
    repository.commit({ "art/a.png": "two" });
    expect(await diffOf(repository, "content")).toEqual(["Scope"]);
  });

  it("has its symbolic links and its submodules", async () => {
    const art = repositoryWith({ "a.png": "one" });
    const repository = repositoryWith({ "real/g.md": picturing("../art/a.png") });
    symlinkSync("real", path.join(repository.cwd, "content"));
    repository.git("submodule", "--quiet", "add", art.cwd, "art");
    repository.commit();
    expect(await diffOf(repository, "content")).toEqual([]);
  });

  it("has the file behind a pointer of Git LFS", async () => {
    const pointer = `version https://git-lfs.github.com/spec/v1\noid sha256:${createHash("sha256").update("one").digest("hex")}\nsize 3\n`;
    expect(
      await diffOf(
        pullRequest({ "g.md": picturing("a.png"), "a.png": pointer }, { "a.png": "one" }),
      ),
    ).toEqual([]);
  });

  it("is found where the source was before it moved", async () => {
    const repository = pullRequest(
      { "old/g.md": gauges() },
      { old: null, "docs/new/g.md": gauges() },
    );
    expect(await diffOf(repository, "docs/new")).toEqual([]);
    expect(await diffOf(repository, "docs/new/g.md")).toEqual([]);
  });

  it("has the same base where none is stated", async () => {
    expect(
      await diffOf(pullRequest({ "a.yaml": "identifier: /req/a\nstatement: It SHALL hold." }, {})),
    ).toEqual([]);
  });

  it("may lack a source, or have a standard that is gone", async () => {
    const other =
      "---\ntitle: Other\nbase: https://a.example/other\n---\n::: requirement /req/x\n\nX.\n:::\n";
    const added = pullRequest(
      { "a/g.md": gauges(), "c/README.md": "Soon." },
      { "b/o.md": other, "c/o.md": other.replaceAll(/other/gi, "third") },
    );
    expect(await diffOf(added, "a", "b", "c")).toEqual(["/req/x", "/req/x"]);
    expect(await diffOf(pullRequest({ "a/g.md": gauges(), "b/o.md": other }, { b: null }))).toEqual(
      ["https://a.example/other"],
    );
  });
});
