import path from "node:path";
import { Store } from "../cache/store.js";
import type { Surroundings } from "../model/surroundings.js";
import { parseOptions, type NameOf, type Options } from "../options.js";
import { hostBuildOf } from "../site/host.js";
import { CONFIG_NAME } from "../sources/formats.js";
import { checkedOptions } from "./check.js";
import { readConfig } from "./file.js";
import { laidOver, type Given } from "./merge.js";
import { unreadFiles } from "./unread-files.js";

export interface Configuring extends Partial<Surroundings> {
  nameOf?: NameOf;
  /** No page is made, so the templates do not matter. */
  withoutPages?: boolean;
  /** That of the options before, in a run that reads them again. */
  store?: Store;
  warn(message: string): void;
}

/** The options of the configuration file, with the `given` ones over them. It reads the file anew. */
export async function configuredOptions(given: unknown, run: Configuring): Promise<Options> {
  const options = await layeredOptions(given, run);
  if (!options.cache) return options;
  return { ...options, store: run.store?.isOn ? run.store : new Store(options, run.warn) };
}

async function layeredOptions(
  given: unknown,
  { cwd = process.cwd(), env = process.env, nameOf, withoutPages, warn }: Configuring,
): Promise<Options> {
  const own = parseOptions(given, { cwd, env }, nameOf);
  const fromHost = { siteUrl: env.SPECSITE_SITE_URL || undefined };
  const { siteUrl } = parseOptions(fromHost, own, () => "SPECSITE_SITE_URL");
  for (const message of unreadFiles(own)) warn(message);
  const config = await readConfig(own);
  if (!config) return { ...own, siteUrl: own.siteUrl ?? siteUrl };

  const over: Given = Object.fromEntries(
    Object.entries(given ?? {})
      .filter(([, value]) => value !== undefined)
      .map(([name]) => [name, own[name as keyof Options]]),
  );
  const under = await checkedOptions(config, over, cwd);
  const isStrangers = own.config === undefined && hostBuildOf(env)?.purpose === "pull-request";
  if (isStrangers && !withoutPages && under.templates && !over.templates) {
    delete under.templates;
    warn(
      `The templates of ${CONFIG_NAME} are left out of a pull request, since a template can run code. ` +
        `To use them, name the file: --config ${CONFIG_NAME}.`,
    );
  }
  return { ...own, siteUrl, ...laidOver(under, over, cwd) };
}

/** The file that the options came from, or would have if it existed. A watcher follows it. */
export function configFileOf({ config, cwd }: Options): string | undefined {
  return config === false ? undefined : path.resolve(cwd, config ?? CONFIG_NAME);
}
