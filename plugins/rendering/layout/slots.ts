import type { Site, Slots } from "../../site/site.js";

/** What all features put in one slot. */
export function slotHtml(site: Site, fill: (slots: Slots) => string | undefined): string {
  let html = "";
  for (const { slots } of site.contributions) html += (slots && fill(slots)) ?? "";
  return html;
}
