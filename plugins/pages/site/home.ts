import { isClass } from "../../model/object.js";
import type { Page } from "../../site/site.js";
import type { Context } from "../../rendering/context.js";
import { byTargetType } from "../../rendering/groups.js";
import { identityOf } from "../../rendering/identity.js";
import { searchHref, siteTitleOf } from "../../rendering/layout/frame.js";
import { entryItem } from "../../rendering/text/links.js";
import { countsOf } from "./core.js";

const FEW_CLASSES = 30;

export function homePage(context: Context): Page {
  const { site, renderer } = context;
  const { standards } = site.register;
  const title = siteTitleOf(context);
  const view = (): object => {
    const t = renderer.labels();
    const classes = standards.flatMap(({ entries }) => entries.filter(({ kind }) => isClass(kind)));
    const from = { site, t, namesStandard: standards.length > 1 };
    const collator = new Intl.Collator("en", { numeric: true });
    const targetTypes = byTargetType(classes).sort(({ targetType: one }, { targetType: other }) =>
      one && other ? collator.compare(one, other) : Number(!one) - Number(!other),
    );
    return {
      title,
      standards: standards.map((standard) => ({
        ...identityOf(site, standard, t),
        description: standard.spec.meta.description,
        counts: countsOf(standard, t),
      })),
      open: classes.length <= FEW_CLASSES,
      targetTypes: targetTypes.map(({ targetType, classes: members }) => ({
        name: targetType ?? t.noTargetType,
        classes: members.map((entry) => entryItem(from, entry)),
      })),
    };
  };
  return { path: "/", template: "home", title, view };
}

export function notFoundPage({ site, renderer }: Context): Page {
  const t = renderer.labels();
  const view = (): object => ({
    prefix: site.pathPrefix,
    search: searchHref(site),
    standards: site.register.standards.slice(0, 50).map((each) => identityOf(site, each, t)),
  });
  return {
    path: "/404.html",
    template: "not-found",
    title: t.notFoundTitle!,
    unlisted: true,
    view,
  };
}
