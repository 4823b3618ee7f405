// Follows a tutorial as its reader would. A block's language says what to do with it:
//   sh      commands to run; a `text` block straight after is their output, with "…" for any lines
//   diff    an edit of the file that the prose named last
//   other   a file that the reader has already
// With SPECSITE_REAL_NPM, every command goes through a shell, and npm installs from its registry.
import { mkdirSync, readFileSync } from "node:fs";
import path from "node:path";
import MarkdownIt from "markdown-it";
import { expect } from "vitest";
import { ownTarball } from "../../plugins/cli/init/tarball.js";
import { run } from "../../plugins/cli/run.js";
import { shell } from "../init/shell.js";
import { gitIn } from "../support/git.js";
import { REPOSITORY, writeFiles } from "../support/project.js";

const IS_REAL = Boolean(process.env.SPECSITE_REAL_NPM);
const { name, version } = JSON.parse(readFileSync(path.join(REPOSITORY, "package.json"), "utf8"));
const TARBALL = `${name}-${version}.tgz`;

/** The blocks of a page, each with the file that was named before it and the output shown after it. */
export function stepsOf(page) {
  const tokens = new MarkdownIt().parse(readFileSync(path.join(REPOSITORY, page), "utf8"), {});
  let file;
  return tokens.flatMap(({ type, info, content, children }, index) => {
    const names = (children ?? []).filter((each) => each.type === "code_inline");
    file = names.findLast((each) => /^[\w/]+\.\w+$/.test(each.content))?.content ?? file;
    if (type !== "fence") return [];
    if (info === "text") {
      expect(tokens[index - 1].info, `The commands before:\n${content}`).toBe("sh");
      return [];
    }
    const shown = tokens[index + 1]?.info === "text" ? tokens[index + 1].content : undefined;
    return { language: info, content, file, shown };
  });
}

/** Takes the steps in a folder. `remotes` gives a local repository for each address that git is given. */
export async function follow(steps, cwd, { remotes = {}, whileServing } = {}) {
  writeFiles(cwd, { [TARBALL]: IS_REAL ? ownTarball() : "" });
  const outputs = [];
  for (const { language, content, file, shown } of steps) {
    if (language === "diff") edit(cwd, file, content);
    if (language !== "sh") continue;
    const commands = content.trim().split("\n");
    let output = "";
    for (const [index, written] of commands.entries()) {
      const command = written.replace(/https:\S+/, (url) => JSON.stringify(remotes[url] ?? "none"));
      const { code, log } = await runCommand(command, cwd, whileServing);
      const fails = index === commands.length - 1 && /: error: /.test(shown ?? "");
      expect(code, `${command}\n${log}`).toBe(fails ? 1 : 0);
      if (command.startsWith("npx")) output += log;
    }
    if (shown) expect(output.replace(/localhost:\d+/g, "localhost:8080")).toMatch(patternOf(shown));
    outputs.push(output);
  }
  return outputs;
}

function patternOf(shown) {
  const escaped = shown.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  return new RegExp(`^${escaped.replace(/^…\n/gm, "(?:.*\\n)*?")}$`);
}

function edit(cwd, file, diff) {
  const without = (sign) => diff.replace(new RegExp(`^[${sign}].*\\n|^.`, "gm"), "");
  const pieces = readFileSync(path.join(cwd, file), "utf8").split(without("+"));
  expect(pieces.length - 1, `The places in ${file} that fit:\n${diff}`).toBe(1);
  writeFiles(cwd, { [file]: pieces.join(without("-")) });
}

async function runCommand(command, cwd, whileServing) {
  const [program, ...args] = command
    .match(/"[^"]*"|\S+/g)
    .map((word) => (word.startsWith('"') ? JSON.parse(word) : word));
  if (IS_REAL && args[1] !== "serve") return shell(command, cwd);
  if (program === "git") return { code: 0, log: gitIn(cwd, args) };
  if (program === "npm") return install(cwd, args.at(-1));
  expect([program, args.shift()]).toEqual(["npx", "specsite"]);

  let log = "";
  let visit;
  const stop = new AbortController();
  const write = (text) => {
    log += text;
    const url = /^Serving at (\S+)/.exec(text)?.[1];
    if (url) visit = Promise.allSettled([whileServing(url)]).finally(() => stop.abort());
  };
  const terminal = { cwd, env: {}, stdout: { write }, stderr: { write }, signal: stop.signal };
  const code = await run(args, terminal);
  for (const { reason } of (await visit) ?? []) if (reason) throw reason;
  return { code, log };
}

/** Leaves what `init` looks for after npm has installed the tarball. */
function install(cwd, tarball) {
  expect(tarball).toBe(`./${TARBALL}`);
  const manifest = { devDependencies: { [name]: `file:${TARBALL}` } };
  writeFiles(cwd, { "package.json": JSON.stringify(manifest), "package-lock.json": "{}" });
  mkdirSync(path.join(cwd, "node_modules", name), { recursive: true });
  return { code: 0, log: "" };
}
