import { findAll } from "./elements.js";

// The style sheet hides the marks. This only carries the choice from one page to the next.
const KEY = "specsite-marks";
for (const box of findAll("input", "#ss-marks")) {
  try {
    box.checked = sessionStorage.getItem(KEY) !== "off";
    box.addEventListener("change", () => sessionStorage.setItem(KEY, box.checked ? "on" : "off"));
  } catch {
    // Without storage, each page starts with its marks on.
  }
}
