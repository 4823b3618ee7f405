import { fileOf } from "../model/paths.js";
import { layoutFiles } from "../rendering/layout/assets.js";
import { embeddedStyle } from "../rendering/layout/embedded.js";
import { lockFolder } from "../site/folder-lock.js";
import { mediaFiles } from "../site/media.js";
import type { SiteFile } from "../site/site.js";
import { writeSite } from "../site/write.js";
import type { BuildEvent } from "./config.js";
import { searchedPages } from "./searched-pages.js";
import type { Session } from "./session.js";
import { displacedSitemap } from "./sitemap.js";

// Eleventy tells no plugin that a build has failed, so the next one frees the folder, or the exit.
const unlocks = new Map<string, () => void>();

/** Eleventy writes our pages itself, so the folder is locked before it renders the first. */
export async function beginOutput({ build, features }: Session): Promise<void> {
  // A dry run through Eleventy's API shows only here. An incremental build skips pages in this way too.
  build.writes &&= !build.items.some(
    ({ template }) => template.isDryRun && !template.isIncremental,
  );
  // Watch mode keeps its results in memory.
  if (build.writes && !build.plan.context.site.live) build.options.store.persist(build.out);
  if (!build.writes || features.size === 0) return;
  unlocks.get(build.out)?.();
  unlocks.set(build.out, (build.unlock = await lockFolder(build.out)));
  // A failure is met again when the files are written.
  build.plan.slowFiles().catch(() => {});
}

/** Writes the files that are not pages, and removes what earlier builds made and this one did not. */
export async function endOutput(session: Session, event: BuildEvent): Promise<void> {
  const { build, features, usersFiles } = session;
  const { plan, out, writes, unlock } = build;
  if (!writes || (features.size === 0 && !session.embeds)) return;
  const foreign = usersFiles.all(out, event.results);
  session.writtenPages.noteEnd(build, event.results, foreign);
  if (plan.context.site.features.has("search")) build.search(searchedPages(out, foreign));
  await writeSite(out, {
    files: [...plan.files, ...embeddedFiles(session), ...displacedSitemap(build, foreign)],
    slowFiles: plan.slowFiles(),
    written: plan.pages.map((page) => fileOf(page.path)).filter((file) => !foreign.has(file)),
    foreign,
    unlock,
    store: build.options.store,
  }).finally(plan.abandon);
}

/** What our parts need in the user's pages. */
function embeddedFiles({ embeds, build: { plan } }: Session): SiteFile[] {
  if (!embeds) return [];
  const { site } = plan.context;
  const ofPages = plan.pages.length > 0 ? [] : [...layoutFiles(site), ...mediaFiles(plan.register)];
  return [embeddedStyle(site), ...ofPages];
}
