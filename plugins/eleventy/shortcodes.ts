import { SpecsiteError } from "../model/finding.js";
import { uriOf } from "../model/register.js";
import { embeddedAssets } from "../rendering/layout/embedded.js";
import { targetHref } from "../rendering/text/links.js";
import type { Caller, Helper } from "./config.js";
import { lookUp } from "./lookup.js";
import { quotationHtml } from "./quotation.js";
import { stackless, type Session } from "./session.js";
import { templateOf } from "./template-names.js";

const END_OF_HEAD = /<\/head\s*>|<body[\s>]/i;

/** What the user's own templates can call. All of it takes from the withheld view. */
export function addShortcodes(session: Session): void {
  const { config } = session;
  config.addShortcode(
    "specsite",
    helper("The shortcode specsite", (written, asker) => {
      const { site } = session.build.plan;
      const target = lookUp(site.register, written, asker);
      if (!("entry" in target)) {
        throw new SpecsiteError(
          `${asker} names "${written}", which is no object or term of this site. ` +
            "To link to it, use the filter specsiteUrl.",
        );
      }
      session.embeds = true;
      return quotationHtml(site, target.entry);
    }),
  );
  config.addFilter(
    "specsiteUrl",
    helper("The filter specsiteUrl", (written, asker) => {
      const { site } = session.build.plan;
      const target = lookUp(site.register, written, asker);
      return targetHref(site, target) ?? uriOf(target);
    }),
  );
  config.addShortcode("specsiteHead", function () {
    session.build.withHead.add(this.page?.outputPath);
    return headOf(session, this);
  });
  // So that a layout works as it is.
  config.addTransform("specsite-head", function (content) {
    const { withHead, options } = session.build;
    if (!(options.layout ?? options.templates) && templateOf(this.page?.inputPath ?? ""))
      return content;
    if (typeof content !== "string" || withHead.has(this.page?.outputPath)) return content;
    if (!/\.html?$/.test(this.page?.outputPath || "") || !/class="?ss-embedded/.test(content)) {
      return content;
    }
    return content.replace(END_OF_HEAD, (end) => headOf(session, this) + end);
  });
}

function helper(name: string, work: (written: unknown, asker: string) => unknown): Helper {
  return function (written) {
    try {
      return work(written, this.page ? `${name} in ${this.page.inputPath}` : name);
    } catch (error) {
      throw stackless(error);
    }
  };
}

function headOf(session: Session, { page }: Caller): string {
  const { heads, plan } = session.build;
  const { site } = plan;
  session.embeds = true;
  return heads.get(page?.outputPath) ?? site.template("embedded/head", embeddedAssets(site));
}
