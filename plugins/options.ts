import { z } from "zod";
import { Store } from "./cache/store.js";
import { eleventyOptions } from "./eleventy/options.js";
import { historyOptions } from "./history/options.js";
import { hostingOptions } from "./hosting/options.js";
import { UsageError } from "./model/finding.js";
import { didYouMean } from "./model/suggest.js";
import type { Surroundings } from "./model/surroundings.js";
import { COLOR_NAMES, pagesOptions } from "./pages/options.js";
import { previewOptions } from "./preview/options.js";
import { searchOptions } from "./search/options.js";
import { SOURCE_KEYS, sourceOptions } from "./sources/options.js";
import { validationOptions } from "./validation/options.js";

export const optionsSchema = z.strictObject({
  ...sourceOptions,
  ...validationOptions,
  ...pagesOptions,
  ...searchOptions,
  ...historyOptions,
  ...previewOptions,
  ...hostingOptions,
  ...eleventyOptions,
  /** The output folder. */
  out: z.string().min(1).optional(),
  keepGoing: z.boolean().default(false),
  /** The path that the site is served under. By default, that of `siteUrl`. */
  pathPrefix: z
    .string()
    .regex(/^(?!.*(?:^|\/)\.\.?(?:\/|$))(?!.*\/\/)[^\s\\?#<>":]*$/, {
      error: 'expected a path such as "/specs/"',
    })
    .transform((path) => `/${path}`.replace(/^\/+/, "/").replace(/\/$/, ""))
    .optional(),
});

export const OPTION_NAMES = Object.keys(optionsSchema.shape);

/** The options of the plugins. Each flag of the command is one of them. */
export type SpecsiteOptions = z.input<typeof optionsSchema>;

export type Options = z.output<typeof optionsSchema> &
  Surroundings & {
    /** What earlier runs have kept. `configuredOptions` opens it. */
    store: Store;
  };

/** Gives an option's name in a message. */
export type NameOf = (option: string) => string;

const asOption: NameOf = (option) => `The option "${option}"`;

export interface OptionFault {
  /** The keys and indexes that lead to it. */
  path: string[];
  /** The last key is wrong, and not its value. */
  inKey?: boolean;
  message: string;
  hint?: string;
}

export function faultsOf({ issues }: z.ZodError, nameOf = asOption): OptionFault[] {
  return issues.flatMap((issue): OptionFault[] => {
    const path = issue.path.map(String);
    if (issue.code !== "unrecognized_keys") {
      const subject = path.length > 0 ? nameOf(path.join(".")) : "The value given as options";
      const message = `${subject} is wrong: ${issue.message.replace(/^Invalid \w+: /, "")}.`;
      return [{ path, message, hint: issue.code === "custom" ? issue.params?.hint : undefined }];
    }
    return issue.keys.map((key) => ({
      path: [...path, key],
      inKey: true,
      message: `There is no option "${[...path, key].join(".")}".`,
      hint: hintForKey(key, path[0]),
    }));
  });
}

function hintForKey(key: string, within: string | undefined): string | undefined {
  if (within === "colors") return didYouMean(key, [...COLOR_NAMES, "dark"]);
  if (within === "sources") {
    if (!OPTION_NAMES.includes(key)) return didYouMean(key, SOURCE_KEYS);
    return (
      didYouMean(key, SOURCE_KEYS) ?? "It holds for the whole site, so give it beside the sources."
    );
  }
  const ofSource = `It belongs to a source: sources: [{ path: …, ${key}: … }].`;
  return didYouMean(key, OPTION_NAMES) ?? (SOURCE_KEYS.includes(key) ? ofSource : undefined);
}

/** Checks options and fills in their defaults. It reads no file: `configuredOptions` does. */
export function parseOptions(
  given: unknown,
  { cwd, env }: Surroundings = { cwd: process.cwd(), env: process.env },
  nameOf?: NameOf,
): Options {
  const result = optionsSchema.safeParse(given ?? {});
  if (result.success) return { ...result.data, cwd, env, store: Store.NONE };
  const faults = faultsOf(result.error, nameOf);
  throw new UsageError(
    faults.map(({ message, hint }) => `${message} ${hint ?? ""}`.trim()).join("\n"),
  );
}
