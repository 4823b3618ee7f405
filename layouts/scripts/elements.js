/**
 * @template {keyof HTMLElementTagNameMap} Name
 * @param {Name} name
 * @param {string} selector
 * @param {ParentNode} within
 * @returns {HTMLElementTagNameMap[Name][]}
 */
export function findAll(name, selector, within = document) {
  const found = [...within.querySelectorAll(selector)].filter((each) => each.localName === name);
  return /** @type {HTMLElementTagNameMap[Name][]} */ (found);
}

/**
 * An element that the page's template is known to have.
 * @template {keyof HTMLElementTagNameMap} Name
 * @param {Name} name
 * @param {string} selector
 * @param {ParentNode} within
 */
export function find(name, selector = name, within = document) {
  return findAll(name, selector, within)[0];
}

/**
 * Text is given as text, so nothing of an author's is ever parsed as HTML.
 * @template {keyof HTMLElementTagNameMap} Name
 * @param {Name} name
 * @param {Record<string, string | number | boolean>} properties
 * @param {(Node | string)[]} children
 */
export function create(name, properties = {}, children = []) {
  const element = document.createElement(name);
  Object.assign(element, properties);
  for (const child of children) element.append(child);
  return element;
}

/**
 * An object as a link, as the built pages show it.
 * @param {{ kind: string, label: string, name?: string | null, title?: string, identifier: string }} object
 * @param {string} href
 */
export function objectLink({ kind, label, name, title, identifier }, href) {
  return create("a", { className: "ss-item", href }, [
    create("span", { className: `ss-kind ss-kind-${kind}` }, [label]),
    " ",
    create("span", { className: "ss-item-name" }, [name ?? title ?? ""]),
    " ",
    create("code", {}, [identifier]),
  ]);
}

/**
 * @param {string} label
 * @param {Record<string, unknown>} values
 */
export function fill(label, values) {
  return label.replace(/\{(\w+)\}/g, (whole, name) => String(values[name] ?? whole));
}

/** @param {string} text */
export function decode(text) {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** @param {string} url */
export async function fetchJson(url) {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url}: ${response.status}`);
  return response.json();
}
