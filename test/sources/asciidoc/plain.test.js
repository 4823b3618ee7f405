import { load } from "@asciidoctor/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { isPlain } from "../../../plugins/sources/asciidoc/inline.js";

const PIECES = [..."aCR1 ,;/?%=.:()-*_`#^~+{}[]<>&'\"@\\\n", "TM", "https", "//", "a.org", "kbd"];

test("a text that skips the substitutions is one that they would leave as it is", async () => {
  const [block] = (await load("Text.", { attributes: { experimental: "", hardbreaks: "" } }))
    .blocks;
  const texts = fc.array(fc.constantFrom(...PIECES), { maxLength: 5 });
  const plain = fc
    .sample(texts, { seed: 1, numRuns: 6000 })
    .map((pieces) => pieces.join(""))
    .concat("(C)", "(R)", "(TM)", "a--b", "a -- b", "...", "((a))", "https://a.org", "a@a.org")
    .filter(isPlain);
  expect(plain.length).toBeGreaterThan(1000);
  for (const text of plain) expect(await block.applySubs(text)).toBe(text);
});
