import { parseArgs } from "node:util";
import type { Store } from "../cache/store.js";
import { UsageError } from "../model/finding.js";
import { didYouMean } from "../model/suggest.js";
import type { Options } from "../options.js";
import type { Flag, Flags, Invocation, Terminal } from "./command.js";

export function parseInvocation(args: string[], known: Flags, terminal: Terminal): Invocation {
  const { tokens, positionals } = parseArgs({
    // Or a flag that may stand alone would take the next flag for its value.
    args: args.map((arg, index) =>
      arg.startsWith("--") &&
      known[arg.slice(2)]?.mayStandAlone &&
      (args[index + 1] ?? "--").startsWith("--")
        ? `${arg}=`
        : arg,
    ),
    options: Object.fromEntries(
      Object.entries(known).map(([name, flag]) => [
        name,
        { type: flag.value ? "string" : "boolean" },
      ]),
    ),
    strict: false,
    tokens: true,
  });
  const flags: Invocation["flags"] = {};
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const flag = Object.hasOwn(known, token.name) ? known[token.name] : undefined;
    if (!flag) {
      const hint = didYouMean(
        token.rawName,
        Object.keys(known).map((name) => `--${name}`),
      );
      throw new UsageError(`There is no flag ${token.rawName}. ${hint ?? ""}`.trim());
    }
    const forgotten = !token.inlineValue && token.value?.startsWith("--");
    const value = checkedValue(token.rawName, flag, forgotten ? undefined : token.value);
    flags[token.name] = flag.multiple
      ? [...((flags[token.name] ?? []) as string[]), String(value)]
      : value;
  }
  let last: Options | undefined;
  const options = async (sources = positionals): Promise<Options> =>
    (last = await toOptions(sources, known, invocation, last?.store));
  const warn = (message: string): void => void terminal.stderr.write(`warning: ${message}\n`);
  const invocation = { ...terminal, positionals, flags, options, warn };
  return invocation;
}

function checkedValue(name: string, flag: Flag, value: string | undefined): string | true {
  if (!flag.value) {
    if (value === undefined) return true;
    throw new UsageError(`${name} takes no value.`);
  }
  if (!value && flag.mayStandAlone) return true;
  if (!value) throw new UsageError(`${name} needs a value: ${name} ${flag.value}.`);
  if (flag.choices && !flag.choices.includes(value)) {
    throw new UsageError(
      `${name} cannot be "${value}". Expected one of: ${flag.choices.join(", ")}.`,
    );
  }
  return value;
}

async function toOptions(
  sources: string[],
  known: Flags,
  { flags, cwd, env, warn }: Invocation,
  store: Store | undefined,
): Promise<Options> {
  const given: Record<string, unknown> = sources.length > 0 ? { sources } : {};
  for (const [name, { option, toOption }] of Object.entries(known)) {
    const value = flags[name];
    if (!option || value === undefined) continue;
    given[option] = !name.startsWith("no-") && (toOption?.([value].flat().map(String)) ?? value);
  }
  const bases = (flags.base ?? []) as string[];
  if (bases.length === 1) given.base = bases[0];
  else if (bases.length > 1 && bases.length === sources.length) {
    given.sources = sources.map((path, index) => ({ path, base: bases[index] }));
  } else if (bases.length > 1) {
    throw new UsageError(`Give --base once, or once for each source: there are ${sources.length}.`);
  }

  const flagOf = (path: string): string => {
    const option = path.split(".")[0];
    if (/(?:^|\.)base$/.test(path)) return "--base";
    const name = Object.keys(known).find((each) => known[each]!.option === option);
    return name ? `--${name}` : `The value of "${path}"`;
  };
  const { configuredOptions } = await import("../config/index.js");
  return configuredOptions(given, {
    cwd,
    env,
    nameOf: flagOf,
    withoutPages: !known.templates,
    store,
    warn,
  });
}
