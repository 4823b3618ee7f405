import { expect, test } from "vitest";
import { folderWith, read, specsite } from "../support/project.js";

const bytes = (text) => Buffer.from(text, "latin1");
// "Tři měřidla" in Windows-1250.
const CZECH = "T\xf8i m\xec\xf8idla";
const suite = (text) => bytes(`identifier: /req/a/x\nstatement: ${text}`);
const textOf = ({ spec }) => JSON.stringify([spec.meta.title, spec.objects, spec.document]);

test("a guess quotes words as they were read", async () => {
  const { spec, findings } = await read({ "a.yaml": suite(CZECH) });
  expect(findings).toEqual(["encoding a.yaml:2:12"]);
  expect(spec.findings[0].message).toContain('"Tøi", "mìøidla"');
});

test.each([
  ["_meta.yaml", { "_meta.yaml": "encoding: cp1250", "a.yaml": suite(CZECH) }],
  [
    "_meta.yaml, for itself",
    { "_meta.yaml": bytes(`title: ${CZECH}\nencoding: "cp1250"`), "a.md": "." },
  ],
  ["front matter", { "a.md": bytes(`---\nedition: 1\nencoding: windows-1250\n---\n${CZECH}`) }],
  ["a header", { "a.adoc": "= T\n:encoding: latin2\n\ninclude::b.txt[]", "b.txt": bytes(CZECH) }],
  ["an include", { "a.adoc": "= T\n\ninclude::b.adoc[encoding=cp1250]", "b.adoc": bytes(CZECH) }],
])("%s names the code page", async (_, files) => {
  const result = await read(files);
  expect(result.findings).toEqual([]);
  expect(textOf(result)).toContain("Tři měřidla");
});

test("a code page is that of one standard, and leaves its Unicode files alone", async () => {
  const { register, findings } = await read({
    "a/_meta.yaml": "encoding: windows-1251",
    "a/x.yaml": suite("\xc2\xee\xe4\xe0"),
    "a/y.md": "Přílivy",
    "b/x.yaml": suite("Caf\xe9"),
  });
  expect(register.standards.map(textOf)).toEqual([
    expect.stringMatching(/Вода.*Přílivy/),
    expect.stringContaining("Café"),
  ]);
  expect(findings).toEqual(["encoding b/x.yaml:2:12"]);
});

test("a code page that does not fit, or does not exist, is reported", async () => {
  const files = { "a.yaml": suite("Caf\xe9 au lait") };
  expect((await read(files, { encoding: "shift_jis" })).findings).toEqual(["encoding a.yaml:2:15"]);
  const { findings } = await read({ ...files, "_meta.yaml": "encoding: czech" });
  expect(findings).toContain("syntax _meta.yaml:1:11");
  const { code, stderr } = await specsite(folderWith(files), ["check", "--encoding", "czech"]);
  expect([code, stderr]).toEqual([2, expect.stringContaining("--encoding is wrong")]);
});

test("the excerpt of a finding is in the code page", async () => {
  const cwd = folderWith({ "a.yaml": suite(`${CZECH} SHOULD work.`) });
  const { stdout } = await specsite(cwd, ["check", "--encoding", "windows-1250"]);
  expect(stdout).toContain("statement: Tři měřidla SHOULD");
});
