import { z } from "zod";
import { historyOptions } from "./history/options.js";
import { hostingOptions } from "./hosting/options.js";
import { UsageError } from "./model/finding.js";
import { didYouMean } from "./model/suggest.js";
import { pagesOptions } from "./pages/options.js";
import { previewOptions } from "./preview/options.js";
import { searchOptions } from "./search/options.js";
import { META_FIELDS } from "./sources/meta-schema.js";
import { sourceOptions } from "./sources/options.js";
import { validationOptions } from "./validation/options.js";

const schema = z.strictObject({
  ...sourceOptions,
  ...validationOptions,
  ...pagesOptions,
  ...searchOptions,
  ...historyOptions,
  ...previewOptions,
  ...hostingOptions,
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

export const OPTION_NAMES = Object.keys(schema.shape);

/** The options of the plugins. Each flag of the command is one of them. */
export type SpecsiteOptions = z.input<typeof schema>;

/** Where a run takes place. */
export interface Surroundings {
  /** The folder that relative paths in the options start from. */
  cwd: string;
  env: Record<string, string | undefined>;
}

export type Options = z.output<typeof schema> & Surroundings;

/** Checks options and fills in their defaults. `nameOf` gives an option's name in a message. */
export function parseOptions(
  given: unknown,
  { cwd, env }: Surroundings = { cwd: process.cwd(), env: process.env },
  nameOf: (option: string) => string = (option) => `The option "${option}"`,
): Options {
  const result = schema.safeParse(given ?? {});
  if (result.success) return { ...result.data, cwd, env };
  const faults = result.error.issues.flatMap((issue) => {
    const name = issue.path.join(".");
    if (issue.code !== "unrecognized_keys") {
      const subject = name ? nameOf(name) : "The value given as options";
      return `${subject} is wrong: ${issue.message.replace(/^Invalid \w+: /, "")}.`;
    }
    const known = name.startsWith("sources") ? Object.keys(META_FIELDS) : OPTION_NAMES;
    return issue.keys.map((key) =>
      `There is no option "${name ? `${name}.${key}` : key}". ${didYouMean(key, known) ?? ""}`.trim(),
    );
  });
  throw new UsageError(faults.join("\n"));
}
