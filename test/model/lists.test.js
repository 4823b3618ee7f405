import { expect, it } from "vitest";
import { nameSegment } from "../../plugins/model/definition.js";
import { link } from "../../plugins/model/link.js";
import { read } from "../support/project.js";

it("a made identifier gives way to objects, notices, other standards and its like", async () => {
  const { spec } = await read({
    "_meta.yaml": "base: https://example.org/s\nwithdrawn: {/terms/old: Gone.}",
    "core.yaml": "identifier: /terms/Unit\nobligation: requirement\nstatement: It SHALL.",
  });
  const { at } = spec;
  const definitions = ["unit", "old", "part", "free", "free", "free-2"].map((name) => ({
    ...{ kind: "term", list: "terms", identifier: `/terms/${name}` },
    ...{ name, at, anchors: [], fields: [] },
  }));
  const part = { ...spec, objects: [], meta: { base: "https://example.org/s/terms/part" } };
  const [{ lists, entries }] = link([{ ...spec, definitions }, part]).standards;
  expect(entries[0].path).toBe("/s/terms/Unit/");
  expect(lists.terms.map(({ path }) => path.split("/")[3]).join(" ")).toBe(
    "unit-2 old-2 part-2 free free-2 free-2-2",
  );
});

it.each([
  ["C++ / index.html?", "C-index-html"],
  ["..", "unnamed"],
  ["aux", "aux_"],
  ["GM_Point", "GM_Point"],
  ["géo 座標", "géo-座標"],
  ["𠀀".repeat(300), "𠀀".repeat(60)],
])("any name is a safe segment: %#", (name, segment) => expect(nameSegment(name)).toBe(segment));
