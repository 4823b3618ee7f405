// What sources/liquid/engine.ts relies on below the documented API of liquidjs.
import { Context, Liquid, Tokenizer } from "liquidjs";
import { expect, test } from "vitest";
import { parseTokens, replaceLoop } from "../../../plugins/sources/liquid/engine.js";

test("blocks run their content through renderer.renderTemplates, and only capture gives no emitter", () => {
  const liquid = new Liquid();
  const own = liquid.renderer.renderTemplates.bind(liquid.renderer);
  const calls = [];
  replaceLoop(liquid, (templates, scope, emitter) => {
    calls.push(`${templates[0].token.getText()}${emitter ? "" : "!"}`);
    return own(templates, scope, emitter);
  });
  liquid.parseAndRenderSync(
    "a{% if true %}b{% endif %}{% for i in (1..2) %}c{% endfor %}{% capture x %}d{% endcapture %}",
  );
  expect(calls).toEqual(["a!", "b", "c", "c", "d!"]);
});

test("Parser.parseTokens takes its tokens only by shift", () => {
  const liquid = new Liquid();
  const text =
    "a{% if x %}b{% else %}c{% endif %}{% raw %}d{% endraw %}{% comment %}{% endcomment %}e";
  const tokens = new Tokenizer(text).readTopLevelTokens(liquid.options);
  expect(liquid.renderSync(parseTokens(liquid, tokens))).toBe("acde");
});

test("each filter is looked up in liquid.filters", () => {
  const filters = new Proxy({}, { get: (_, name) => () => name });
  expect(Object.assign(new Liquid(), { filters }).parseAndRenderSync("{{ 1 | upcase }}")).toBe(
    "upcase",
  );
});

test("each step of a path goes through Context.readProperty, and variables lie in objects with no prototype", () => {
  const liquid = new Liquid();
  const steps = [];
  class Watched extends Context {
    readProperty(owner, key) {
      steps.push(`${key}${Object.getPrototypeOf(owner) ? "" : "!"}`);
      return super.readProperty(owner, key);
    }
  }
  const template = "{% assign a = (1..1) %}{% for b in a %}{{ b }}{% endfor %}{{ a.size }}";
  liquid.parseAndRenderSync(template, new Watched({}, liquid.options, { sync: true }));
  expect(steps).toEqual(["a!", "b!", "a!", "size"]);
});

test("a range asks the limiter that a Context is given", () => {
  const liquid = new Liquid();
  const counts = [];
  const memoryLimit = { use: (count) => counts.push(count) };
  liquid.parseAndRenderSync("{{ (1..7) }}", new Context({}, liquid.options, {}, { memoryLimit }));
  expect(counts).toEqual([7]);
});
