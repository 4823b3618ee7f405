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
export async function beginOutput(session: Session): Promise<void> {
  const { build, features, followsEdits } = session;
  // A dry run through Eleventy's API shows only here. An incremental build skips pages in this way too.
  build.writes &&= !build.items.some(
    ({ template }) => template.isDryRun && !template.isIncremental,
  );
  // Watch mode keeps its results in memory.
  if (build.writes && !build.plan.site.live) build.options.store.persist(build.out);
  if (!build.writes || features.size === 0) return;
  unlocks.get(build.out)?.();
  unlocks.set(build.out, (build.unlock = await lockFolder(build.out)));
  if (followsEdits) return;
  // A failure is met again when the files are written.
  build.plan.slowFiles().catch(() => {});
  if (readManifest(build.out).length === 0) await writeEarly(session).catch(() => {});
}

/**
 * Where there is no earlier site to keep whole, the standards' files come first. They are made more
 * cheaply before Eleventy holds every page, and their folders are new, and so move in one step.
 */
async function writeEarly({ build, usersFiles }: Session): Promise<void> {
  const { plan, out, options } = build;
  const files = plan.files.filter((file) => file.standard);
  const foreign = usersFiles.all(out);
  await writeSite(out, { files, foreign, store: options.store, unlock() {} });
  build.early = files;
}

/** Writes the files that are not pages, and removes what earlier builds made and this one did not. */
export async function endOutput(session: Session, event: BuildEvent): Promise<void> {
  const { build, features, usersFiles } = session;
  const { plan, out, writes, early, unlock } = build;
  if (!writes || (features.size === 0 && !session.embeds)) return;
  const foreign = usersFiles.all(out, event.results);
  session.writtenPages.noteEnd(build, event.results, foreign);
  const ours = (files: string[]): string[] => files.filter((file) => !foreign.has(file));
  const written = ours([...early, ...plan.pages].map((each) => fileOf(each.path)));
  const late = early.length > 0 ? plan.files.filter((file) => !file.standard) : plan.files;
  const files = [...late, ...embeddedFiles(session), ...displacedSitemap(build, foreign)];
  const writeAll = async (how: Pick<Writing, "unlock" | "signal">): Promise<void> => {
    how.signal?.addEventListener("abort", plan.abandon);
    if (plan.site.features.has("search")) build.search(searchedPages(out, foreign));
    const [slowFiles, { store }] = [plan.slowFiles(), build.options];
    await writeSite(out, { files, slowFiles, written, foreign, store, ...how }).finally(
      plan.abandon,
    );
  };
  if (!session.followsEdits) return writeAll({ unlock });

  // Eleventy reloads the browser only after this event, so all that no page shows comes later.
  await writeSite(out, {
    files: files.filter((file) => isWaitedFor(file, out)),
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
  const { site } = plan;
  const ofPages = plan.pages.length > 0 ? [] : [...layoutFiles(site), ...mediaFiles(site.register)];
  return [embeddedStyle(site), ...ofPages];
}
