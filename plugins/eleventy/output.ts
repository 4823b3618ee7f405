import { existsSync } from "node:fs";
import path from "node:path";
import { ASSETS_PATH, fileOf } from "../model/paths.js";
import { layoutFiles } from "../rendering/layout/assets.js";
import { embeddedStyle } from "../rendering/layout/embedded.js";
import { lockFolder } from "../site/folder-lock.js";
import { readManifest } from "../site/manifest.js";
import { mediaFiles, mediaPath } from "../site/media.js";
import type { SiteFile } from "../site/site.js";
import { writeSite, type Writing } from "../site/write.js";
import type { BuildEvent } from "./config.js";
import { searchedPages } from "./searched-pages.js";
import type { Session } from "./session.js";
import { displacedSitemap } from "./sitemap.js";

// Eleventy tells no plugin that a build has failed, so the next one frees the folder, or the exit.
const unlocks = new Map<string, () => void>();

/** Eleventy writes our pages itself, so the folder is locked before it renders the first. */
export async function beginOutput({ build, features, followsEdits }: Session): Promise<void> {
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
  if (!followsEdits) build.plan.slowFiles().catch(() => {});
}

/** Writes the files that are not pages, and removes what earlier builds made and this one did not. */
export async function endOutput(session: Session, event: BuildEvent): Promise<void> {
  const { build, features, usersFiles } = session;
  const { plan, out, writes, unlock } = build;
  if (!writes || (features.size === 0 && !session.embeds)) return;
  const foreign = usersFiles.all(out, event.results);
  session.writtenPages.noteEnd(build, event.results, foreign);
  const ours = (files: string[]): string[] => files.filter((file) => !foreign.has(file));
  const written = ours(plan.pages.map((page) => fileOf(page.path)));
  const files = [...plan.files, ...embeddedFiles(session), ...displacedSitemap(build, foreign)];
  const writeAll = async (how: Pick<Writing, "unlock" | "signal">): Promise<void> => {
    how.signal?.addEventListener("abort", plan.abandon);
    if (plan.context.site.features.has("search")) build.search(searchedPages(out, foreign));
    const [slowFiles, { store }] = [plan.slowFiles(), build.options];
    await writeSite(out, { files, slowFiles, written, foreign, store, ...how }).finally(
      plan.abandon,
    );
  };
  if (!session.followsEdits) return writeAll({ unlock });

  // Eleventy reloads the browser only after this event, so all that no page shows comes later.
  await writeSite(out, {
    files: files.filter((file) => isWaitedFor(file, out)),
    slowFiles: Promise.resolve([]),
    // Nothing is stale yet, and a new page is listed even if the rest is never written.
    written: [...written, ...ours(readManifest(out))],
    foreign,
    unlock,
  });
  session.followUp.start((signal) => writeAll({ signal }));
}

/** Styles, scripts and new images. An image is named by its content. */
function isWaitedFor(file: SiteFile, out: string): boolean {
  if (!file.path.startsWith(mediaPath(""))) return file.path.startsWith(ASSETS_PATH);
  return !existsSync(path.join(out, fileOf(file.path)));
}

/** What our parts need in the user's pages. */
function embeddedFiles({ embeds, build: { plan } }: Session): SiteFile[] {
  if (!embeds) return [];
  const { site } = plan.context;
  const ofPages = plan.pages.length > 0 ? [] : [...layoutFiles(site), ...mediaFiles(plan.register)];
  return [embeddedStyle(site), ...ofPages];
}
