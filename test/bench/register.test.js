import { expect, test } from "vitest";
import { folderWith, read, siteAt } from "../support/project.js";
import { writeRegister } from "./register.js";

function generate(settings) {
  const folder = folderWith();
  writeRegister(folder, settings);
  return folder;
}

test.each([
  ["modules", 200],
  ["chain", 202],
  ["classChain", 202],
])("a register of the shape %s has no fault", async (shape, count) => {
  const { register, reported } = await read(generate({ size: 200, standardSize: 100, shape }));
  expect(reported.map(({ message }) => message)).toEqual([]);
  expect(register.standards.flatMap(({ entries }) => entries)).toHaveLength(count);
});

test("the seed decides the register", () => {
  const [one, again, other] = [1, 1, 2].map((seed) => {
    const { files, text } = siteAt(generate({ size: 50, seed }));
    return files().map(text);
  });
  expect(again).toEqual(one);
  expect(other).not.toEqual(one);
});
