import { ASSETS_PATH, fileOf } from "../model/paths.js";
import { decodePath } from "../model/identifiers.js";
import type { Plan } from "../plan.js";
import { memoise } from "../rendering/memoise.js";
import type { EleventyPage, PosthtmlNode } from "./config.js";
import type { Session } from "./session.js";
import { templateOf } from "./template-names.js";

const filesOf = memoise(
  ({ pages, files }: Plan) => new Set([...pages, ...files].map(({ path }) => fileOf(path))),
);

/** Our links hold the path prefix, and Eleventy's HTML base plugin would add it again. */
export function avoidDoublePrefix(session: Session): void {
  const { config } = session;
  config.htmlTransformer.addUrlTransform(
    "html",
    function (url) {
      const { plan, options } = session.build;
      if (!url.startsWith(`${plan.site.pathPrefix}/`)) return url;
      const bare = url.slice(plan.site.pathPrefix.length);
      if (templateOf(this.inputPath) && options.layout === undefined) return bare;
      // Among the user's links, which have no prefix, some may start with a folder of that name.
      const pathOf = (link: string): string => link.replace(/[?#].*/s, "");
      const isOurs = bare.startsWith(ASSETS_PATH) || filesOf(plan).has(fileOf(pathOf(bare)));
      return isOurs && !session.usersFiles.urls.has(decodePath(pathOf(url))) ? bare : url;
    },
    {
      priority: -1,
      enabled: () => config.pathPrefix !== "/" && Boolean(config.getFilter("htmlBaseUrl")),
    },
  );
}

const GUARD = "specsite-guard";
const IGNORE = "eleventy:ignore";

/**
 * The image transform would look for our figures in the input folder, and a bundle would take our
 * JSON-LD for a script. Both pass over what has this mark, which is there only while they run.
 */
export function guardOwnElements({ config: { htmlTransformer } }: Session): void {
  // Alone, the guard would have every page parsed and printed for nothing.
  const enabled = (): boolean =>
    htmlTransformer.plugins.html!.some((plugin) => plugin.name !== GUARD && plugin.enabled());
  const add = (priority: number, change: (attributes: Record<string, string>) => void): void =>
    htmlTransformer.addPosthtmlPlugin(
      "html",
      (page) => (tree) => void ownElements(tree, page).forEach(change),
      { name: GUARD, priority, enabled },
    );
  add(100, (attributes) => (attributes[IGNORE] = ""));
  add(-100, (attributes) => delete attributes[IGNORE]);
}

function ownElements(tree: PosthtmlNode[], { inputPath }: EleventyPage): Record<string, string>[] {
  const found: Record<string, string>[] = [];
  const visit = (node: PosthtmlNode, isInside: boolean): void => {
    if (!node || typeof node === "string") return;
    const { tag, attrs, content } = node;
    const isImage = tag === "img" && (isInside || attrs?.src?.includes(ASSETS_PATH));
    const isData = attrs?.type === "application/ld+json" && templateOf(inputPath);
    if (attrs && (isImage || isData)) found.push(attrs);
    const isOurs = isInside || /^ss-(?:embedded|prose)\b/.test(attrs?.class ?? "");
    if (Array.isArray(content)) for (const child of content) visit(child, isOurs);
  };
  for (const node of tree) visit(node, false);
  return found;
}
