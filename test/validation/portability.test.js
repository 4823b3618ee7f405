import { expect, test } from "vitest";
import { RULES } from "../../plugins/validation/rules/index.js";
import { read } from "../support/project.js";
import { LAMP, META } from "../support/samples.js";

async function messagesOf(rule, files) {
  const { reported } = await read({ ...LAMP, ...files });
  return reported.filter((each) => each.rule === rule).map(({ message }) => message);
}
const recommending = (...names) => ({
  "content/more.yaml": names
    .map((name) => `identifier: "/rec/${name}"\nstatement: It SHOULD shine.`)
    .join("\n---\n"),
});

test.each([
  [["c%23"], /"c#": Netlify will refuse the whole deploy/],
  [["why%3f"], /Netlify/],
  [["dc:title"], /upload-artifact/],
  [["Nul.txt"], /device/],
  [["etc."], /dot/],
  [["aux/one", "aux/two", "auxiliary", "v1.0"], /"aux"/],
])("%j gives one folder that is refused", async (names, said) => {
  expect(await messagesOf("unportable-identifier", recommending(...names))).toEqual([
    expect.stringMatching(said),
  ]);
});

test("a URI that has moved still needs its folder", async () => {
  const files = { "content/_meta.yaml": `${META}moved: { /req/c%23: /req/core/light }` };
  expect(await messagesOf("unportable-identifier", files)).toHaveLength(1);
});

test("a workbook that is a pointer of Git LFS says so", async () => {
  const files = { "a.xlsx": RULES.get("lfs-pointer").failing["sensor.svg"] };
  expect((await read(files, { sources: ["a.xlsx"] })).reported[0].message).toContain("Git LFS");
});

test("a pointer of Git LFS is found where a listing includes it", async () => {
  const files = {
    "content/text.adoc": "= Lamps\n\n== Data\n\n[source,json]\n----\ninclude::big.json[]\n----\n",
    "content/big.json": RULES.get("lfs-pointer").failing["sensor.svg"],
  };
  const { reported } = await read(files, { sources: ["content/text.adoc"] });
  expect(reported.map(({ rule }) => rule)).toContain("lfs-pointer");
});
