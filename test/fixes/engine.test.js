import { chmodSync, linkSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { writeFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { applyFixes } from "../../plugins/fixes/index.js";
import { startOf } from "../../plugins/model/finding.js";
import { parseOptions } from "../../plugins/options.js";
import { loadProject } from "../../plugins/project.js";
import { Lines } from "../../plugins/sources/lines.js";
import { SourceLines } from "../../plugins/validation/source-lines.js";
import { folderWith } from "../support/project.js";
import { SOUND, soundWith } from "../validation/support.js";

/** Fixes a folder, in which each `[file, wrong, right]` is an error for as long as it stands. */
async function fix(cwd, slips, { options = {}, onCheck } = {}) {
  const { attempts } = await applyFixes(async () => {
    const project = await loadProject(parseOptions(options, { cwd, env: {} }));
    const sources = new SourceLines(project.register);
    for (const [name, wrong, text] of slips) {
      const file = path.resolve(cwd, name);
      const lines = new Lines(sources.of(file).join("\n") || wrong, startOf(file));
      const offset = lines.text.indexOf(wrong);
      if (offset < 0) continue;
      const [at, end] = [offset, offset + wrong.length].map((each) => lines.positionOf(each));
      project.findings.push({
        ...{ rule: "slip", severity: "error", message: wrong, at },
        standard: project.register.standards[0].uri,
        fix: { ...at, endLine: end.line, endColumn: end.column, text },
      });
    }
    onCheck?.(project);
    return project;
  });
  return attempts.map(({ refusal }) => refusal ?? "fixed");
}

const bytesOf = (cwd, name = "text.md") => readFileSync(path.join(cwd, name));
const latin = (text) => Buffer.from(text, "latin1");
const wide = (text) => Buffer.from(text, "utf16le");

describe("every other byte stays", () => {
  const WRITERS = {
    "UTF-8": (text) => Buffer.from(text),
    "UTF-8 with a mark": (text) => Buffer.from(`\ufeff${text}`),
    "UTF-16LE": (text) => wide(`\ufeff${text}`),
    "UTF-16BE": (text) => wide(`\ufeff${text}`).swap16(),
    "UTF-16 with no mark": wide,
  };
  describe.each(Object.keys(WRITERS))("in %s", (name) => {
    test.each(["\n", "\r\n", "\r"])("with the line end %j", async (end) => {
      const file = (text) => WRITERS[name](text.replaceAll("\n", end));
      const cwd = soundWith({ "text.md": file("## Scoop\n\n🌡 é one, two  \nthree\n\nend") });
      const slips = [
        ["text.md", "## Scoop", "## Scope"],
        ["text.md", "one, two", "två,\nett"],
        ["text.md", "three\n\nend", "three\nfin"],
      ];
      expect(await fix(cwd, slips)).toEqual(["fixed", "fixed", "fixed"]);
      expect(bytesOf(cwd)).toEqual(file("## Scope\n\n🌡 é två,\nett  \nthree\nfin"));
    });
  });

  test.each([
    ["a guessed code page", undefined, "caf\xe9 \x93a\x94", ["“a”", "é€"], "caf\xe9 \xe9\x80"],
    ["windows-1250", "windows-1250", "\xb3\xb9ka, x", ["łąka, x", "x, łąka"], "x, \xb3\xb9ka"],
    ["Shift JIS", "shift_jis", "\x95\x5c\x8e\xa6, x", ["示, x", "x, 示"], "\x95\x5cx, \x8e\xa6"],
    ["broken UTF-8", undefined, "\xc3\xa9 \xff a\0b cd", ["cd", "e"], "\xc3\xa9 \xff a\0b e"],
    ["mixed line ends", undefined, "a\r\r\nb\nc\r\nd e", ["d e", "d\ne"], "a\r\r\nb\nc\r\nd\r\ne"],
  ])("in %s", async (_, encoding, before, slip, after) => {
    const cwd = soundWith({ "text.md": latin(`## Scope\n\n${before}\n`) });
    expect(await fix(cwd, [["text.md", ...slip]], { options: { encoding } })).toEqual(["fixed"]);
    expect(bytesOf(cwd)).toEqual(latin(`## Scope\n\n${after}\n`));
  });

  test("a character that the code page lacks is not written", async () => {
    const cwd = soundWith({ "text.md": latin("## Scope\n\ncaf\xe9 one\n") });
    expect(await fix(cwd, [["text.md", "one", "łąka"]])).toEqual([
      "cannot be written in the file's encoding",
    ]);
    expect(bytesOf(cwd)).toEqual(latin("## Scope\n\ncaf\xe9 one\n"));
  });
});

describe("a fix is undone, and the others stay, if it", () => {
  test.each([
    ["would change a URI", "core.yaml", "identifier: /conf/core/units", "identifier: /conf/core/u"],
    ["would change a URI", "_meta.yaml", "https:", "http:"],
    ["would change the words of a provision", "core.yaml", "SHALL state", "SHALL not state"],
    ["would change the words of a provision", "core.yaml", "Every", "every"],
    ["did not help, and was undone", "core.yaml", "Look for", "Look for and Look for"],
    ["did not help, and was undone", "core.yaml", "target: /req/core\n", "target: /req/x\n"],
  ])("%s: %s, %s", async (refusal, ...slip) => {
    const cwd = soundWith({ "text.md": "## Scope\n\none two\n" });
    const slips = [["text.md", "one", "1"], slip, ["text.md", "two", "2"]];
    expect(await fix(cwd, slips)).toEqual(["fixed", "fixed", refusal]);
    expect(String(bytesOf(cwd, slip[0]))).toBe(SOUND[slip[0]]);
    expect(String(bytesOf(cwd))).toBe("## Scope\n\n1 2\n");
  });
});

test("fixes that overlap are made in turn", async () => {
  const cwd = soundWith({ "text.md": "## Scope\n\none two\n" });
  const slips = [
    ["text.md", "one two", "two"],
    ["text.md", "two", "2"],
  ];
  expect(await fix(cwd, slips)).toEqual(["fixed", "fixed"]);
  expect(String(bytesOf(cwd))).toBe("## Scope\n\n2\n");
});

describe("files", () => {
  const TEXT = "## Scope\n\none\n";

  test("nothing outside the root changes, by path, symbolic link or hard link", async () => {
    const outside = folderWith({ "a.txt": TEXT });
    const cwd = soundWith();
    symlinkSync(path.join(outside, "a.txt"), path.join(cwd, "soft.txt"));
    symlinkSync(outside, path.join(cwd, "folder"));
    linkSync(path.join(outside, "a.txt"), path.join(cwd, "hard.md"));
    const names = ["hard.md", path.join(outside, "a.txt"), "soft.txt", "folder/a.txt"];
    const slips = names.map((name) => [name, "one", "1"]);
    const refusal = expect.stringContaining("outside the root");
    expect(await fix(cwd, slips)).toEqual(["fixed", refusal, refusal, refusal]);
    expect(String(bytesOf(outside, "a.txt"))).toBe(TEXT);
    expect(readdirSync(outside)).toEqual(["a.txt"]);
  });

  test("a mode is kept, and a read-only file is left", async () => {
    const cwd = soundWith({ "a.md": TEXT, "b.md": "## Terms\n\none\n" });
    chmodSync(path.join(cwd, "a.md"), 0o775);
    chmodSync(path.join(cwd, "b.md"), 0o444);
    const slips = ["a.md", "b.md"].map((name) => [name, "one", "1"]);
    expect(await fix(cwd, slips)).toEqual(["fixed", "is in a file that is read-only"]);
    const mode = process.platform === "win32" ? 0o666 : 0o775;
    expect(statSync(path.join(cwd, "a.md")).mode & 0o777).toBe(mode);
  });

  test("a check that throws leaves the file as it was", async () => {
    const cwd = soundWith({ "text.md": TEXT });
    const onCheck = ({ findings }) => {
      if (findings.length === 0) throw new Error("broken");
    };
    await expect(fix(cwd, [["text.md", "one", "1"]], { onCheck })).rejects.toThrow("broken");
    expect(String(bytesOf(cwd))).toBe(TEXT);
  });

  test("an edit that somebody makes meanwhile is not undone", async () => {
    const cwd = soundWith({ "text.md": TEXT });
    let checks = 0;
    const onCheck = () => checks++ && writeFileSync(path.join(cwd, "text.md"), "mine");
    const fixing = fix(cwd, [["text.md", "one", "one, one"]], { onCheck });
    await expect(fixing).rejects.toThrow("was changed while it was being fixed");
    expect(String(bytesOf(cwd))).toBe("mine");
  });
});
