import nunjucks, { type Environment, type Extension } from "nunjucks";
import type { EleventyConfig, Helper } from "./config.js";

/** Gives replaced templates the filters, shortcodes and data of the Eleventy site. */
export class SiteHelpers {
  #environment?: Environment;
  #data: Record<string, unknown> = {};

  constructor(readonly config: EleventyConfig) {}

  readonly extend = (environment: Environment): void => {
    this.#environment = environment;
    const site = this.config.nunjucks;
    const each = (
      plain: Record<string, Helper>,
      asynchronous: Record<string, Helper>,
      add: (name: string, call: Call) => void,
    ): void => {
      for (const [name, helper] of Object.entries(plain)) add(name, this.#bound(helper));
      for (const name of Object.keys(asynchronous)) add(name, () => refuse(name));
    };
    each(site.filters, site.asyncFilters, (name, call) => {
      // Our own templates count on the filters that they have.
      if (!hasFilter(environment, name)) environment.addFilter(name, call);
    });
    each(site.shortcodes, site.asyncShortcodes, (name, call) =>
      environment.addExtension(name, shortcode(name, call, false)),
    );
    each(site.pairedShortcodes, site.asyncPairedShortcodes, (name, call) =>
      environment.addExtension(name, shortcode(name, call, true)),
    );
    for (const [name, make] of Object.entries(site.tags)) {
      environment.addExtension(name, make(nunjucks, environment));
    }
    for (const [name, value] of Object.entries(site.globals)) environment.addGlobal(name, value);
  };

  /** The data of the page that is rendered next. A template's own data goes before it. */
  show(data: object, except: readonly string[]): void {
    this.#data = { ...data };
    for (const [name, value] of Object.entries(this.#data)) {
      if (name !== "m" && !except.includes(name)) this.#environment!.addGlobal(name, value);
    }
  }

  #bound(helper: Helper): Call {
    return (...values) => {
      const { page, eleventy } = this.#data;
      const caller = { page, eleventy, ctx: this.#data, env: this.#environment };
      return helper.apply(caller as object, values);
    };
  }
}

type Call = (...values: unknown[]) => unknown;

function refuse(name: string): never {
  throw new Error(`"${name}" is asynchronous, so only a layout can use it (see the option layout)`);
}

function hasFilter(environment: Environment, name: string): boolean {
  try {
    return Boolean(environment.getFilter(name));
  } catch {
    return false;
  }
}

function shortcode(name: string, call: Call, isPaired: boolean): Extension {
  const extension = {
    tags: [name],
    parse(parser, nodes) {
      const { value } = parser.nextToken();
      const values = parser.parseSignature(null, true);
      // Nunjucks writes faulty code for a tag with no arguments.
      if (values.children.length === 0) values.addChild(new nodes.Literal(0, 0, ""));
      parser.advanceAfterBlockEnd(value);
      const bodies = isPaired ? [parser.parseUntilBlocks(`end${name}`)] : [];
      if (isPaired) parser.advanceAfterBlockEnd();
      return new nodes.CallExtension(extension, "run", values, bodies);
    },
    run(_context: unknown, ...values: unknown[]) {
      if (isPaired) values.unshift((values.pop() as () => string)());
      return new nunjucks.runtime.SafeString(String(call(...values)));
    },
  } satisfies Extension & { run: Call } as Extension;
  return extension;
}
