import type { SpecsiteOptions } from "../options.js";
import { pathPrefixOf } from "../plan.js";
import type { FeatureName } from "../site/site.js";
import { addCollections } from "./collections.js";
import type { EleventyConfig } from "./config.js";
import { addPages, avoidDoublePrefix, lockOutput, writeFiles } from "./output.js";
import { Session, withoutStack } from "./session.js";
import { ignoreSourceFiles, skipNewSourceFiles, watchSources } from "./sources.js";

/** For `eleventyConfig.addPlugin`. */
export type Plugin = (eleventyConfig: object, options?: SpecsiteOptions) => Promise<void>;

// Eleventy keeps its configuration object when it reloads the file, but gives it a new set of ignores.
const sessions = new WeakMap<object, Session>();

export function createPlugin(
  name: string,
  features: readonly FeatureName[],
  runsRules = false,
): Plugin {
  const plugin: Plugin = (eleventyConfig, options) =>
    withoutStack(async () => {
      const config = eleventyConfig as EleventyConfig;
      const session = sessions.get(config.ignores) ?? startSession(config);
      session.addOptions(options);
      session.runsRules ||= runsRules;
      for (const feature of features) session.features.add(feature);

      const pathPrefix = pathPrefixOf(session.options);
      if (pathPrefix) config.setServerOptions({ pathPrefix: `${pathPrefix}/` });
      await ignoreSourceFiles(session);
      await watchSources(session);
    });
  // Eleventy names a plugin that fails by its function's name.
  return Object.defineProperty(plugin, "name", { value: name });
}

function startSession(config: EleventyConfig): Session {
  config.versionCheck(">=3.1");
  const session = new Session(config);
  sessions.set(config.ignores, session);

  config.on("eleventy.before", async (event) => {
    await withoutStack(() => session.start(event));
    if (event.outputMode !== "fs" || session.features.size === 0) return;
    await withoutStack(() => lockOutput(session));
    // A failure is met again when the files are written.
    session.build.plan.slowFiles().catch(() => {});
  });
  config.on("eleventy.after", async (event) => {
    if (event.outputMode !== "fs" || session.features.size === 0) return;
    await withoutStack(() => writeFiles(session, event));
  });
  skipNewSourceFiles(session);
  addCollections(session);
  addPages(session);
  avoidDoublePrefix(session);
  return session;
}
