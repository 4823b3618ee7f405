import type { HtmlElement } from "./html-tree.js";

interface Selector {
  matches(element: HtmlElement): boolean;
  /** False spares a parse. For names alone it is exact, since only a tag starts with "<". */
  mayMatch(html: string): boolean;
  namesOnly: boolean;
}

const selectors = new Map<string, Selector>();

/** It takes a list with commas, each of `name`, `.class`, `[attribute]` and `:empty` in that order. */
export function compile(selector: string): Selector {
  return selectors.get(selector) ?? selectors.set(selector, compileAnew(selector)).get(selector)!;
}

function compileAnew(selector: string): Selector {
  const choices = selector.split(/,\s*/).map((choice) => {
    const parts = /^(\w+)?(?:\.([\w-]+))?(?:\[([\w-]+)\])?(:empty)?$/.exec(choice);
    if (!choice || !parts) throw new Error(`The selector "${choice}" is not supported.`);
    const [, name = "", style, key, empty] = parts;
    const sign = empty ? `></${name}` : (style ?? (key ? ` ${key}=` : `<${name}[\\s/>]`));
    return { name, style, key, empty, sign };
  });
  const sign = new RegExp(choices.map((choice) => choice.sign).join("|"));
  // Most texts have no attribute, and one character is found ten times as fast as a pattern.
  const mark = choices.every(({ style, key }) => style ?? key) ? "=" : "<";
  return {
    matches: (node) =>
      choices.some(
        ({ name, style, key, empty }) =>
          (!name || name === node.name) &&
          (!key || node.attributes[key] !== undefined) &&
          (!style || node.attributes.class?.split(" ").includes(style)) &&
          (!empty || node.children.length === 0),
      ),
    mayMatch: (html) => html.includes(mark) && sign.test(html),
    namesOnly: !/[.[:]/.test(selector),
  };
}
