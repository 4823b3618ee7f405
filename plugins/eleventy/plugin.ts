import path from "node:path";
import { CACHE_PLACES } from "../cache/folder.js";
import type { SpecsiteOptions } from "../options.js";
import { pathPrefixOf } from "../plan.js";
import type { FeatureName } from "../site/site.js";
import { addCollections } from "./collections.js";
import type { EleventyConfig } from "./config.js";
import { beginOutput, endOutput } from "./output.js";
import { addPages, giveWay } from "./pages.js";
import { Session, withoutStack } from "./session.js";
import { addShortcodes } from "./shortcodes.js";
import { ignoreSourceFiles, isMadeFrom, skipNewSourceFiles, watchSources } from "./sources.js";
import { templateOf } from "./template-names.js";
import { avoidDoublePrefix, guardOwnElements } from "./transforms.js";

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
      const shared = await session.addOptions(options);
      session.runsRules ||= runsRules;
      for (const feature of features) session.features.add(feature);

      const pathPrefix = pathPrefixOf(shared);
      if (pathPrefix) config.setServerOptions({ pathPrefix: `${pathPrefix}/` });
      await ignoreSourceFiles(config, shared);
      await watchSources(config, shared);
    });
  // Eleventy names a plugin that fails by its function's name.
  return Object.defineProperty(plugin, "name", { value: name });
}

function startSession(config: EleventyConfig): Session {
  config.versionCheck(">=3.1");
  const session = new Session(config);
  sessions.set(config.ignores, session);
  for (const place of CACHE_PLACES) config.watchIgnores.add(`${place}/**`);
  followBuilds(session);
  skipNewSourceFiles(session);
  addPages(session);
  addShortcodes(session);
  avoidDoublePrefix(session);
  guardOwnElements(session);
  return session;
}

function followBuilds(session: Session): void {
  const { config, usersFiles } = session;
  let isFirst = true;
  config.on("eleventy.beforeWatch", async (files) => {
    session.followsEdits = true;
    await session.followUp.stop();
    session.writtenPages.noteChange(
      session.hasBuilt && files.every((file) => isMadeFrom(session.build, path.resolve(file))),
    );
  });
  config.on("eleventy.before", async (event) => {
    await withoutStack(() => session.start(event));
    if (isFirst) addCollections(session);
    isFirst = false;
  });
  config.on("eleventy.contentMap", async ({ inputPathToUrl }) => {
    // An incremental build that only copies a file looks at no template, and so knows no page.
    if (Object.keys(inputPathToUrl).some(templateOf)) {
      usersFiles.notePages(inputPathToUrl);
      giveWay(session);
    } else session.build.writes &&= session.followUp.isOwed;
    await withoutStack(() => beginOutput(session));
  });
  config.on("eleventy.passthrough", ({ map }) => {
    const { writes, out, plan, early } = session.build;
    usersFiles.noteCopies(map);
    if (writes) usersFiles.copyAgain(out, [...early, ...plan.pages]);
  });
  config.on("eleventy.after", (event) => withoutStack(() => endOutput(session, event)));
}
