import { copyFileSync, existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { data, Evaluator, Lexer, Parser } from "@actions/expressions";
import { parse } from "yaml";
import { gitIn } from "../support/git.js";
import { folderWith, siteAt, writeFiles } from "../support/project.js";
import { pathWith, shell } from "./shell.js";

const NAME = "Committee/standard";
const CANCELLED = {
  name: "cancelled",
  minArgs: 0,
  maxArgs: 0,
  call: () => new data.BooleanData(false),
};

function evaluate(expression, context) {
  const tree = new Parser(new Lexer(expression).lex().tokens, Object.keys(context), [
    CANCELLED,
  ]).parse();
  const values = JSON.parse(JSON.stringify(context), data.reviver);
  return new Evaluator(tree, values, new Map([["cancelled", CANCELLED]])).evaluate().coerceString();
}

const filled = (text, context) =>
  String(text).replace(/\$\{\{(.*?)\}\}/g, (_, expression) => evaluate(expression, context));

const allFilled = (map = {}, context) =>
  Object.fromEntries(Object.entries(map).map(([name, text]) => [name, filled(text, context)]));

/** Without a function of the status, a condition also needs all before it to have passed. */
function holds(condition = "true", context, hasPassed) {
  if (!hasPassed && !condition.includes("cancelled()")) return false;
  return evaluate(`!!(${condition.replace(/^\$\{\{|\}\}$/g, "")})`, context) === "true";
}

/**
 * A repository on a stand-in for GitHub. It runs the scripts of a workflow as they are written, each
 * job in an empty folder, and does itself what GitHub's own actions and `gh` would.
 */
export class GitHub {
  #server = folderWith();
  #state = path.join(this.#server, "state.json");
  remote = path.join(this.#server, NAME);

  constructor(PATH) {
    gitIn(this.#server, ["init", "--quiet", "--bare", "--initial-branch=main", NAME]);
    this.PATH = pathWith({ gh: `exec node "${import.meta.dirname}/gh.js" "$@"` }, PATH);
    this.set({ closed: [], comments: {}, pagesBuilds: 0 });
  }

  get state() {
    return existsSync(this.#state) ? JSON.parse(readFileSync(this.#state, "utf8")) : {};
  }

  set(values) {
    writeFiles(this.#server, { "state.json": JSON.stringify({ ...this.state, ...values }) });
  }

  /** What Pages would serve. */
  pages() {
    const folder = folderWith();
    gitIn(folder, ["clone", "--quiet", "--branch=specsite-pages", this.remote, "."]);
    return siteAt(folder);
  }

  push(workflow) {
    return this.#run(workflow, "main", {
      event_name: "push",
      ref: "refs/heads/main",
      ref_name: "main",
    });
  }

  /** For the branch `topic`. */
  pullRequest(workflow, number, { action = "synchronize", from = NAME } = {}) {
    const ref = `refs/pull/${number}/merge`;
    const event = { action, pull_request: { number, head: { repo: { full_name: from } } } };
    return this.#run(workflow, "topic", {
      event_name: "pull_request",
      ref,
      base_ref: "main",
      head_ref: "topic",
      event,
    });
  }

  /** Gives each job's `result`, `log` and `summary`, and the folder of `artifacts`. */
  async #run(file, branch, { event, ...facts }) {
    const workflow = parse(gitIn(this.remote, ["show", `${branch}:.github/workflows/${file}`]));
    const named = {
      ...facts,
      repository: NAME,
      repository_owner: NAME.split("/")[0],
      server_url: `file://${this.#server}`,
      sha: gitIn(this.remote, ["rev-parse", branch]),
      actions: "true",
    };
    const variables = Object.entries(named).map(([name, value]) => [
      `GITHUB_${name.toUpperCase()}`,
      value,
    ]);
    const github = {
      ...named,
      token: "token",
      event: { ...event, repository: { default_branch: "main" } },
    };
    const run = { artifacts: folderWith() };
    for (const [id, job] of Object.entries(workflow.jobs)) {
      const needs = Object.fromEntries([job.needs ?? []].flat().map((each) => [each, run[each]]));
      const context = { github, needs, steps: {} };
      const hasPassed = Object.values(needs).every(({ result }) => result === "success");
      const env = {
        ...Object.fromEntries(variables),
        ...allFilled({ ...workflow.env, ...job.env }, context),
      };
      run[id] = holds(job.if, context, hasPassed)
        ? await this.#job(job, context, env, run.artifacts)
        : { result: "skipped" };
    }
    return run;
  }

  async #job(job, context, env, artifacts) {
    const [cwd, files] = [folderWith(), folderWith({ env: "", summary: "" })];
    const own = { GITHUB_ENV: `${files}/env`, GITHUB_STEP_SUMMARY: `${files}/summary` };
    const failed = [];
    let log = "";
    for (const step of job.steps) {
      if (!holds(step.if, context, failed.length === 0)) continue;
      if (step.uses) {
        context.steps[step.id] = { outputs: this.#action(step, context.github, cwd, artifacts) };
        continue;
      }
      const added = [
        ...siteAt(files)
          .text("env")
          .matchAll(/^(\w+)=(.*)$/gm),
      ].map((match) => match.slice(1));
      const done = await shell(step.run, cwd, {
        ...env,
        ...own,
        ...Object.fromEntries(added),
        ...allFilled(step.env, context),
        PATH: this.PATH,
        GH_STATE: this.#state,
        CI: "true",
      });
      log += done.log;
      if (done.code !== 0) failed.push(step.name);
    }
    const result = failed.length > 0 ? "failure" : "success";
    return {
      result,
      failed,
      log,
      summary: siteAt(files).text("summary"),
      outputs: allFilled(job.outputs, context),
    };
  }

  #action({ uses, with: inputs }, github, cwd, artifacts) {
    const action = uses.replace(/^actions\/|@.*/g, "");
    if (action === "checkout") {
      gitIn(cwd, ["clone", "--quiet", this.remote, "."]);
      gitIn(cwd, ["checkout", "--quiet", "--detach", github.sha]);
    } else if (action === "upload-artifact") {
      writeFiles(artifacts, { [`${inputs.name}.name`]: inputs.path });
      copyFileSync(path.join(cwd, inputs.path), path.join(artifacts, inputs.name));
      return { "artifact-url": `https://github.example/artifacts/${inputs.name}` };
    } else if (action === "download-artifact") {
      const name = siteAt(artifacts).text(`${inputs.name}.name`);
      copyFileSync(path.join(artifacts, inputs.name), path.join(cwd, name));
    } else if (!["setup-node", "cache"].includes(action))
      throw new Error(`No stand-in for ${uses}.`);
    return {};
  }
}
