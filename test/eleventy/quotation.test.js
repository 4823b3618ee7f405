import { load } from "cheerio";
import { beforeAll, expect, test, vi } from "vitest";
import { lookUp } from "../../plugins/eleventy/lookup.js";
import { quotationHtml } from "../../plugins/eleventy/quotation.js";
import { uriOf } from "../../plugins/model/register.js";
import { parseOptions } from "../../plugins/options.js";
import { planSite } from "../../plugins/plan.js";
import { read } from "../support/project.js";
import { BASE, LAMP, SUITE } from "../support/samples.js";

// Each standard gets an entry that is no object.
vi.mock("../../plugins/sources/standard.js", async (original) => ({
  async readStandard(...given) {
    const spec = await (await original()).readStandard(...given);
    const { at } = spec;
    const text = { html: '<p id="wick">It burns.</p>', at, links: [], assets: [] };
    const fields = [{ name: "use", text, hiddenBy: ["document"] }];
    spec.definitions = [
      { kind: "gadget", identifier: "/wick", name: "wick", at, anchors: [], fields },
    ];
    return spec;
  },
}));

const PAID = "https://specs.example.org/paid";
let plan;
beforeAll(async () => {
  const project = await read({
    ...LAMP,
    "content/more.yaml": "identifier: /rec/dim\nstatement: It SHOULD\nparts: [dim, fade]",
    "paid/_meta.yaml": `title: Paid\nbase: ${PAID}\nhide_fields: [document]`,
    "paid/suite.yaml": SUITE,
  });
  const options = parseOptions({}, { cwd: project.cwd, env: {} });
  plan = await planSite(project, options, { features: ["pages"], warn: () => {} });
});
const find = (written) => lookUp(plan.site.register, written, "It");

test.each([
  ["/rec/dim", `${BASE}/rec/dim`],
  ["/rec/dim/B", `${BASE}/rec/dim`],
  [`${PAID}/req/core/`, `${PAID}/req/core`],
  [BASE, BASE],
  [`${BASE}/coverage`, `${BASE}/coverage`],
])("%s is found", (written, uri) => expect(uriOf(find(written))).toBe(uri));

test.each([
  ["/req/core", `Write one of:\n  ${BASE}/req/core\n  ${PAID}/req/core`],
  ["dim", "which no standard has"],
  [undefined, "needs a URI"],
])("%s is refused", (written, message) => expect(() => find(written)).toThrow(message));

test("an entry that is no object is quoted, without its anchors or what is withheld", () => {
  const [open, paid] = [BASE, PAID].map((base) =>
    load(quotationHtml(plan.site, find(`${base}/wick`).entry)),
  );
  expect(open('.ss-card:has(a[href="/lamp/1.0/wick/"])').text()).toContain("It burns.");
  expect(open(".ss-item-name").text()).toBe("wick");
  expect(open("[id]").length).toBe(0);
  expect([paid.text().includes("burns"), paid(".ss-withheld").length]).toEqual([false, 1]);
});
