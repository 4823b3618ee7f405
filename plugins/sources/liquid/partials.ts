import { evalToken, Hash, Tag, type Context, type Emitter, type Liquid } from "liquidjs";
import type { TagToken, Template, TopLevelToken, ValueToken } from "liquidjs";
import { toText } from "./values.js";

type TagClass = Parameters<Liquid["registerTag"]>[1];

/** `render` and `include`, which differ only in whether the caller's variables are seen. */
export function partialTag(load: (name: string) => Template[]): TagClass {
  return class extends Tag {
    readonly #file: ValueToken;
    readonly #binding?: { value: ValueToken; isLoop: boolean; alias?: string };
    readonly #parameters: Hash;

    constructor(token: TagToken, rest: TopLevelToken[], liquid: Liquid) {
      super(token, rest, liquid);
      const { tokenizer } = token;
      this.#file = tokenizer.readValueOrThrow();
      const takes = (words: RegExp): string | undefined =>
        words.test(tokenizer.remaining()) ? tokenizer.readIdentifier().content : undefined;
      const keyword = takes(/^\s*(?:with|for)\s+[^\s:]/);
      if (keyword) {
        const value = tokenizer.readValueOrThrow();
        const alias = takes(/^\s*as\s/) && tokenizer.readIdentifier().content;
        this.#binding = { value, isLoop: keyword === "for", alias };
      }
      this.#parameters = new Hash(tokenizer);
    }

    *render(context: Context, emitter: Emitter): Generator<unknown, void, unknown> {
      const name = toText(yield evalToken(this.#file, context));
      const templates = load(name);
      const parameters = yield* this.#parameters.render(context);
      const binding = this.#binding;
      const value: unknown = binding && (yield evalToken(binding.value, context));
      const isLoop = (binding?.isLoop || this.name === "include") && Array.isArray(value);
      const items: unknown[] = isLoop ? value : [value];
      for (const [index, item] of items.entries()) {
        const variables = Object.assign(Object.create(null), parameters);
        if (binding) variables[binding.alias ?? name.split("/").at(-1)!] = item;
        if (isLoop && this.name === "render") variables.forloop = loopAt(index, items.length);
        const inner = this.name === "render" ? context.spawn(variables) : context;
        if (inner === context) context.push(variables);
        yield this.liquid.renderer.renderTemplates(templates, inner, emitter);
        if (inner === context) context.pop();
      }
    }
  };
}

function loopAt(index0: number, length: number): Map<string, unknown> {
  const rindex = length - index0;
  const ends = { first: index0 === 0, last: rindex === 1 };
  return new Map(
    Object.entries({ length, index0, index: index0 + 1, rindex, rindex0: rindex - 1, ...ends }),
  );
}
