import { SpecsiteError, UsageError } from "../model/finding.js";
import { didYouMean } from "../model/suggest.js";
import { parseInvocation } from "./arguments.js";
import { EXIT, type Command, type Terminal } from "./command.js";
import { build } from "./commands/build.js";
import { check } from "./commands/check.js";
import { diff } from "./commands/diff.js";
import { exportCommand } from "./commands/export.js";
import { init } from "./commands/init.js";
import { lock } from "./commands/lock.js";
import { pdf } from "./commands/pdf.js";
import { serve } from "./commands/serve.js";
import { commandHelp, generalHelp } from "./help.js";
import { ownPackage } from "./package.js";

export const COMMANDS: ReadonlyMap<string, Command> = new Map(
  Object.entries({ check, build, serve, diff, export: exportCommand, pdf, lock, init }),
);

const isHelp = (word: string | undefined): boolean => word === "--help" || word === "-h";

/** Runs the command line, and gives its exit code. */
export async function run(args: string[], terminal: Terminal): Promise<number> {
  const asksHelp = args[0] === "help";
  const [name = "", ...rest] = asksHelp ? [...args.slice(1), "--help"] : args;
  const command = COMMANDS.get(name);
  try {
    if (name === "--version" || name === "-v") terminal.stdout.write(`${ownPackage().version}\n`);
    else if (isHelp(name)) terminal.stdout.write(generalHelp(COMMANDS));
    else if (name === "") throw new UsageError(generalHelp(COMMANDS).trimEnd());
    else if (!command) {
      const hint = didYouMean(name, COMMANDS.keys()) ?? "";
      throw new UsageError(`There is no command "${name}". ${hint}`.trim());
    } else if (rest.some(isHelp)) terminal.stdout.write(commandHelp(name, command));
    else return await command.run(parseInvocation(rest, command.flags, terminal));
    return EXIT.fine;
  } catch (error) {
    terminal.stderr.write(`${describeError(error, terminal)}\n`);
    if (!(error instanceof UsageError)) return EXIT.failed;
    if (name) terminal.stderr.write(`See "specsite ${command ? `${name} ` : ""}--help".\n`);
    return EXIT.usage;
  }
}

function describeError(error: unknown, { env }: Terminal): string {
  if (!(error instanceof Error)) return String(error);
  if (env.SPECSITE_DEBUG) return error.stack ?? error.message;
  if (error instanceof SpecsiteError || "syscall" in error) return error.message;
  return `Specsite failed: ${error.message}\nSet SPECSITE_DEBUG=1 to see where.`;
}
