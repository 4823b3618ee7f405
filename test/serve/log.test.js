import { expect, test } from "vitest";
import { Log } from "../../plugins/serve/log.js";
import { read, writeFiles } from "../support/project.js";
import { soundWith } from "../validation/support.js";

test("after an edit it prints what is new or mended, and then its address", async () => {
  const cwd = soundWith();
  let printed = "";
  const log = new Log((text) => (printed += text), { cwd });
  const edit = async (text, warning) => {
    printed = "";
    writeFiles(cwd, { "a.md": `## Scope\n\n${text}` });
    const project = await read(cwd);
    log.loaded({ ...project, findings: project.reported });
    if (warning) log.warn(warning);
    log.settled();
    log.url = "http://localhost:1/";
    return printed;
  };
  expect(await edit("[](#one) [](#two)", "No logo.")).toMatch(/#one[^]*#two[^]*No logo/);
  expect(await edit("Words.\n\n[](#one) [](#two)", "No logo.")).toBe("");

  const lines = (await edit("[](#two)\n\n[](#three)"))
    .split("\n")
    .filter((line) => /^\w/.test(line));
  expect(lines).toEqual([
    expect.stringMatching(/^a\.md:5:\d+: error: .*"#three"/),
    expect.stringMatching(/^Mended a\.md:5:\d+: .*"#one"/),
    expect.stringMatching(/^2 errors/),
    "Serving at http://localhost:1/",
  ]);

  log.failed(new Error("No standard was found."));
  expect(await edit("[](#two)\n\n[](#three)")).toMatch(/^\s*2 errors.*\nServing at .*\n$/);
});
