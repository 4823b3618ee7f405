// Stands in for a module script, which a browser refuses to load from a disk.
{
  const { module = "", fromDisk = "" } = document.currentScript?.dataset ?? {};
  if (location.protocol !== "file:") import(new URL(module, document.baseURI).href);
  else {
    for (const form of document.querySelectorAll("header form[role=search]")) form.remove();
    for (const fallback of document.querySelectorAll("body noscript")) {
      // Where scripts are on, the parser keeps this markup of the page's own as text.
      const shown = document.createRange().createContextualFragment(fallback.textContent);
      shown.firstElementChild?.prepend(`${fromDisk} `);
      fallback.replaceWith(shown);
    }
  }
}
