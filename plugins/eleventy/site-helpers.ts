import { isDeepStrictEqual } from "node:util";
import nunjucks, { type Environment, type Extension } from "nunjucks";
import { attempt } from "../model/attempt.js";
import type { EleventyConfig, Helper } from "./config.js";

/** Gives replaced templates the filters, shortcodes and data of the Eleventy site. */
export class SiteHelpers {
  #environment?: Environment;
  #data: Record<string, unknown> = {};
  /** The asynchronous calls of the page that is being rendered. */
  #calls?: AwaitedCall[];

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
      for (const [name, helper] of Object.entries(asynchronous))
        add(name, this.#awaited(name, helper));
    };
    each(site.filters, promising(site.asyncFilters), (name, call) => {
      // Our own templates count on the filters that they have.
      if (!attempt(() => environment.getFilter(name))) environment.addFilter(name, call);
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

  /** A template's own data goes before this. */
  show(data: Record<string, unknown>): void {
    this.#data = data;
    for (const [name, value] of Object.entries(data)) {
      if (name !== "m") this.#environment!.addGlobal(name, value);
    }
  }

  /**
   * Renders a page with its data. Our templates cannot wait, so an asynchronous call ends the
   * attempt, and the next one has its result.
   */
  async render<Html>(data: Record<string, unknown>, once: () => Html): Promise<Html> {
    const calls: AwaitedCall[] = [];
    for (;;) {
      this.show(data);
      this.#calls = calls;
      const known = calls.length;
      try {
        return once();
      } catch (error) {
        if (calls.length === known) throw error;
      } finally {
        this.#calls = undefined;
      }
      calls[known]!.result = await calls[known]!.result;
    }
  }

  #awaited(name: string, helper: Helper): Call {
    return (...values) => {
      const calls = this.#calls;
      if (!calls)
        throw new Error(`"${name}" is asynchronous, which works on Specsite's pages only`);
      const made = calls.find(
        (call) => call.name === name && isDeepStrictEqual(call.values, values),
      );
      if (made) return made.result;
      if (calls.length === MOST_AWAITED) {
        throw new Error(
          `"${name}" passes the limit of ${MOST_AWAITED} asynchronous calls on a page`,
        );
      }
      calls.push({ name, values, result: this.#bound(helper)(...values) });
      throw new Error(`"${name}" has no result yet`);
    };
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

interface AwaitedCall {
  name: string;
  values: unknown[];
  result: unknown;
}

// A call whose values differ each time would never be done.
const MOST_AWAITED = 500;

/** Nunjucks gives an asynchronous filter a callback. */
function promising(filters: Record<string, Helper>): Record<string, Helper> {
  const promised = Object.entries(filters).map(([name, filter]): [string, Helper] => [
    name,
    function (...values) {
      return new Promise((resolve, reject) => {
        const done = (error: unknown, result: unknown): void =>
          error ? reject(error) : resolve(result);
        Promise.resolve(filter.call(this, ...values, done)).catch(reject);
      });
    },
  ]);
  return Object.fromEntries(promised);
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
