import { mkdirSync } from "node:fs";
import path from "node:path";
import { printable } from "../../model/printable.js";
import type { Invocation } from "../command.js";
import { wrap } from "../help.js";
import { adopt } from "./adopt.js";
import { manifestOf, provideDependency } from "./dependency.js";
import { ProjectFolder } from "./folder.js";
import { writeHostFiles } from "./host-files.js";
import { HOSTS, type HostName } from "./hosts.js";
import { writeIgnores } from "./starter.js";

/** Sets a folder up, and says what it found, what it did and what is left to do. */
export async function setUp(
  written: string,
  host: HostName,
  { cwd, env, stdout, warn }: Invocation,
): Promise<void> {
  const folder = new ProjectFolder(path.resolve(cwd, written), env);
  mkdirSync(folder.path, { recursive: true });
  // A fault in it must stop us before anything is written.
  const manifest = manifestOf(folder);
  const adoption = await adopt(folder, (message) => warn(printable(message)));
  const dependency = provideDependency(folder, manifest);
  const { manager } = dependency;
  const hostNotes = writeHostFiles(folder, host, manager, adoption.files);
  const files = [...new Set([...folder.files.keys(), ...dependency.files, ".gitignore"])];
  writeIgnores(folder);

  const toCommit = files.filter(
    (name) => dependency.changes.includes(name) || !folder.isCommitted(name),
  );
  const steps = [
    ...(folder.path === cwd ? [] : [`cd ${quoted(written)}`]),
    ...(dependency.step === undefined ? [] : [dependency.step]),
    `${manager.runner} specsite build`,
    ...gitSteps(folder, toCommit, adoption.sources),
  ];
  const paragraphs = [
    adoption.found,
    [...folder.files].map(([name, done]) => `${done.padEnd(5)}  ${name}`),
    ...[...adoption.notes, ...hostNotes, ...dependency.notes].map((note) =>
      wrap(note, 0).split("\n"),
    ),
    ["Next:", ...steps.map((step) => `  ${step}`)],
    wrap(
      `${HOSTS[host].advice} "${manager.runner} specsite serve" shows the site as you edit.`,
      0,
    ).split("\n"),
  ].filter((lines) => lines.length > 0);
  stdout.write(
    paragraphs.map((lines) => lines.map((line) => `${printable(line)}\n`).join("")).join("\n"),
  );
}

/** The files are named and forced, so that no `.gitignore` decides what a build host gets. */
function gitSteps(folder: ProjectFolder, files: string[], sources: string[]): string[] {
  if (files.length === 0) return [];
  return [
    ...(folder.repository ? [] : ["git init"]),
    ...(sources.every((source) => folder.isTracked(source)) ? [] : ["git add ."]),
    `git add --force ${files.map(quoted).join(" ")}`,
    'git commit -m "Publish with Specsite"',
  ];
}

/** Double quotes serve every shell, unless a POSIX one would expand what is in them. */
function quoted(name: string): string {
  const word = name.startsWith("-") ? `./${name}` : name;
  if (/^[\w./@+-]+$/.test(word)) return word;
  return /[$`"!]/.test(word) ? `'${word.replaceAll("'", `'\\''`)}'` : `"${word}"`;
}
