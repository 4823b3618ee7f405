import type { Surroundings } from "../model/surroundings.js";
import type { Options } from "../options.js";

export interface Output {
  write(text: string): unknown;
  isTTY?: boolean;
}

export interface Terminal extends Surroundings {
  stdout: Output;
  stderr: Output;
  /** Ends a command that would run for ever. */
  signal?: AbortSignal;
}

export interface Flag {
  help: string;
  /** The name of its value in the help: "FILE". A flag without one is a switch. */
  value?: string;
  /** Its value may be left out, and is then `true`. */
  mayStandAlone?: boolean;
  multiple?: boolean;
  /** The only values allowed. */
  choices?: readonly string[];
  /** The plugin option that it sets. A flag that starts with "no-" sets it to false. */
  option?: string;
  /** Makes the option's value from the flag's values. It may throw a UsageError. */
  toOption?(values: string[]): unknown;
}

export type Flags = Record<string, Flag>;

export interface Invocation extends Terminal {
  positionals: string[];
  flags: Record<string, string | boolean | string[] | undefined>;
  /** The options of the configuration, with those of the flags over them. The sources are by default the positionals. */
  options(sources?: string[]): Promise<Options>;
  warn(message: string): void;
}

/** So that `--help` is quick, a command imports what does its work only when it runs. */
export interface Command {
  /** What follows its name in the help: "[SOURCE…]". */
  usage: string;
  summary: string;
  details?: string;
  flags: Flags;
  examples: string[];
  /** Gives the exit code. */
  run(invocation: Invocation): Promise<number>;
}

export const EXIT = { fine: 0, failed: 1, usage: 2 } as const;

export function wantsColour(output: Output, { env }: Surroundings): boolean {
  return env.FORCE_COLOR ? env.FORCE_COLOR !== "0" : Boolean(output.isTTY) && !env.NO_COLOR;
}
