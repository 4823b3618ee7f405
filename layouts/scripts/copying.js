import { create, findAll } from "./elements.js";

/**
 * @param {HTMLButtonElement} button
 * @param {Element} shown What is selected where there is no clipboard.
 * @param {DOMStringMap} labels
 * @param {() => string} textOf
 */
function enableCopying(button, shown, { done = "", failed = "" }, textOf) {
  const label = button.textContent;
  let timer = 0;
  button.hidden = false;
  button.addEventListener("click", async () => {
    try {
      await navigator.clipboard.writeText(textOf());
      button.textContent = done;
    } catch {
      // There is no clipboard over plain http, which many canonical URIs use.
      getSelection()?.selectAllChildren(shown);
      button.textContent = document.execCommand("copy") ? done : failed;
    }
    clearTimeout(timer);
    timer = setTimeout(() => (button.textContent = label), 2500);
  });
}

for (const button of findAll("button", "[data-copy]")) {
  // A standard without a base has no URI but the address of this page.
  const uri = () => button.dataset.copy || location.origin + location.pathname;
  enableCopying(button, button.previousElementSibling ?? button, button.dataset, uri);
}

for (const code of findAll("pre", "[data-copy]")) {
  const properties = { type: "button", className: "ss-button ss-copy", ariaLive: "polite" };
  const button = create("button", properties, [code.dataset.copy ?? ""]);
  const frame = create("div", { className: "ss-code" });
  code.replaceWith(frame);
  frame.append(code, button);
  enableCopying(button, code, code.dataset, () => {
    const copy = /** @type {Element} */ (code.cloneNode(true));
    for (const each of copy.querySelectorAll(".line-number")) each.remove();
    // A callout, such as "(1)", is no part of the code either.
    for (const each of findAll("b", "b", copy))
      if (/^\(\d+\)$/.test(each.textContent)) each.remove();
    return copy.textContent;
  });
}
