import { existsSync, readdirSync, statSync } from "node:fs";
import path from "node:path";
import { isInside, relativePath } from "../model/file-names.js";
import { didYouMean, nearest } from "../model/suggest.js";
import { faultsOf, optionsSchema, type OptionFault } from "../options.js";
import type { Config } from "./file.js";
import type { Given } from "./merge.js";
import { escapeFrom, leakFrom, withPaths } from "./paths.js";

/** The options that data cannot or should not set, each with what to do instead. */
export const NOT_IN_DATA: Record<string, string> = {
  config: "One file cannot name another. Remove it.",
  customRules: "Put the options in a JavaScript module, and name that with --config.",
  writeBaseline: 'Every check would pass. Run "specsite check --write-baseline" once.',
};

const THEME = ["logo", "logoDark", "css", "templates", "labels"];

/** The options that a file sets, with their paths from `cwd`. It throws all its faults at once. */
export async function checkedOptions(config: Config, over: Given, cwd: string): Promise<Given> {
  const { format = 1, ...values } = config.values;
  if (String(format) !== "1") {
    const message = "This version of Specsite reads format 1 only.";
    throw config.error([
      { path: ["format"], message, hint: "Upgrade it, to read a later format." },
    ]);
  }
  const faults: OptionFault[] = [];
  const sound: Record<string, unknown> = {};
  for (const [name, value] of Object.entries({ sources: ".", ...values })) {
    const result = optionsSchema.safeParse({ [name]: value });
    if (Object.hasOwn(NOT_IN_DATA, name) && (config.bounds || name === "config")) {
      const message = `The option "${name}" cannot be set in this file.`;
      faults.push({ path: [name], inKey: true, message, hint: NOT_IN_DATA[name] });
    } else if (result.success) sound[name] = result.data[name as keyof typeof result.data];
    else faults.push(...faultsOf(result.error).map(withSomeHint));
  }

  const options = withPaths(sound, (written, keys) => {
    const fault = faultOfPath(written, keys[0]!, config, over);
    if (fault) faults.push({ path: keys, ...fault });
    return relativePath(cwd, path.resolve(config.folder, written)) || ".";
  });
  faults.push(...narrowRoots(sound, over, config.folder), ...(await unknownRules(options, over)));
  if (faults.length > 0) throw config.error(faults);
  return options;
}

function withSomeHint(fault: OptionFault): OptionFault {
  const name = fault.path[0]!;
  const hint = fault.message.includes("expected boolean")
    ? `Write "${name}: true" or "${name}: false".`
    : "The manual lists them with their values, in docs/options.md of the package.";
  return { ...fault, hint: fault.hint ?? hint };
}

function faultOfPath(
  written: string,
  option: string,
  { folder, bounds }: Config,
  over: Given,
): Omit<OptionFault, "path"> | undefined {
  const file = path.resolve(folder, written);
  const escape = bounds && (THEME.includes(option) ? leakFrom : escapeFrom)(bounds, file);
  if (escape) {
    const hint =
      "A pull request can edit this file, so only a flag or the plugin may name such a path.";
    return { message: `The path "${written}" ${escape}.`, hint };
  }
  const isWritten =
    ["out", "lock"].includes(option) || (option === "baseline" && over.writeBaseline);
  if (isWritten || option in over || existsSync(file)) return undefined;
  const meant = nearestPath(file);
  const hint = meant
    ? `Did you mean "${relativePath(folder, meant)}"?`
    : option === "baseline"
      ? '"specsite check --write-baseline" writes it.'
      : "Paths start from the folder of this file.";
  return { message: `The path "${written}" does not exist.`, hint };
}

function nearestPath(file: string): string | undefined {
  if (existsSync(file)) return file;
  const folder = path.dirname(file) === file ? undefined : nearestPath(path.dirname(file));
  if (!folder || !statSync(folder).isDirectory()) return undefined;
  const name = nearest(path.basename(file), readdirSync(folder));
  return name && path.join(folder, name);
}

function narrowRoots(
  { sources = [], root: common }: Given,
  over: Given,
  folder: string,
): OptionFault[] {
  if (over.root !== undefined) return [];
  return sources.flatMap(({ path: source, root = common }, index) => {
    if (!root || isInside(path.resolve(folder, root), path.resolve(folder, source))) return [];
    return {
      path: ["sources", `${index}`, "path"],
      message: `The source "${source}" is outside the root "${root}".`,
      hint: "A root starts from the folder of this file, and must hold its source.",
    };
  });
}

async function unknownRules(
  { rules, sources = [], customRules }: Given,
  over: Given,
): Promise<OptionFault[]> {
  const paths = [
    ...Object.keys(rules ?? {}).map((id) => ["rules", id]),
    ...sources.flatMap((source, index) =>
      Object.keys(source.rules ?? {}).map((id) => ["sources", `${index}`, "rules", id]),
    ),
  ];
  if (paths.length === 0) return [];
  const { RULES } = await import("../validation/rules/index.js");
  const known = [...RULES.keys(), ...(over.customRules ?? customRules ?? []).map(({ id }) => id)];
  return paths.flatMap((keys) => {
    const id = keys.at(-1)!;
    if (known.includes(id)) return [];
    const hint = didYouMean(id, known) ?? `The rules are: ${known.join(", ")}.`;
    return { path: keys, inKey: true, message: `There is no rule "${id}".`, hint };
  });
}
